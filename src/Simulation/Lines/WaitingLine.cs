using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Customers who wait, and the rule for who is next. Any of them can leave, without a search.</summary>
internal abstract class WaitingLine
{
    /// <summary>Kept here, so that finding a line empty costs no virtual call.</summary>
    public int Count { get; protected set; }

    /// <summary>Whether a customer can be passed by one who came later.</summary>
    public virtual bool AllowsOvertaking => true;

    public static WaitingLine For(Discipline discipline, RandomStream stream) =>
        discipline switch
        {
            // Under processor sharing the line stays empty.
            Discipline.Fcfs or Discipline.Ps => new FcfsLine(),
            Discipline.Lcfs => new LcfsLine(),
            Discipline.Random => new RandomLine(stream),
            _ => new RankedLine(),
        };

    /// <summary>The line of a station, with the random streams that it asks for by their keys.</summary>
    public static WaitingLine For(Station station, Func<int, int> priorityAtStep, Func<ulong, RandomStream> stream)
    {
        WaitingLine Line(string role) => For(station.Discipline, stream(RandomStream.Key(role, station.Name)));
        return station.PriorityFirst
            ? new PriorityFirstLine(priorityAtStep, priority => Line(FormattableString.Invariant($"order {priority}")))
            : Line("order");
    }

    /// <summary>Adds a customer. Only a <see cref="RankedLine"/> looks at the rank.</summary>
    public abstract void Add(Customer[] all, int customer, long rank);

    /// <summary>Takes out the customer who is next. The line must not be empty.</summary>
    public abstract int Take(Customer[] all);

    /// <summary>Takes out a customer who is in this line, wherever it stands.</summary>
    public abstract void Remove(Customer[] all, int customer);
}

using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>The replications of one simulation. How far each is advanced does not depend on the threads.</summary>
internal sealed class Ensemble : IEnsemble
{
    private const int EventsBetweenChecks = 1 << 16;

    /// <summary>With this many events a completion, nearly every arrival is lost and a run would take days.</summary>
    private const long MaxEventsPerCompletion = 20_000;

    private readonly SimulationOptions options;
    private readonly long[] events;
    private readonly Standstill[] standstills;

    public Ensemble(Plan plan, SimulationOptions options, int count)
        : this(plan, options, [.. Enumerable.Repeat(StartingState.Ordinary(plan), count)], firstNumber: 0) { }

    /// <summary>One replication from each start. Their numbers choose their random streams.</summary>
    public Ensemble(Plan plan, SimulationOptions options, StartingState[] starts, int firstNumber)
    {
        this.options = options;
        bool watchesForDeadlock = DeadlockWatch.IsNeeded(plan.Network);
        events = new long[starts.Length];
        standstills = new Standstill[starts.Length];
        Replications = new Replication[starts.Length];
        ForEach(number => Replications[number] = new(plan, firstNumber + number, watchesForDeadlock, starts[number]));
        Collectors = [.. Replications.Select(replication => new BatchCollector(plan, replication))];
    }

    public Replication[] Replications { get; }

    public BatchCollector[] Collectors { get; }

    public string Engine => "simsharp";

    IReadOnlyList<IReplication> IEnsemble.Replications => Replications;

    IReadOnlyList<IBatchCollector> IEnsemble.Collectors => Collectors;

    public int Count => Replications.Length;

    public long Completions => Replications.Sum(replication => replication.Completions);

    /// <summary>Does some work for each replication, on as many threads as are allowed.</summary>
    public void ForEach(Action<int> work) => ReplicationLoop.Run(Count, options, work);

    public bool MayRememberStart(long batchLength) => true;

    public void Advance(int stretches, Func<int, long> completions, Action<int, int>? afterEach = null) =>
        ForEach(number =>
        {
            for (int stretch = 0; stretch < stretches; stretch++)
            {
                Advance(number, completions(number));
                afterEach?.Invoke(number, stretch);
            }
        });

    /// <summary>Runs one replication for a number of further completions.</summary>
    public void Advance(int number, long completions)
    {
        var replication = Replications[number];
        long until = replication.Completions + completions;
        while (replication.Completions < until)
        {
            CheckAlive(number);
            int handled = replication.Run(until, EventsBetweenChecks);
            events[number] += handled;
            standstills[number].Note(replication, handled);
        }
    }

    /// <summary>Runs one replication through every event up to a time, in ticks.</summary>
    public void AdvanceTo(int number, double ticks)
    {
        var calendar = Replications[number].Calendar;
        do
        {
            CheckAlive(number);
            for (int i = 0; i < EventsBetweenChecks && !calendar.IsEmpty && calendar.NextEventAt <= ticks; i++)
                calendar.Step();
            standstills[number].Note(Replications[number], EventsBetweenChecks);
        } while (calendar.IsEmpty || calendar.NextEventAt <= ticks);
    }

    private void CheckAlive(int number)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        var replication = Replications[number];
        if (replication.Calendar.IsEmpty)
        {
            replication.Traffic?.CheckForDeadlock();
            string stuck = replication.OccupiedStations;
            throw NoAnswerException.Deadlock($"nobody can be served, and the customers are stuck at {stuck}");
        }

        if (events[number] > MaxEventsPerCompletion * (replication.Completions + 1000))
        {
            replication.Traffic?.CheckForDeadlock();
            string places = replication.OccupiedStations;
            throw new NoAnswerException(
                $"services hardly ever end while arrivals go on; the customers are at {places}"
            );
        }
    }
}

using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// Times each customer's visits, and its stay or cycle, for the recorders of one replication. A run that asks for no
/// distribution of a time, and has no schedule, has none.
/// </summary>
internal sealed class Timekeeper
{
    private readonly Replication replication;
    private readonly TimingPoint[] classes;
    private readonly TimingPoint?[] steps;

    /// <summary>The steps whose departures end a cycle, in a plain network. In any other, the moves say when.</summary>
    private readonly bool[] endsCycle;

    /// <summary>For each customer, what it had waited when it came to its station.</summary>
    private long[] waitedBefore = [];

    public Timekeeper(Plan plan, Replication replication)
    {
        this.replication = replication;
        var layout = plan.Layout;
        var times = layout.Times;
        Recorders = replication.Clock is null ? [.. times!.Series.Select(series => new TimeRecorder(series))] : [];
        TimingPoint Point(object own, object total)
        {
            if (replication.Clock is { } clock)
                return new PeriodPoint(clock, times, own, total);
            TimeRecorder[] Of(Metric mean) => [.. times!.Beside(own, total, mean).Select(one => Recorders[one.Index])];
            return new TimingPoint(Of(Metric.WaitingTime), Of(Metric.ResponseTime));
        }

        TimingPoint AtVisit(int visit) => Point(layout.Visits[visit], layout.AllVisits[plan.Visits[visit].Station]);
        bool IsReference(VisitPlan visit) =>
            plan.Network.Graph.ChainOf(visit.Class) is { IsClosed: true } chain
            && chain.ReferenceStation == visit.Station;

        classes = [.. layout.Classes.Select(own => Point(own, layout.AllClasses))];
        steps = [.. plan.Steps.Select(step => step.Visit == StepPlan.NoVisit ? null : AtVisit(step.Visit))];
        endsCycle = [.. plan.Steps.Select(step => plan.Moves.ArePlain && IsReference(plan.Visits[step.Visit]))];
        foreach (var (index, tally) in plan.Tallies.Index())
            replication.Tallies[index].Times = Point(layout.Tallies[index], layout.AllTallies[tally.Place]);
    }

    public TimeRecorder[] Recorders { get; }

    public void Arrive(int customer)
    {
        if (customer >= waitedBefore.Length)
            Array.Resize(ref waitedBefore, replication.Customers.Length);
        waitedBefore[customer] = replication.Customers[customer].Waited;
    }

    public void Depart(int customer)
    {
        ref var leaving = ref replication.Customers[customer];
        steps[leaving.Step]!.Add(leaving.Waited - waitedBefore[customer], replication.Now - leaving.ArrivedAt);
        if (!endsCycle[leaving.Step])
            return;
        EndStay(customer, replication.Steps[leaving.Step].Class);
        leaving.Waited = 0;
        leaving.EnteredAt = replication.Now;
    }

    /// <summary>A customer has given up at its station, and perhaps ends its stay in the network.</summary>
    public void Abandon(int customer, bool endsStay)
    {
        ref var leaving = ref replication.Customers[customer];
        steps[leaving.Step]!.AddImpatient(leaving.Waited - waitedBefore[customer], replication.Now - leaving.ArrivedAt);
        if (endsStay)
            classes[replication.Steps[leaving.Step].Class.Index].AddImpatient(leaving.Waited, Stay(customer));
    }

    /// <summary>An open customer is lost or balks, and so leaves the network.</summary>
    public void Lose(int customer, ClassState customers, bool hasBalked) =>
        classes[customers.Index].AddLoss(Stay(customer), hasBalked);

    /// <summary>The population limit turns an arrival away.</summary>
    public void Refuse(ClassState customers) => classes[customers.Index].AddLoss(stay: 0, hasBalked: false);

    /// <summary>An open customer leaves the network, or a closed one ends a cycle.</summary>
    public void EndStay(int customer, ClassState customers)
    {
        ref var leaving = ref replication.Customers[customer];
        classes[customers.Index].Add(leaving.Waited, replication.Now - leaving.EnteredAt);
    }

    private long Stay(int customer) => replication.Now - replication.Customers[customer].EnteredAt;
}

using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A station's flows by rank. Without priorities all have one rank.</summary>
internal sealed class RankedStation
{
    private readonly Discipline discipline;
    private readonly TimeGrid grid;

    public RankedStation(StationFlow[] flows)
    {
        var (network, index) = (flows[0].Traffic.Network, flows[0].StationIndex);
        Name = flows[0].Station.Name;
        Queues = !network.NeverQueues(index);
        Servers = Queues ? flows[0].Station.Servers : 1;
        discipline = network.DisciplineInForce(index);
        Open = [.. flows.Where(flow => !flow.Chain.IsClosed)];
        Closed = [.. flows.Where(flow => flow.Chain.IsClosed)];
        double longest = 1e4 * flows.Max(flow => flow.Service.Mean);
        grid = new TimeGrid(Math.Max(flows.Min(flow => flow.Service.Mean), 1e-12 * longest), longest);
        if (!Queues)
            return;
        if (Load(Open) > 1 - 1e-9)
            throw new NoAnswerException($"station {Name} has load 1, where the approximation has no finite value");
        foreach (var ofRank in Open.GroupBy(Rank).OrderByDescending(ofRank => ofRank.Key))
            Levels.Add(new OpenLevel(this, [.. ofRank], Levels.LastOrDefault()));
    }

    public string Name { get; }

    public bool Queues { get; }

    public int Servers { get; }

    public bool Preempts => discipline == Discipline.PriorityPreemptive;

    public StationFlow[] Open { get; }

    public StationFlow[] Closed { get; }

    /// <summary>The open flows of each rank, from the highest down; none if nobody waits here.</summary>
    public List<OpenLevel> Levels { get; } = [];

    /// <summary>The arrival rate of an open flow.</summary>
    public static double Rate(StationFlow flow) => flow.Chain.ArrivalRate * flow.Visits;

    /// <summary>The mean of what is left of a service at a random moment in it.</summary>
    public static double Residual(StationFlow flow) => flow.Service.Mean * (1 + flow.Service.Scv) / 2;

    public int Rank(StationFlow flow) => discipline == Discipline.Fcfs ? 0 : flow.Class.Priority;

    /// <summary>The time that a visit takes of all the servers together.</summary>
    public double Work(StationFlow flow) => flow.Service.Mean / Servers;

    public double Load(IEnumerable<StationFlow> open) => open.Sum(flow => Rate(flow) * Work(flow));

    public double AllBusy(double load) => StationMix.AllBusy(Servers, load);

    /// <summary>
    /// The mean of the least of the servers' residual times, given the share that each flow has of them.
    /// </summary>
    public double UntilFirstIsFree((StationFlow Flow, double Share)[] inService)
    {
        if (Servers == 1)
            return inService.Sum(part => part.Share * Residual(part.Flow));
        double[] starts = new double[grid.Count];
        foreach (var (flow, share) in inService)
            FixedOrderSums.AddScaled(starts, grid.Of(flow.Service), share / flow.Service.Mean);

        // The chance that one residual is longer is linear between points, so its power has an exact integral.
        var (density, longer, mean) = (0.0, 0.0, 0.0);
        for (int point = grid.Count - 1; point > 0; point--)
        {
            density += starts[point];
            double before = longer + (density * (grid.Points[point] - grid.Points[point - 1]));
            if (density > 0)
                mean += (Math.Pow(before, Servers + 1) - Math.Pow(longer, Servers + 1)) / (Servers + 1) / density;
            longer = before;
        }

        return mean;
    }
}

using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>A source of times: the service of a class at a station, or its arrivals there.</summary>
internal sealed record SourcePlan(Distribution Time, Sampler Sampler, ulong Key, string Description, double Importance);

/// <summary>A class at a station.</summary>
internal sealed record VisitPlan(int Station, int Class, int Source);

/// <summary>A step of a class's path. <paramref name="Onward"/> holds steps of the whole plan, or <see cref="RoutingGraph.Exit"/>.</summary>
internal sealed record StepPlan(
    int Visit,
    int[] Onward,
    Branch[] Branches,
    AliasTable? Choice,
    ulong Key,
    double Importance
);

/// <summary>A stream of external arrivals.</summary>
internal sealed record EntryPlan(int Step, int Source);

/// <summary>A network laid out for simulation: everything that its replications can share.</summary>
internal sealed class Plan
{
    private readonly Dictionary<Distribution, Sampler> samplers = [];

    public Plan(Network network, SimulationOptions options)
    {
        Network = network;
        Seed = options.Seed;
        TicksPerUnit = TimeScale.TicksPerUnit(network);
        InitialCustomers.AddRange(Placement.Initial(network));
        for (int index = 0; index < network.Flows.Count; index++)
            AddClass(index);
        VisitsAt = [.. network.Stations.Select(_ => new List<int>())];
        foreach (var (index, visit) in Visits.Index())
            VisitsAt[visit.Station].Add(index);
        Layout = new Layout(this, options.Measures);
        Controls = ControlPlan.Choose(this);
    }

    public Network Network { get; }

    public long Seed { get; }

    public double TicksPerUnit { get; }

    public List<SourcePlan> Sources { get; } = [];

    public List<VisitPlan> Visits { get; } = [];

    /// <summary>The visits to each station.</summary>
    public List<int>[] VisitsAt { get; }

    public List<StepPlan> Steps { get; } = [];

    public List<EntryPlan> Entries { get; } = [];

    /// <summary>The closed customers at each step at time 0.</summary>
    public List<int> InitialCustomers { get; } = [];

    public Layout Layout { get; }

    public ControlPlan[] Controls { get; }

    /// <summary>The longest that a service in progress takes to end, on average, in ticks: no memory fades faster.</summary>
    public double LongestResidualService =>
        TicksPerUnit
        * Visits
            .Where(visit => IsActive(visit.Class))
            .Select(visit => Sources[visit.Source].Time)
            .Select(time => time.Mean * (1 + (double.IsFinite(time.Scv) ? time.Scv : 1)) / 2)
            .DefaultIfEmpty(0)
            .Max();

    public bool IsActive(int classIndex) =>
        Network.Flows[classIndex] is var path && (path.Class.Population > 0 || path.ArrivalRate > 0);

    private void AddClass(int index)
    {
        var path = Network.Flows[index];
        string name = path.Class.Name;
        var graph = Network.Graph;
        double Load(int station) =>
            path.DemandAt(station) / Math.Min(Network.Stations[station].Servers, path.Class.Population ?? 100);
        double flow =
            !IsActive(index) ? 0
            : path.Class.IsClosed ? 1 / path.Stations.Max(Load)
            : path.ArrivalRate;

        Dictionary<int, int> visitAt = [];
        foreach (int station in path.Stations)
        {
            visitAt[station] = Visits.Count;
            Visits.Add(
                new VisitPlan(
                    station,
                    index,
                    AddSource(path.ServiceAt(station)!, "service", station, name, flow == 0 ? 0 : flow * Load(station))
                )
            );
        }

        double maxVisits = flow == 0 ? 0 : path.Steps.Max(graph.VisitsTo);

        // The rows of a class given by visits are one and the same array.
        Dictionary<Branch[], (int[] Onward, AliasTable? Choice)> rows = [];
        foreach (int step in path.Steps)
        {
            var branches = graph.Branches[step];
            if (!rows.TryGetValue(branches, out var row))
            {
                rows[branches] = row = (
                    [.. branches.Select(branch => branch.To)],
                    branches.Length > 1 ? new AliasTable(branches.Select(branch => branch.Probability)) : null
                );
            }

            int station = graph.StationOf(step);
            ulong key = RandomStream.Key("routing", Network.Stations[station].Name, name);
            Steps.Add(
                new StepPlan(
                    visitAt[station],
                    row.Onward,
                    branches,
                    row.Choice,
                    key,
                    flow == 0 ? 0 : graph.VisitsTo(step) / maxVisits
                )
            );
        }

        foreach (var entry in path.Entries.Where(entry => entry.Rate > 0))
            Entries.Add(
                new EntryPlan(
                    entry.Step,
                    AddSource(
                        entry.Interarrival,
                        "interarrival",
                        graph.StationOf(entry.Step),
                        name,
                        2 * entry.Rate / path.ArrivalRate
                    )
                )
            );
    }

    private int AddSource(Distribution time, string role, int station, string className, double importance)
    {
        if (!samplers.TryGetValue(time, out var sampler))
            samplers[time] = sampler = new Sampler(time);
        string stationName = Network.Stations[station].Name;
        Sources.Add(
            new SourcePlan(
                time,
                sampler,
                RandomStream.Key(role, stationName, className),
                $"{role} times of {className} at {stationName}",
                importance
            )
        );
        return Sources.Count - 1;
    }
}

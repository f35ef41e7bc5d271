using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Collects a method's flows and mean numbers, and derives the rest of a solution by Little's law.</summary>
internal sealed class MeanValues(Network network)
{
    private const int ResultsPerPlace = 7;

    private static readonly Metric[] OfEveryVisit =
    [
        Metric.Throughput,
        Metric.Utilization,
        Metric.Blocked,
        Metric.Population,
        Metric.WaitingTime,
        Metric.ResponseTime,
    ];

    private readonly int stations = network.Stations.Count;
    private readonly int classes = network.Classes.Count;
    private readonly Occupancy[] occupancy = new Occupancy[network.Stations.Count * network.Classes.Count];
    private readonly double[]?[] probabilities = new double[network.Stations.Count][];
    private readonly List<Result> extra = [];
    private readonly bool mayGoUnserved = Array.Exists(network.RulesInUse, rule =>
        rule.Feature is Feature.Patience or Feature.Balking
    );
    private Dictionary<int, double>? availabilities;

    /// <summary>By class: the mean number waiting for a token.</summary>
    public double[] ExternalQueue { get; } = new double[network.Classes.Count];

    /// <summary>By class: arrivals lost for want of a token, per unit time.</summary>
    public double[] LostAtLimit { get; } = new double[network.Classes.Count];

    /// <summary>By the step of a fork: the mean number of parents between it and its join.</summary>
    public Dictionary<int, double> ParentsInside => field ??= [];

    /// <summary>Whether the method gives all visits of a class to a station the same mean time.</summary>
    public bool VisitsAreAlike { get; init; }

    public ref Occupancy this[int station, int customerClass] => ref occupancy[(station * classes) + customerClass];

    /// <summary>The chance of 0, 1, 2, ... customers at a station.</summary>
    public void SetProbabilities(int station, double[] byState) => probabilities[station] = byState;

    /// <summary>The share of servers that are up and not halted, at a station where they fail.</summary>
    public void SetAvailability(int station, double share) => (availabilities ??= [])[station] = share;

    public void Add(Result result) => extra.Add(result);

    public void Add(Metric metric, int? station, double value)
    {
        string? name = station is int index ? network.Stations[index].Name : null;
        Add(new Result(new Measure(metric, name), value));
    }

    /// <param name="kind">How far the figures can be trusted.</param>
    /// <param name="ofNetwork">The figures of the whole network, if the method works them out itself.</param>
    public Solution ToSolution(SolutionKind kind, Result[]? ofNetwork = null)
    {
        int places = network.Graph.Steps.Length + network.Stations.Count + network.Classes.Count + 1;
        var results = new ResultList(places * ResultsPerPlace);
        if (ofNetwork is null)
            AddNetwork(results);
        else
            results.AddRange(ofNetwork);
        for (int station = 0; station < stations; station++)
            AddStation(results, station);
        results.AddRange(extra);
        for (int station = 0; station < stations; station++)
            AddProbabilities(results, station);
        return new Solution("", kind, results);
    }

    private static double Per(double amount, double rate) => rate > 0 ? amount / rate : double.NaN;

    private void AddNetwork(ResultList results)
    {
        if (!network.Graph.Steps.All(step => step.IsStation))
        {
            results.AddRange(new JunctionFigures(network, this).Results());
            return;
        }

        Occupancy[] byClass = [.. network.Flows.Select(InWholeNetwork)];
        Occupancy all = default;
        foreach (var ofClass in byClass)
            all += ofClass;

        AddEndToEnd(results, null, all, network.Flows);
        foreach (var flow in network.Flows)
            AddEndToEnd(results, flow.Class.Name, byClass[flow.Index], [flow]);
    }

    /// <summary>A class's numbers over all places, with the rate at which it ends cycles or leaves served.</summary>
    private Occupancy InWholeNetwork(ClassFlow flow)
    {
        var sum = new Occupancy(0, 0, Waiting: ExternalQueue[flow.Index], Lost: LostAtLimit[flow.Index]);
        for (int station = 0; station < stations; station++)
            sum += this[station, flow.Index];
        if (flow.Steps.Length == 0)
            return sum;
        double throughput = flow.IsClosed
            ? this[flow.Chain.ReferenceStation, flow.Index].Throughput
            : Math.Max(0, Offered(flow) - sum.Lost);
        return sum with { Throughput = throughput };
    }

    /// <summary>A lone saturated source brings only what its station takes.</summary>
    private double Offered(ClassFlow flow)
    {
        if (flow.Entries is not [{ IsSaturated: true } source])
            return flow.ArrivalRate;
        int station = network.Graph.StationOf(source.Step);
        return this[station, flow.Index].Throughput / flow.Visits[station];
    }

    private void AddEndToEnd(ResultList results, string? className, Occupancy sum, IReadOnlyList<ClassFlow> flows)
    {
        void Give(Metric metric, double value) => results.Add(metric, null, className, value);

        Give(Metric.Throughput, sum.Throughput);
        Give(Metric.Population, sum.Present);

        // Little's law gives the time of all who enter, which is not that of the served if some are lost on the way.
        if (sum.Lost == 0 || !flows.Any(CanBeLostInside))
        {
            Give(Metric.WaitingTime, Per(sum.Waiting, sum.Throughput));
            Give(Metric.ResponseTime, Per(sum.Present, sum.Throughput));
        }

        if (flows.Any(flow => !flow.IsClosed))
            Give(Metric.LossProbability, Per(sum.Lost, flows.Sum(flow => flow.ArrivalRate)));
    }

    private bool CanBeLostInside(ClassFlow flow)
    {
        if (network.HasExternalQueue && Losses.ArePossible(network, flow.Chain))
            return true;
        var laterStations = flow.Steps.SelectMany(network.Graph.Successors).Select(network.Graph.StationOf);
        return laterStations.Any(Drops);
    }

    private bool Drops(int station) =>
        network.Stations[station].WhenFull == WhenFull.Drop && network.CanTurnAway(station);

    private void AddStation(ResultList results, int index)
    {
        var station = network.Stations[index];
        var visitors = network.Visitors(index);
        Occupancy all = default;
        for (int c = 0; c < classes; c++)
            all += this[index, c];

        AddVisits(results, station, null, all, isOpen: Array.Exists(visitors, flow => !flow.IsClosed));
        if (mayGoUnserved)
            AddUnserved(results, index, null, visitors, all);
        foreach (var flow in visitors)
        {
            AddVisits(results, station, flow.Class.Name, this[index, flow.Index], isOpen: !flow.IsClosed);
            if (mayGoUnserved)
                AddUnserved(results, index, flow.Class.Name, [flow], this[index, flow.Index]);
        }

        if (Availability(index) is double availability)
            results.Add(Metric.Availability, station.Name, null, availability);
    }

    /// <summary>The shares that give up and balk, of one class or of all, wherever that can happen.</summary>
    private void AddUnserved(
        ResultList results,
        int station,
        string? className,
        ReadOnlySpan<ClassFlow> flows,
        Occupancy here
    )
    {
        bool canGiveUp = false;
        bool canBalk = false;
        foreach (var flow in flows)
        {
            canGiveUp |= network.PatienceOf(flow.Class, station) is not null;
            canBalk |= network.BalkingOf(flow.Class, station).Count > 0;
        }

        void Give(Metric metric, double rate) =>
            results.Add(
                new Result(new Measure(metric, network.Stations[station].Name, className), Per(rate, here.Arrivals))
            );
        if (canGiveUp)
            Give(Metric.AbandonmentProbability, here.Abandoned);
        if (canBalk)
            Give(Metric.BalkingProbability, here.Balked);
    }

    /// <summary>The chance that a station is not halted; null if it needs probabilities that are missing.</summary>
    private double? Availability(int station)
    {
        if (availabilities is not null && availabilities.TryGetValue(station, out double share))
            return share;
        int haltsBelow = network.Stations[station].HaltsBelow ?? 0;
        return haltsBelow == 0 ? 1 : probabilities[station]?.Skip(haltsBelow).Sum();
    }

    private static void AddVisits(
        ResultList results,
        Station station,
        string? className,
        in Occupancy here,
        bool isOpen
    )
    {
        double servers = station.IsDelay ? 1 : station.Servers;
        ReadOnlySpan<double> values =
        [
            here.Throughput,
            here.Serving / servers,
            here.Blocked / servers,
            here.Present,
            here.MeanWait,
            here.MeanResponse,
        ];
        results.AddPlace(station.Name, className, OfEveryVisit, values);
        if (isOpen || here.Lost > 0)
            results.Add(Metric.LossProbability, station.Name, className, Per(here.Lost, here.Arrivals));
    }

    private void AddProbabilities(ResultList results, int station)
    {
        string name = network.Stations[station].Name;
        double[] byState = probabilities[station] ?? [];
        for (int state = 0; state < byState.Length; state++)
            results.Add(new Result(new Measure(Metric.Probability, name, null, state), byState[state]));
    }
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The flow of a class through a station, and the mean numbers of its customers there.</summary>
/// <param name="Throughput">Departures per unit time.</param>
/// <param name="Serving">The mean number of servers at work.</param>
/// <param name="Waiting">The mean number of the others present, less the blocked.</param>
/// <param name="Blocked">The mean number who have been served and cannot leave.</param>
/// <param name="Lost">Arrivals turned away per unit time.</param>
internal readonly record struct Occupancy(
    double Throughput,
    double Serving,
    double Waiting,
    double Blocked = 0,
    double Lost = 0
)
{
    public double Present => Serving + Waiting + Blocked;

    public static Occupancy operator +(Occupancy a, Occupancy b) =>
        new(
            a.Throughput + b.Throughput,
            a.Serving + b.Serving,
            a.Waiting + b.Waiting,
            a.Blocked + b.Blocked,
            a.Lost + b.Lost
        );
}

/// <summary>Collects a method's flows and mean numbers, and derives the rest of a solution from them by Little's law.</summary>
internal sealed class MeanValues(Network network)
{
    private readonly Occupancy[,] occupancy = new Occupancy[network.Stations.Count, network.Classes.Count];
    private readonly double[]?[] probabilities = new double[network.Stations.Count][];
    private readonly List<Result> extra = [];

    /// <summary>By class: the mean number waiting for a token.</summary>
    public double[] ExternalQueue { get; } = new double[network.Classes.Count];

    /// <summary>By class: arrivals lost for want of a token, per unit time.</summary>
    public double[] LostAtLimit { get; } = new double[network.Classes.Count];

    public Occupancy this[int station, int customerClass]
    {
        get => occupancy[station, customerClass];
        set => occupancy[station, customerClass] = value;
    }

    /// <summary>The chance of 0, 1, 2, ... customers at a station.</summary>
    public void SetProbabilities(int station, double[] byState) => probabilities[station] = byState;

    public void Add(Metric metric, int? station, double value) =>
        extra.Add(new Result(new Measure(metric, station is int index ? network.Stations[index].Name : null), value));

    public Solution ToSolution(SolutionKind kind)
    {
        List<Result> results = new(
            (network.Flows.Sum(path => path.Steps.Length) + network.Stations.Count + network.Classes.Count + 1) * 7
        );
        AddNetwork(results);
        for (int station = 0; station < network.Stations.Count; station++)
            AddStation(results, station);
        results.AddRange(extra);
        for (int station = 0; station < network.Stations.Count; station++)
            AddProbabilities(results, station);
        return new Solution("", kind, results);
    }

    private static double Per(double amount, double flow) => flow > 0 ? amount / flow : double.NaN;

    private void AddNetwork(List<Result> results)
    {
        var byClass = new Occupancy[network.Classes.Count];
        Occupancy all = default;
        for (int index = 0; index < byClass.Length; index++)
        {
            var path = network.Flows[index];
            var sum = new Occupancy(0, 0, ExternalQueue[index], 0, LostAtLimit[index]);
            for (int station = 0; station < network.Stations.Count; station++)
                sum += occupancy[station, index];
            all += byClass[index] = sum with
            {
                Throughput = path.Class.IsClosed
                    ? occupancy[path.Chain.ReferenceStation, index].Throughput
                    : Math.Max(0, path.ArrivalRate - sum.Lost),
            };
        }

        AddWhole(results, null, all, network.Flows);
        for (int index = 0; index < byClass.Length; index++)
            AddWhole(results, network.Classes[index].Name, byClass[index], [network.Flows[index]]);
    }

    private void AddWhole(List<Result> results, string? name, Occupancy sum, IReadOnlyList<ClassFlow> paths)
    {
        results.Add(new Result(new Measure(Metric.Throughput, null, name), sum.Throughput));
        results.Add(new Result(new Measure(Metric.Population, null, name), sum.Present));

        // Little's law gives the time of all who enter, which is not that of the served if some are lost on the way.
        if (sum.Lost == 0 || !paths.Any(CanBeLostInside))
        {
            results.Add(new Result(new Measure(Metric.WaitingTime, null, name), Per(sum.Waiting, sum.Throughput)));
            results.Add(new Result(new Measure(Metric.ResponseTime, null, name), Per(sum.Present, sum.Throughput)));
        }

        if (!paths.All(path => path.Class.IsClosed))
            results.Add(
                new Result(
                    new Measure(Metric.LossProbability, null, name),
                    Per(sum.Lost, paths.Sum(path => path.ArrivalRate))
                )
            );
    }

    private bool CanBeLostInside(ClassFlow path) =>
        (network.HasExternalQueue && Stability.CanLose(network, path.Chain))
        || path.Steps.SelectMany(network.Graph.Successors)
            .Select(network.Graph.StationOf)
            .Any(station => network.Stations[station].WhenFull == WhenFull.Drop && network.CanTurnAway(station));

    private void AddStation(List<Result> results, int index)
    {
        var station = network.Stations[index];
        Occupancy all = default;
        for (int customers = 0; customers < network.Classes.Count; customers++)
            all += occupancy[index, customers];
        AddVisits(results, station, null, all, network.Visitors(index).Any(path => !path.Class.IsClosed));
        for (int customers = 0; customers < network.Classes.Count; customers++)
        {
            if (network.Flows[customers] is var path && path.GoesTo(index))
                AddVisits(results, station, path.Class.Name, occupancy[index, customers], !path.Class.IsClosed);
        }

        if (station.HaltsBelow is null or 0 || probabilities[index] is not null)
            results.Add(
                new Result(
                    new Measure(Metric.Availability, station.Name),
                    station.HaltsBelow > 0 ? probabilities[index]!.Skip(station.HaltsBelow.Value).Sum() : 1
                )
            );
    }

    private static void AddVisits(List<Result> results, Station station, string? name, Occupancy here, bool open)
    {
        double servers = station.IsDelay ? 1 : station.Servers;
        results.Add(new Result(new Measure(Metric.Throughput, station.Name, name), here.Throughput));
        results.Add(new Result(new Measure(Metric.Utilization, station.Name, name), here.Serving / servers));
        results.Add(new Result(new Measure(Metric.Blocked, station.Name, name), here.Blocked / servers));
        results.Add(new Result(new Measure(Metric.Population, station.Name, name), here.Present));
        results.Add(
            new Result(new Measure(Metric.WaitingTime, station.Name, name), Per(here.Waiting, here.Throughput))
        );
        results.Add(
            new Result(new Measure(Metric.ResponseTime, station.Name, name), Per(here.Present, here.Throughput))
        );
        if (open)
            results.Add(
                new Result(
                    new Measure(Metric.LossProbability, station.Name, name),
                    Per(here.Lost, here.Lost + here.Throughput)
                )
            );
    }

    private void AddProbabilities(List<Result> results, int station)
    {
        foreach (var (state, probability) in (probabilities[station] ?? []).Index())
            results.Add(
                new Result(new Measure(Metric.Probability, network.Stations[station].Name, null, state), probability)
            );
    }
}

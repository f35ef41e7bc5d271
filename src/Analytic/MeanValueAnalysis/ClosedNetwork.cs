using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// A closed network as mean value analysis sees it: the visits and mean times of the classes that have customers.
/// </summary>
internal sealed class ClosedNetwork
{
    /// <summary>The features that every form of approximate mean value analysis takes into account.</summary>
    public static readonly IReadOnlySet<Feature> Supported = new HashSet<Feature>
    {
        Feature.ClosedClasses,
        Feature.SeveralClasses,
        Feature.SeveralServers,
        Feature.DelayStations,
        Feature.ProcessorSharing,
        // Only where the mean alone matters.
        Feature.GeneralService,
        // Only at a station whose service takes no time.
        Feature.Lcfs,
        Feature.RandomOrder,
        Feature.Priorities,
        Feature.PreemptivePriorities,
    };

    /// <summary>A utilization above this is not rounding.</summary>
    private const double MaxUtilization = 1.000001;

    private readonly ClassFlow[] flows;

    public ClosedNetwork(Network network)
    {
        Network = network;
        flows = [.. network.Flows.Where(flow => flow.Class.Population > 0)];
        Population = [.. flows.Select(flow => (double)flow.Class.Population!.Value)];
        Visits = new double[network.Stations.Count][];
        Service = new double[network.Stations.Count][];
        for (int station = 0; station < Stations; station++)
        {
            Visits[station] = new double[Classes];
            Service[station] = new double[Classes];
            for (int c = 0; c < Classes; c++)
            {
                Visits[station][c] = flows[c].Visits[station];
                Service[station][c] = flows[c].MeanServiceAt(station);
            }
        }
    }

    private ClosedNetwork(ClosedNetwork whole, double[][] visits, double[][] service)
    {
        Network = whole.Network;
        flows = whole.flows;
        Population = whole.Population;
        Visits = visits;
        Service = service;
    }

    public Network Network { get; }

    public int Stations => Visits.Length;

    public int Classes => flows.Length;

    /// <summary>By class.</summary>
    public double[] Population { get; }

    /// <summary>By station and class.</summary>
    public double[][] Visits { get; }

    /// <summary>The mean time per visit, by station and class.</summary>
    public double[][] Service { get; }

    /// <summary>Each station must be an exponential FCFS queue, or one where only mean times matter.</summary>
    public static string? WhyNot(Network network) =>
        Needs.Customers(network) ?? Needs.OfEachStation(network, NeedsOfStation);

    public string ClassName(int c) => flows[c].Class.Name;

    public int Servers(int station) => Network.Stations[station].Servers;

    /// <summary>Whether a station has processor sharing. The extra one of the pooled form does not.</summary>
    public bool IsShared(int station) =>
        station < Network.Stations.Count && Network.Stations[station].Discipline == Discipline.Ps;

    /// <summary>The mean number of servers at work, by the utilization law.</summary>
    public double BusyServers(int station, double[] throughput)
    {
        double busy = 0;
        for (int c = 0; c < Classes; c++)
            busy += throughput[c] * Visits[station][c] * Service[station][c];
        return busy;
    }

    public double Utilization(int station, double[] throughput) => BusyServers(station, throughput) / Servers(station);

    /// <summary>Zeros, by station and class.</summary>
    public double[][] NewTable() => [.. Visits.Select(row => new double[row.Length])];

    /// <summary>
    /// Seidmann's device: each station is one server as fast as all of its own, and a last, extra one is a delay for
    /// the time saved.
    /// </summary>
    public ClosedNetwork WithPooledServers()
    {
        double[][] pooled = NewTable();
        double[] saved = new double[Classes];
        for (int station = 0; station < Stations; station++)
        {
            for (int c = 0; c < Classes; c++)
            {
                pooled[station][c] = Service[station][c] / Servers(station);
                saved[c] += Visits[station][c] * (Service[station][c] - pooled[station][c]);
            }
        }

        double[] oneVisitEach = [.. Enumerable.Repeat(1.0, Classes)];
        return new ClosedNetwork(this, [.. Visits, oneVisitEach], [.. pooled, saved]);
    }

    /// <summary>The solution with these class throughputs and these waits per visit.</summary>
    public Solution ToSolution(double[] throughput, double[][] wait)
    {
        var means = new MeanValues(Network);
        List<string> warnings = [];
        for (int station = 0; station < Stations; station++)
        {
            for (int c = 0; c < Classes; c++)
            {
                double rate = throughput[c] * Visits[station][c];
                double serving = rate * Service[station][c];
                double waiting = rate * wait[station][c];
                means[station, flows[c].Index] = new Occupancy(rate, serving, waiting);
            }

            double utilization = Utilization(station, throughput);
            if (utilization > MaxUtilization)
                warnings.Add(OverloadWarning(station, utilization));
        }

        var solution = means.ToSolution(SolutionKind.Approximate);
        return solution with { Warnings = warnings };
    }

    private static string? NeedsOfStation(Network network, int station)
    {
        if (Needs.IsInsensitive(network, station))
            return null;
        return Needs.Fcfs(network, station) ?? Needs.ExponentialService(network, station);
    }

    private string OverloadWarning(int station, double utilization)
    {
        string name = Needs.Name(Network, station);
        return FormattableString.Invariant(
            $"the approximation puts the utilization of {name} at {utilization:F4}, which is impossible"
        );
    }
}

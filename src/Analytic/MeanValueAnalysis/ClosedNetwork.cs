using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A closed network as mean value analysis sees it: visits and mean times of the classes that have customers.</summary>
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

    private readonly int[] classIndex;

    public ClosedNetwork(Network network)
    {
        Network = network;
        classIndex =
        [
            .. Enumerable.Range(0, network.Classes.Count).Where(index => network.Classes[index].Population > 0),
        ];
        Population = [.. classIndex.Select(index => (double)network.Classes[index].Population!.Value)];
        Visits = new double[network.Stations.Count][];
        Service = new double[network.Stations.Count][];
        for (int station = 0; station < Visits.Length; station++)
        {
            (Visits[station], Service[station]) = (new double[Classes], new double[Classes]);
            for (int c = 0; c < Classes; c++)
                (Visits[station][c], Service[station][c]) = (
                    network.Flows[classIndex[c]].Visits[station],
                    network.Flows[classIndex[c]].MeanServiceAt(station)
                );
        }
    }

    private ClosedNetwork(ClosedNetwork whole, double[][] visits, double[][] service) =>
        (Network, classIndex, Population, Visits, Service) = (
            whole.Network,
            whole.classIndex,
            whole.Population,
            visits,
            service
        );

    public Network Network { get; }

    public int Stations => Visits.Length;

    public int Classes => classIndex.Length;

    public double[] Population { get; }

    /// <summary>By station and class.</summary>
    public double[][] Visits { get; }

    /// <summary>The mean time per visit, by station and class.</summary>
    public double[][] Service { get; }

    /// <summary>The assumptions of approximate mean value analysis: exponential queues, processor sharing and delays.</summary>
    public static string? WhyNot(Network network) =>
        Needs.Customers(network) ?? Needs.OfEachStation(network, NeedsOfStation);

    public bool IsShared(int station) =>
        station < Network.Stations.Count && Network.Stations[station].Discipline == Discipline.Ps;

    /// <summary>Seidmann's device: each station is one server as fast as all of its own, and a last, extra one is a delay for the time saved.</summary>
    public ClosedNetwork WithPooledServers()
    {
        double[] saved = new double[Classes];
        double[][] service = new double[Stations][];
        for (int station = 0; station < Stations; station++)
        {
            service[station] = new double[Classes];
            for (int c = 0; c < Classes; c++)
            {
                service[station][c] = Service[station][c] / Network.Stations[station].Servers;
                saved[c] += Visits[station][c] * (Service[station][c] - service[station][c]);
            }
        }

        return new ClosedNetwork(this, [.. Visits, [.. Enumerable.Repeat(1.0, Classes)]], [.. service, saved]);
    }

    /// <summary>The number of a class among all of the network's.</summary>
    public int ClassIndex(int c) => classIndex[c];

    /// <summary>The solution with these class throughputs and these waits per visit.</summary>
    public Solution ToSolution(double[] throughput, double[][] wait)
    {
        var means = new MeanValues(Network);
        List<string> warnings = [];
        for (int station = 0; station < Stations; station++)
        {
            double busy = 0;
            for (int c = 0; c < Classes; c++)
            {
                double flow = throughput[c] * Visits[station][c];
                busy += flow * Service[station][c];
                means[station, classIndex[c]] = new Occupancy(
                    flow,
                    flow * Service[station][c],
                    flow * wait[station][c]
                );
            }

            if (busy / Network.Stations[station].Servers is > 1.000001 and double load)
                warnings.Add(
                    FormattableString.Invariant(
                        $"the approximation puts the utilization of {Needs.Name(Network, station)} at {load:F4}, which is impossible"
                    )
                );
        }

        return means.ToSolution(SolutionKind.Approximate) with
        {
            Warnings = warnings,
        };
    }

    private static string? NeedsOfStation(Network network, int station) =>
        Needs.IsInsensitive(network, station)
            ? null
            : Needs.Fcfs(network, station) ?? Needs.ExponentialService(network, station);
}

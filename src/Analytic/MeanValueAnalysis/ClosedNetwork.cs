using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// A closed network as mean value analysis sees it: the visits and mean times of the chains that have customers.
/// Each chain is one class here.
/// </summary>
internal sealed class ClosedNetwork
{
    /// <summary>The features that every form of approximate mean value analysis takes into account.</summary>
    public static readonly IReadOnlySet<Feature> Supported = new HashSet<Feature>
    {
        Feature.ClosedClasses,
        Feature.SeveralClasses,
        Feature.ClassSwitching,
        Feature.Waypoints,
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

    /// <summary>Exponential times whose means are within this ratio mix to an scv under 1.09.</summary>
    private const double WidestMixture = 1.5;

    private readonly ChainFlow[] flows;

    public ClosedNetwork(Network network)
    {
        Network = network;
        flows = ChainFlow.Populated(network);
        Population = [.. flows.Select(flow => (double)flow.Population)];
        Visits = new double[network.Stations.Count][];
        Service = new double[network.Stations.Count][];
        for (int station = 0; station < Stations; station++)
        {
            Visits[station] = new double[Classes];
            Service[station] = new double[Classes];
            for (int c = 0; c < Classes; c++)
            {
                Visits[station][c] = flows[c].VisitsAt(station);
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

    public string ClassName(int c) => flows[c].Members[0].Class.Name;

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
    public double[][] NewTable() => Array.ConvertAll(Visits, row => new double[row.Length]);

    /// <summary>
    /// Seidmann's device: each station is one server as fast as all of its own, and a last, extra one is a delay for
    /// the time saved.
    /// </summary>
    public ClosedNetwork WithPooledServers()
    {
        double[][] pooled = new double[Stations + 1][];
        double[] saved = pooled[^1] = new double[Classes];
        for (int station = 0; station < Stations; station++)
        {
            int servers = Servers(station);
            pooled[station] = servers == 1 ? Service[station] : new double[Classes];
            for (int c = 0; c < Classes && servers != 1; c++)
            {
                pooled[station][c] = Service[station][c] / servers;
                saved[c] += Visits[station][c] * (Service[station][c] - pooled[station][c]);
            }
        }

        double[][] visits = Visits;
        Array.Resize(ref visits, Stations + 1);
        visits[^1] = Array.ConvertAll(saved, _ => 1.0);
        return new ClosedNetwork(this, visits, pooled);
    }

    /// <summary>The solution with these class throughputs and these waits per visit, by station and class.</summary>
    public Solution ToSolution(double[] throughput, Func<int, int, double> wait)
    {
        var means = new MeanValues(Network) { VisitsAreAlike = true };
        List<string> warnings = [];
        bool switches = Array.Exists(flows, chain => chain.Members.Length > 1);
        for (int station = 0; station < Stations; station++)
        {
            bool isShared = IsShared(station);
            for (int c = 0; c < Classes; c++)
                ShareAmongClasses(means, station, c, throughput[c], wait(station, c), isShared);
            if (switches && MixesUnlikeTimes(station))
                warnings.Add(MixtureWarning(station));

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

    /// <summary>
    /// Under processor sharing a wait is in proportion to the service, and in a line it is alike for all.
    /// </summary>
    private void ShareAmongClasses(MeanValues means, int station, int c, double cycles, double wait, bool isShared)
    {
        bool isByService = isShared && flows[c].Members.Length > 1 && Service[station][c] > 0;
        foreach (var flow in flows[c].Members)
        {
            double rate = cycles * flow.Visits[station];
            double service = flow.MeanServiceAt(station);
            double itsWait = isByService ? wait * (service / Service[station][c]) : wait;
            means[station, flow.Index] = new Occupancy(rate, rate * service, rate * itsWait);
        }
    }

    private bool MixesUnlikeTimes(int station) => flows.Any(chain => MixesUnlikeTimes(chain, station));

    private bool MixesUnlikeTimes(ChainFlow chain, int station)
    {
        if (chain.Members.Length == 1 || Needs.IsInsensitive(Network, station))
            return false;
        double[] times =
        [
            .. chain.Members.Where(flow => flow.GoesTo(station)).Select(flow => flow.MeanServiceAt(station)),
        ];
        return times.Length > 1 && times.Max() > WidestMixture * times.Min();
    }

    private string MixtureWarning(int station) =>
        $"classes that turn into one another have unlike mean times at {Needs.Name(Network, station)}, "
        + "which are taken as one exponential time; simulate this network";

    private string OverloadWarning(int station, double utilization)
    {
        string name = Needs.Name(Network, station);
        return FormattableString.Invariant(
            $"the approximation puts the utilization of {name} at {utilization:F4}, which is impossible"
        );
    }
}

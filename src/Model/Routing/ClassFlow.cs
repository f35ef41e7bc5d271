namespace Sojourn.Model;

/// <summary>
/// One class's part of the routing graph, summed by station: where it goes, how often and for how long.
/// </summary>
internal sealed class ClassFlow
{
    private readonly RoutingGraph graph;
    private readonly Distribution?[] service;
    private readonly bool[] visited;
    private readonly Lazy<double[]> visits;

    public ClassFlow(Network network, int index)
    {
        graph = network.Graph;
        Index = index;
        Class = network.Classes[index];
        Chain = graph.ChainOf(index);
        Steps = [.. Chain.Steps.Where(step => graph.Steps[step].Class == index)];
        Entries = [.. Chain.Entries.Where(entry => graph.Steps[entry.Step].Class == index)];
        ArrivalRate = Entries.Sum(entry => entry.Rate);
        Stops = [.. Steps.Where(step => graph.Steps[step].IsStation).Select(graph.StationOf)];
        Stations = [.. Stops.Distinct()];

        service = new Distribution?[network.Stations.Count];
        visited = new bool[network.Stations.Count];
        foreach (int place in Stations)
        {
            var station = network.Stations[place];
            visited[place] = true;
            service[place] = Class.Service.GetValueOrDefault(station.Name) ?? station.Service;
        }

        visits = new(SumVisitsByStation);
    }

    /// <summary>The position of the class in <see cref="Network.Classes"/>.</summary>
    public int Index { get; }

    public CustomerClass Class { get; }

    public RoutingChain Chain { get; }

    public bool IsClosed => Chain.IsClosed;

    /// <summary>Its steps of the graph, in increasing order.</summary>
    public int[] Steps { get; }

    /// <summary>The station of each of its steps, those at junctions left out.</summary>
    public int[] Stops { get; }

    /// <summary>The stations that it can come to, each once, in the order of its steps.</summary>
    public int[] Stations { get; }

    /// <summary>Its streams of external arrivals.</summary>
    public Entry[] Entries { get; }

    /// <summary>The rate of its own external arrivals.</summary>
    public double ArrivalRate { get; }

    /// <summary>Mean visits by station: per cycle of its chain if closed, per arrival to its chain if open.</summary>
    public double[] Visits => visits.Value;

    public bool GoesTo(int station) => visited[station];

    public Distribution? ServiceAt(int station) => service[station];

    public double MeanServiceAt(int station) => service[station]?.Mean ?? 0;

    /// <summary>The mean service that one cycle or one arrival needs from a station.</summary>
    public double DemandAt(int station) => Visits[station] * MeanServiceAt(station);

    private double[] SumVisitsByStation()
    {
        double[] byStation = new double[service.Length];
        foreach (int step in Steps.Where(step => graph.Steps[step].IsStation))
            byStation[graph.StationOf(step)] += Chain.VisitsTo(step);
        return byStation;
    }
}

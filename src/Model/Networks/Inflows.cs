namespace Sojourn.Model;

/// <summary>Where the customers that come to each station can have been last, transparent junctions aside.</summary>
internal sealed class Inflows
{
    public Inflows(Network network)
    {
        var graph = network.Graph;
        FromOutside = new bool[network.Stations.Count];
        FromInside = new bool[network.Stations.Count];
        foreach (int station in graph.StationsOf(graph.Stops(graph.Entries.Select(entry => entry.Step))))
            FromOutside[station] = true;
        foreach (var (number, step) in graph.Steps.Index().Where(step => !step.Item.IsTransparent))
        {
            var sentTo = graph.Successors(number).Concat(graph.TaskStarts(number));
            foreach (int next in network.Junctions.Count == 0 ? sentTo : graph.Stops(sentTo))
            {
                if (graph.Steps[next].IsStation && graph.StationOf(next) != step.Station)
                    FromInside[graph.StationOf(next)] = true;
            }
        }
    }

    public bool[] FromOutside { get; }

    /// <summary>From another station or from a fork.</summary>
    public bool[] FromInside { get; }
}

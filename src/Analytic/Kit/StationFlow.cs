using System.Collections.ObjectModel;
using Sojourn.Model;

namespace Sojourn.Analytic.Kit;

/// <summary>The customers of one class at one station. A route that comes there twice makes one flow of both.</summary>
public sealed class StationFlow
{
    private readonly ClassFlow ofClass;
    private readonly Lazy<Departures> departures;

    internal StationFlow(Traffic traffic, ClassFlow ofClass, int station, ClassChain chain)
    {
        this.ofClass = ofClass;
        Traffic = traffic;
        StationIndex = station;
        Chain = chain;
        bool IsHere(Branch way) =>
            way.To != RoutingGraph.Exit && ofClass.Steps.Contains(way.To) && Graph.StationOf(way.To) == station;
        double ShareOf(Entry entry) => traffic.Passages.From(entry.Step).Where(IsHere).Sum(way => way.Probability);
        Entry[] entries = [.. ofClass.Chain.Entries.Where(entry => ShareOf(entry) > 0)];
        ExternalArrivals = [.. entries.Select(entry => entry.Interarrival)];
        ExternalShares = [.. entries.Select(ShareOf)];
        ExternalRate = entries.Sum(entry => ShareOf(entry) * entry.Rate);
        departures = new(ShareOutDepartures);
    }

    /// <summary>The station.</summary>
    public Station Station => Traffic.Network.Stations[StationIndex];

    /// <summary>The class.</summary>
    public CustomerClass Class => ofClass.Class;

    /// <summary>The chain of the class. It, and not the class, says whether the flow is closed.</summary>
    public ClassChain Chain { get; }

    /// <summary>The service time of one visit.</summary>
    public Distribution Service => ofClass.ServiceAt(StationIndex)!;

    /// <summary>Mean visits: per cycle of a closed chain, per arrival to an open one.</summary>
    public double Visits => ofClass.Visits[StationIndex];

    /// <summary>The times between arrivals of each stream that comes here first from outside.</summary>
    public IReadOnlyList<Distribution> ExternalArrivals { get; }

    /// <summary>The part of each of those streams that comes here; 1 unless a junction splits it.</summary>
    public IReadOnlyList<double> ExternalShares { get; }

    /// <summary>The rate of those parts together.</summary>
    public double ExternalRate { get; }

    /// <summary>
    /// The routing probabilities: for each flow that can come straight after this one, the mean number of visits that
    /// one departure brings it. That flow may be of another class.
    /// </summary>
    public IReadOnlyDictionary<StationFlow, double> Next => departures.Value.Next;

    /// <summary>The share of its departures that leave the network.</summary>
    public double ExitProbability => departures.Value.Exit;

    internal Traffic Traffic { get; }

    internal int StationIndex { get; }

    internal int ClassIndex => ofClass.Index;

    private RoutingGraph Graph => Traffic.Network.Graph;

    /// <inheritdoc/>
    public override string ToString() => $"class {Class.Name} at station {Station.Name}";

    private Departures ShareOutDepartures()
    {
        int[] steps = [.. ofClass.Steps.Where(step => Graph.StationOf(step) == StationIndex)];
        OrderedDictionary<StationFlow, double> next = [];
        double exit = 0;
        foreach (int step in steps)
        {
            double share = Visits > 0 ? Graph.VisitsTo(step) / Visits : 1.0 / steps.Length;
            foreach (var (to, probability) in Traffic.Passages.Through(Graph.Branches[step]))
            {
                if (to == RoutingGraph.Exit)
                {
                    exit += share * probability;
                    continue;
                }

                var target = Traffic.FlowOf(Graph.Steps[to]);
                next[target] = next.GetValueOrDefault(target) + (share * probability);
            }
        }

        return new Departures(new ReadOnlyDictionary<StationFlow, double>(next), exit);
    }

    private sealed record Departures(IReadOnlyDictionary<StationFlow, double> Next, double Exit);
}

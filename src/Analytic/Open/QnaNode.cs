using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A station as <see cref="Qna"/> sees it: its classes as one, and visits in a row as one stay.</summary>
internal sealed class QnaNode
{
    /// <summary>Whitt's floor: departures are less regular than nearly constant service would suggest.</summary>
    private const double MinServiceScv = 0.2;

    private readonly Station station;
    private readonly List<(double Rate, double Scv)> externalStreams = [];
    private readonly double stayScv;

    // Sums over the classes, per unit time.
    private double visitRate;
    private double work;
    private double secondMoments;
    private double exitRate;

    public QnaNode(Network network, Passages passages, int index)
    {
        station = network.Stations[index];
        Onward = new double[network.Stations.Count];
        foreach (var flow in network.Visitors(index).Where(flow => flow.Chain.ArrivalRate > 0))
        {
            AddService(flow, index);
            AddDepartures(network.Graph, passages, flow, index);
        }

        AddArrivals(network.Graph, passages, index);
        Feedback = visitRate > 0 ? Onward[index] / visitRate : 0;
        Onward[index] = 0;
        Rate = exitRate + Onward.Sum();
        stayScv = work > 0 && !station.IsDelay ? Feedback + ((1 - Feedback) * VisitScv) : 0;
    }

    /// <summary>The flow to each other station.</summary>
    public double[] Onward { get; }

    /// <summary>The chance that a customer comes straight back.</summary>
    public double Feedback { get; }

    /// <summary>Stays per unit time.</summary>
    public double Rate { get; }

    public double ExternalRate => externalStreams.Sum(stream => stream.Rate);

    public double Load => station.IsDelay ? 0 : work / station.Servers;

    /// <summary>The scv of departures is this, plus (1 - load²) times that of arrivals.</summary>
    public double DepartureScvFromService =>
        Load * Load * (1 + ((Math.Max(stayScv, MinServiceScv) - 1) / Math.Sqrt(station.Servers)));

    private double VisitScv => Math.Max(0, (secondMoments / work * (visitRate / work)) - 1);

    /// <summary>How much of their variability streams of these rates keep as they merge; the rest is Poisson.</summary>
    public double MergeWeight(IReadOnlyList<double> rates)
    {
        double total = rates.Sum();
        double effectiveStreams = 1 / rates.Sum(rate => Math.Pow(rate / total, 2));
        return 1 / (1 + (4 * Math.Pow(1 - Load, 2) * (effectiveStreams - 1)));
    }

    /// <summary>The scv of the streams from outside, merged.</summary>
    public double ExternalScv()
    {
        double meanScv = externalStreams.Sum(stream => stream.Rate * stream.Scv) / ExternalRate;
        double weight = MergeWeight([.. externalStreams.Select(stream => stream.Rate)]);
        return double.Lerp(1, meanScv, weight);
    }

    public double WaitPerVisit(double arrivalScv) => Load == 0 ? 0 : MeanWaiting(arrivalScv) / visitRate;

    private double MeanWaiting(double arrivalScv)
    {
        if (station.Servers > 1)
        {
            double ifExponential = new SharedStation(station, work).Given(0).OpenWaiting;
            return (arrivalScv + stayScv) / 2 * ifExponential;
        }

        var queue = new SingleServer(Rate, arrivalScv, work / Rate, stayScv);
        return Rate * (arrivalScv < 1 ? queue.KramerLangenbachBelzWait : queue.KingmanWait);
    }

    private void AddService(ClassFlow flow, int index)
    {
        var service = flow.ServiceAt(index)!;
        double rate = flow.Chain.ArrivalRate * flow.Visits[index];
        visitRate += rate;
        work += rate * service.Mean;
        secondMoments += rate * (service.Variance + (service.Mean * service.Mean));
    }

    /// <summary>A junction that splits a stream thins it, which takes its scv towards 1.</summary>
    private void AddArrivals(RoutingGraph graph, Passages passages, int index)
    {
        bool IsHere(Branch way) => way.To != RoutingGraph.Exit && graph.StationOf(way.To) == index;
        foreach (var entry in graph.Entries.Where(entry => entry.Rate > 0))
        {
            double share = passages.From(entry.Step).Where(IsHere).Sum(way => way.Probability);
            if (share > 0)
                externalStreams.Add((share * entry.Rate, (share * entry.Interarrival.Scv) + (1 - share)));
        }
    }

    private void AddDepartures(RoutingGraph graph, Passages passages, ClassFlow flow, int index)
    {
        foreach (int step in flow.Steps.Where(step => graph.StationOf(step) == index))
        {
            foreach (var (to, probability) in passages.Through(graph.Branches[step]))
            {
                double rate = flow.Chain.ArrivalRate * graph.VisitsTo(step) * probability;
                if (to == RoutingGraph.Exit)
                    exitRate += rate;
                else
                    Onward[graph.StationOf(to)] += rate;
            }
        }
    }
}

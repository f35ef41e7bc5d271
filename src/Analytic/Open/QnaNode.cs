using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A station as <see cref="Qna"/> sees it: the classes merged into one, and visits in a row joined into one stay.</summary>
internal sealed class QnaNode
{
    private readonly Station station;
    private readonly double visitRate;
    private readonly double work;
    private readonly double serviceScv;

    public QnaNode(Network network, int index)
    {
        station = network.Stations[index];
        Onward = new double[network.Stations.Count];
        double secondMoments = 0,
            exits = 0;
        foreach (var path in network.Visitors(index).Where(path => path.ArrivalRate > 0))
        {
            var service = path.ServiceAt(index)!;
            double flow = path.ArrivalRate * path.Visits[index];
            (visitRate, work, secondMoments) = (
                visitRate + flow,
                work + (flow * service.Mean),
                secondMoments + (flow * (service.Variance + (service.Mean * service.Mean)))
            );
            External.AddRange(
                path.Entries.Where(entry => network.Graph.StationOf(entry.Step) == index)
                    .Select(entry => (entry.Rate, entry.Interarrival.Scv))
            );
            foreach (int step in path.Steps.Where(step => network.Graph.StationOf(step) == index))
            {
                foreach (var (to, probability) in network.Graph.Branches[step])
                    (to == RoutingGraph.Exit ? ref exits : ref Onward[network.Graph.StationOf(to)]) +=
                        path.ArrivalRate * network.Graph.VisitsTo(step) * probability;
            }
        }

        Feedback = visitRate > 0 ? Onward[index] / visitRate : 0;
        Onward[index] = 0;
        Rate = exits + Onward.Sum();
        serviceScv =
            work > 0 && !station.IsDelay
                ? Feedback + ((1 - Feedback) * Math.Max(0, (secondMoments / work * (visitRate / work)) - 1))
                : 0;
    }

    /// <summary>The streams that come from outside.</summary>
    public List<(double Rate, double Scv)> External { get; } = [];

    /// <summary>The flow to each other station.</summary>
    public double[] Onward { get; }

    /// <summary>The chance that a customer comes straight back.</summary>
    public double Feedback { get; }

    /// <summary>Stays per unit time.</summary>
    public double Rate { get; }

    public double Load => station.IsDelay ? 0 : work / station.Servers;

    /// <summary>The scv of departures is this, plus (1 - load²) times that of arrivals.</summary>
    public double DepartureScvFromService =>
        Load * Load * (1 + ((Math.Max(serviceScv, 0.2) - 1) / Math.Sqrt(station.Servers)));

    /// <summary>How much of their own variability streams of these rates keep when they merge here; the rest becomes Poisson.</summary>
    public double MergeWeight(IReadOnlyList<double> rates)
    {
        double total = rates.Sum(),
            streams = 1 / rates.Sum(rate => Math.Pow(rate / total, 2));
        return 1 / (1 + (4 * Math.Pow(1 - Load, 2) * (streams - 1)));
    }

    public double WaitPerVisit(double arrivalScv)
    {
        if (Load == 0)
            return 0;
        var queue = new SingleServer(Rate, arrivalScv, work / Rate, serviceScv);
        double waiting =
            station.Servers > 1
                ? (arrivalScv + serviceScv) / 2 * new SharedStation(station, work).Given(0).OpenWaiting
                : Rate * (arrivalScv < 1 ? queue.KramerLangenbachBelzWait : queue.KingmanWait);
        return waiting / visitRate;
    }
}

using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Analytic;

/// <summary>One FCFS station with phase-type or MAP arrivals and phase-type service.</summary>
internal static class MatrixGeometric
{
    private const double MaxSeconds = 20;

    /// <summary>The error of the balance grows by the mean length of the queue in the figures.</summary>
    private const double Tolerance = 1e-7;

    public static readonly Method Method = new(
        "matrix-geometric",
        "Exact: one FCFS station with phase-type or MAP arrivals, phase-type service and any servers",
        "Latouche and Ramaswami (1999), Introduction to Matrix Analytic Methods in Stochastic Modeling",
        WhyNot,
        Solve
    )
    {
        Supports = new HashSet<Feature>
        {
            Feature.OpenClasses,
            Feature.SeveralServers,
            Feature.GeneralService,
            Feature.RenewalArrivals,
            Feature.MarkovArrivals,
            Feature.Loss,
        },
    };

    /// <summary>About how many seconds one core needs; infinite if a time has no phases.</summary>
    public static double Cost(Network network)
    {
        var station = network.Stations[0];
        if (Arrivals(network) is not { } arrivals || Service(network) is not { } service)
            return double.PositiveInfinity;
        return PhaseQueue.Work(arrivals.Count, service.Count, station.Servers, Room(network))
            / WorkAllowance.VisitsPerSecond;
    }

    private static int? Room(Network network) => network.Stations[0].Capacity;

    private static ArrivalPhases? Arrivals(Network network) =>
        ArrivalPhases.Of(network.Flows[0].Entries[0].Interarrival);

    private static PhaseType? Service(Network network) => PhaseType.Of(network.Flows[0].ServiceAt(0)!, _ => null);

    private static string? WhyNot(Network network)
    {
        if (LoneStation.WhyNot(network) is string reason)
            return reason;
        if (Arrivals(network) is null)
            return "the times between arrivals are not made of exponential phases";
        if (Service(network) is null)
            return $"service at {Needs.Name(network, 0)} is not made of exponential phases";
        double seconds = Cost(network);
        return seconds <= MaxSeconds
            ? null
            : Invariant($"its phases, servers and places would take about {seconds:G2} s; the limit is {MaxSeconds} s");
    }

    private static Solution Solve(Network network, SolveOptions options)
    {
        var service = Service(network)!;
        var kernel = new QuasiBirthDeath(new(4 * MaxSeconds * WorkAllowance.VisitsPerSecond), options.Cancellation);
        var queue = new PhaseQueue(Arrivals(network)!, service, network.Stations[0].Servers, Room(network), kernel);
        CheckBalance(queue, network.Flows[0]);
        var means = new MeanValues(network);
        means[0, 0] = new Occupancy(queue.Throughput, queue.Serving, queue.Waiting, Lost: queue.Lost);
        if (Room(network) is null)
            means[0, 0] = means[0, 0] with { Throughput = network.Flows[0].ArrivalRate };
        means.SetProbabilities(0, queue.ByNumberPresent());
        var times = new Lazy<VisitTimes>(() => Times(queue, service, options.Cancellation));
        return TimeFigures.AddForLoneStation(means.ToSolution(SolutionKind.Exact), network, options, _ => times.Value);
    }

    /// <summary>The kernel is told neither the arrival rate nor the mean service time, so they test it.</summary>
    private static void CheckBalance(PhaseQueue queue, ClassFlow flow)
    {
        double ofArrivals = Math.Abs(((queue.Throughput + queue.Lost) / flow.ArrivalRate) - 1);
        double ofServers = Math.Abs((queue.Serving / (queue.Throughput * flow.MeanServiceAt(0))) - 1);
        double rounding = queue.Chances.Tail is null ? 0 : 1e-15 * queue.Waiting;
        if (!(ofArrivals + ofServers + rounding <= Tolerance))
            throw new NoAnswerException("its solution does not balance to the digits that are printed");
    }

    private static VisitTimes Times(PhaseQueue queue, PhaseType service, CancellationToken cancellation)
    {
        double served = queue.Throughput / (queue.Throughput + queue.Lost);
        var wait = queue.WaitingChance > 0 ? queue.WaitPhases() : null;
        return PhaseLaw.OfVisit(queue.WaitingChance, wait, service, cancellation) with { ServedShare = served };
    }
}

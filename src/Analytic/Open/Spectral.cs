using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Analytic;

/// <summary>One FCFS station with any renewal arrivals and any service. See docs/derivations/spectral.md.</summary>
internal static class Spectral
{
    private const int MostLevels = 100_000;

    /// <summary>
    /// The change over the last degrees above which the answer has a warning, and above which there is none.
    /// </summary>
    private const double Doubtful = 0.02;
    private const double Unsettled = 0.25;

    public static readonly Method Method = new(
        "spectral",
        "One FCFS station with any renewal arrivals, service times and servers, with or without a capacity",
        "Sojourn's own: a Galerkin expansion in the ages of the arrival and the services",
        WhyNot,
        Solve
    )
    {
        Supports = new HashSet<Feature>(RenewalStation.Features) { Feature.Loss },
    };

    private static string? WhyNot(Network network)
    {
        if (RenewalStation.WhyNotWithVariances(network) is string reason)
            return reason;
        var station = new RenewalStation(network);
        if (station.Gap.IsConstant && station.Service.IsConstant)
            return "both times are constant; needs one that varies";
        return (station.Capacity ?? station.Servers) > MostLevels
            ? $"needs at most {MostLevels} servers and places"
            : null;
    }

    private static Solution Solve(Network network, SolveOptions options)
    {
        var station = new RenewalStation(network);
        var (queue, change) = new DegreeLadder(station, options.Cancellation).Climb();
        string figures = station.Capacity is null ? "the wait" : "the wait or the loss";
        if (!(change <= Unsettled))
            throw new NoAnswerException($"{figures} does not settle as the degree of its expansion rises");

        double lost = station.Rate * queue.Lost / (queue.Throughput + queue.Lost);
        double throughput = station.Rate - lost;
        var means = new MeanValues(network);
        means[0, 0] = new Occupancy(throughput, throughput * station.Service.Mean, queue.Waiting, Lost: lost);
        means.SetProbabilities(0, queue.ByNumberPresent());
        double percent = Math.Max(0.001, 100 * change);
        string moved = Invariant($"{figures} moved by at most {percent:0.###}% over the last three degrees");
        var solution = means.ToSolution(SolutionKind.Approximate);
        solution =
            change > Doubtful
                ? solution with
                {
                    Warnings = [$"{moved}, and the error may be several times that"],
                }
                : solution with
                {
                    Notes = [moved],
                };
        return station.WithWaitingChance(solution, Math.Clamp(queue.WaitingChance, 0, 1), options);
    }
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// GI/G/1 with a bounded service, and GI/D/c, whose servers take customers in turn and so each see every c-th arrival.
/// The wait is the highest point of a random walk.
/// </summary>
internal static class Spitzer
{
    private const int FewestCells = 1 << 12;
    private const int MostCells = 1 << 17;

    /// <summary>
    /// The relative change between grids at which refining stops, and the most that the finest may have.
    /// </summary>
    private const double Settled = 1e-6;
    private const double Tolerance = 1e-4;

    public static readonly Method Method = new(
        "spitzer",
        "Exact: renewal arrivals at FCFS servers of one constant time, or at one server of any bounded time",
        "After Spitzer's identity for the maximum of a random walk, on a refined grid",
        WhyNot,
        Solve
    )
    {
        Supports = RenewalStation.Features,
    };

    private static string? WhyNot(Network network)
    {
        if (RenewalStation.WhyNot(network) is string reason)
            return reason;
        var station = new RenewalStation(network);
        if (NobodyWaits(station))
            return null;
        if (station.Servers > 1 && !station.Service.IsConstant)
            return $"service at {Needs.Name(network, 0)} varies; with several servers it must be constant";
        return double.IsFinite(Longest(station.Service))
            ? null
            : $"service at {Needs.Name(network, 0)} has no upper bound";
    }

    private static Solution Solve(Network network, SolveOptions options)
    {
        var station = new RenewalStation(network);
        if (NobodyWaits(station))
            return station.WithWait(0, 0, SolutionKind.Exact, options);

        var walk = new WaitingWalk(station, Longest(station.Service), options.Cancellation);
        var (wait, chance, change) = Refine(walk);
        if (!(change <= Tolerance))
            throw new NoAnswerException("its wait does not settle on the finest grid");

        // A grid cannot tell whether a walk that steps between exact values ends at 0 or just beside it.
        bool knowsChance = HasDensity(station.Gap) || HasDensity(station.Service);
        return station.WithWait(wait, knowsChance ? chance : null, SolutionKind.Exact, options);
    }

    /// <summary>
    /// Rounding adds an error in the square of the spacing, which Richardson's extrapolation removes.
    /// </summary>
    private static (double Wait, double Chance, double Change) Refine(WaitingWalk walk)
    {
        static double Extrapolated(double coarse, double fine) => ((4 * fine) - coarse) / 3;
        var coarse = walk.OnGrid(FewestCells);
        double previous = coarse.Wait;
        for (int cells = 2 * FewestCells; ; cells *= 2)
        {
            var fine = walk.OnGrid(cells);
            double wait = Extrapolated(coarse.Wait, fine.Wait);
            double change = wait > 0 ? Math.Abs((previous / wait) - 1) : double.PositiveInfinity;
            if (change <= Settled || cells == MostCells)
                return (wait, Math.Clamp(Extrapolated(coarse.Chance, fine.Chance), 0, 1), change);
            (coarse, previous) = (fine, wait);
        }
    }

    private static bool NobodyWaits(RenewalStation station) =>
        Longest(station.Service) <= station.Servers * Least(station.Gap);

    private static double Longest(Distribution time) =>
        time switch
        {
            { IsConstant: true } => time.Mean,
            Uniform uniform => uniform.Max,
            Triangular triangular => triangular.Max,
            Empirical measured => measured.Values.Max(),
            Sum sum => sum.Parts.Sum(Longest),
            Mixture mixture => mixture.Parts.Max(Longest),
            _ => double.PositiveInfinity,
        };

    /// <summary>A time that is never undercut.</summary>
    private static double Least(Distribution time) =>
        time switch
        {
            Sum sum => sum.Parts.Sum(Least),
            Mixture mixture => mixture.Parts.Min(Least),
            { IsConstant: true } or Uniform or Triangular or Empirical or Pareto => TimePoints.Shortest(time),
            _ => 0,
        };

    private static bool HasDensity(Distribution time) =>
        time switch
        {
            { IsConstant: true } or Empirical => false,
            Sum sum => sum.Parts.Any(HasDensity),
            Mixture mixture => mixture.Parts.All(HasDensity),
            _ => true,
        };
}

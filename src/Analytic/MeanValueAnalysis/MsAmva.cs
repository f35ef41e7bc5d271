using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Analytic;

/// <summary>
/// Suri, Sahu and Vernon's approximate mean value analysis for closed networks with multi-server stations.
/// </summary>
public static class MsAmva
{
    internal static readonly Method Method = new(
        "ms-amva",
        "Closed networks with multi-server stations, one class or many",
        "Suri, Sahu and Vernon, "
            + "Approximate Mean Value Analysis for Closed Queuing Networks with Multiple-Server Stations",
        ClosedNetwork.WhyNot,
        (network, options) => SolveChecked(new ClosedNetwork(network), options.Cancellation)
    )
    {
        Supports = ClosedNetwork.Supported,
    };

    /// <summary>Solves the equations of section 4, with (19) for several classes.</summary>
    public static Solution Solve(Network network) => Method.Solve(network);

    /// <inheritdoc cref="Solve(Network)"/>
    public static Solution Solve(Network network, SolveOptions options) => Method.Solve(network, options);

    /// <summary>The exponent b(C) in the correction factor (17).</summary>
    internal static double Exponent(int servers) => 4.464 * (Math.Pow(servers, 0.676) - 1);

    /// <summary>The correction factor (17), Y = ρ^b / C; 0 where there is a server for everyone.</summary>
    private static Interference CorrectionFactor(int servers, double population) =>
        population <= servers ? Interference.None : new Interference(1.0 / servers, servers, Exponent(servers));

    private static Solution SolveChecked(ClosedNetwork closed, CancellationToken cancellation)
    {
        double population = closed.Population.Sum();
        var factors = closed.Network.Stations.Select(station => CorrectionFactor(station.Servers, population));
        var equations = new SchweitzerEquations(closed, [.. factors]);
        equations.Solve(cancellation);

        double[] throughput = [.. equations.Throughput];
        var solution = closed.ToSolution(throughput, equations.Wait);
        if (!MayHaveSeveralSolutions(closed, population) || !equations.TryFindAnother(throughput, cancellation))
            return solution;

        string warning = AmbiguityWarning(closed, throughput, equations.Throughput);
        return solution with { Warnings = [.. solution.Warnings, warning] };
    }

    /// <summary>Several have been seen only where multi-server queues meet times that differ by class.</summary>
    private static bool MayHaveSeveralSolutions(ClosedNetwork closed, double population)
    {
        bool IsMultiServerQueue(Station station) => station.Servers > 1 && station.Servers < population;
        static bool DifferByClass(double[] times) => times.Where(time => time > 0).Distinct().Count() > 1;

        return closed.Network.Stations.Any(IsMultiServerQueue) && closed.Service.Any(DifferByClass);
    }

    private static string AmbiguityWarning(ClosedNetwork closed, double[] reported, double[] other)
    {
        double Gap(int c) => Math.Abs(Math.Log(other[c] / reported[c]));

        int worst = Enumerable.Range(0, closed.Classes).MaxBy(Gap);
        return $"the equations have more than one solution: another gives class {closed.ClassName(worst)} "
            + Invariant($"a throughput of {other[worst]:G4}, not {reported[worst]:G4}; simulate this network");
    }
}

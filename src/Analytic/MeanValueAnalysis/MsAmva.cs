using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Suri, Sahu and Vernon's approximate mean value analysis for closed networks with multi-server stations.</summary>
public static class MsAmva
{
    internal static readonly Method Method = new(
        "ms-amva",
        "Closed networks with multi-server stations, one class or many",
        "Suri, Sahu and Vernon, Approximate Mean Value Analysis for Closed Queuing Networks with Multiple-Server Stations",
        ClosedNetwork.WhyNot,
        (network, options) => SolveChecked(new ClosedNetwork(network), options.Cancellation)
    )
    {
        Supports = ClosedNetwork.Supported,
    };

    /// <summary>Solves the equations of section 4, with (19) for several classes.</summary>
    public static Solution Solve(Network network) => Method.Solve(network);

    /// <summary>The exponent b(C) in the correction factor (17), Y = ρ^b / C.</summary>
    internal static double Exponent(int servers) => 4.464 * (Math.Pow(servers, 0.676) - 1);

    private static Solution SolveChecked(ClosedNetwork closed, CancellationToken cancellation)
    {
        double population = closed.Population.Sum();
        var equations = new SchweitzerEquations(
            closed,
            [
                .. closed.Network.Stations.Select(station =>
                    population <= station.Servers
                        ? Interference.None
                        : new Interference(1.0 / station.Servers, station.Servers, Exponent(station.Servers))
                ),
            ]
        );
        equations.Solve(cancellation);
        double[] throughput = [.. equations.Throughput];
        var solution = closed.ToSolution(throughput, equations.Wait);
        return MayHaveSeveralSolutions(closed, population) && equations.TryFindAnother(throughput, cancellation)
            ? solution with
            {
                Warnings = [.. solution.Warnings, Ambiguity(closed, throughput, equations.Throughput)],
            }
            : solution;
    }

    /// <summary>Several have been seen only where multi-server queues meet service times that differ by class.</summary>
    private static bool MayHaveSeveralSolutions(ClosedNetwork closed, double population) =>
        closed.Network.Stations.Any(station => station.Servers > 1 && station.Servers < population)
        && closed.Service.Any(times => times.Where(time => time > 0).Distinct().Count() > 1);

    private static string Ambiguity(ClosedNetwork closed, double[] reported, double[] other)
    {
        int c = Enumerable.Range(0, closed.Classes).MaxBy(i => Math.Abs(Math.Log(other[i] / reported[i])));
        return FormattableString.Invariant(
            $"the equations have more than one solution: another gives class {closed.Network.Classes[closed.ClassIndex(c)].Name} a throughput of {other[c]:G4}, not {reported[c]:G4}; simulate this network"
        );
    }
}

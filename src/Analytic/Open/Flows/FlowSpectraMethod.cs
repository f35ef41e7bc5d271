using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Open networks with general times, with each flow known by its variability at every time scale.</summary>
internal static class FlowSpectraMethod
{
    private const int MaxStations = 120;

    public static readonly Method Method = Describe(WhyNot);

    /// <summary>The same, only for the networks on which it was measured to beat a chain on fitted phases.</summary>
    public static readonly Method OfOneClass = Describe(network => WhyNotOfOneClass(network) ?? WhyNot(network));

    private static Method Describe(Func<Network, string?> whyNot) =>
        new(
            "flow-spectra",
            "Open networks with general times, from the variability of each flow at every time scale",
            "Sojourn's own, on Spitzer's identity",
            whyNot,
            Solve
        )
        {
            Supports = new HashSet<Feature>(Qna.Method.Supports) { Feature.MarkovArrivals },
        };

    private static string? WhyNotOfOneClass(Network network) =>
        network is { Stations.Count: > 1, Classes.Count: 1 } && Warnings(network).Count == 0
            ? null
            : "needs one class of renewal arrivals, routed by chance among several stations";

    private static List<string> Warnings(Network network)
    {
        List<string> warnings = [];
        if (network.Features.Contains(Feature.MarkovArrivals))
            warnings.Add("only the correlations of the arrival process count, so waits in its bursts can be far off");
        int[] visited = [.. network.Graph.Steps.Where(step => step.IsStation).Select(step => step.Station)];
        if (network.Stations.Count > 1 && visited.Distinct().Count() < visited.Length)
            warnings.Add("all visits to a station are routed alike, which overstates the variability of fixed routes");
        return warnings;
    }

    private static string? WhyNot(Network network) =>
        network.Stations.Count > MaxStations
            ? $"the network has {network.Stations.Count} stations; needs at most {MaxStations}"
            : PooledNetwork.WhyNot(network);

    private static Solution Solve(Network network, SolveOptions options)
    {
        var pooled = new PooledNetwork(network);
        var spectra = new SpectralNetwork(pooled, options.Cancellation);
        double[] waits = [.. pooled.Stations.Select((_, place) => spectra.Wait(place))];
        return pooled.ToSolution(waits) with { Warnings = Warnings(network) };
    }
}

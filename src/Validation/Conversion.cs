using Sojourn.Analytic;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>Rewrites a model as our own file, and a JMT what-if analysis as an experiment.</summary>
internal static class Conversion
{
    /// <param name="network">The model as read.</param>
    /// <param name="imported">The JMT model that it came from, if any.</param>
    /// <param name="modelOnly">Whether to leave a what-if analysis out.</param>
    public static Tree Of(Network network, JmtModel? imported, bool modelOnly)
    {
        if (imported is not { WhatIf: { } whatIf } || modelOnly)
            return imported?.ToTree() ?? ModelTree.Of(network);
        bool solvable = Auto.Method.WhyNot(network) is null;
        var vary = new Tree { { whatIf.Parameter, whatIf.Values.Distinct().ToArray() } };
        return new()
        {
            { "title", network.Name },
            { "model", imported.ToTree() },
            { "vary", vary },
            { "methods", new[] { solvable ? Auto.Method.Name : Simulator.Name } },
            { "reference", solvable && imported.IsSimulated ? Simulator.Name : "auto" },
            { "measures", imported.Measures.Count > 0 ? imported.Measures : UsualMeasures(network) },
        };
    }

    private static List<Tree> UsualMeasures(Network network)
    {
        Tree Of(Metric metric, string? station) =>
            new()
            {
                { "station", station },
                { "class", network.Classes.Count > 1 ? "*" : null },
                { "metric", Keyword.Of(metric) },
            };

        Metric[] ofNetwork = [Metric.Throughput, Metric.ResponseTime];
        Metric[] ofStations = [Metric.Throughput, Metric.Utilization, Metric.Population, Metric.ResponseTime];
        return [.. ofNetwork.Select(metric => Of(metric, null)), .. ofStations.Select(metric => Of(metric, "*"))];
    }
}

using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Parts that several families share.</summary>
internal static class Layouts
{
    public static ScoredFigure Throughput { get; } = new("throughput", new Measure(Metric.Throughput));

    public static string[] Names(int stations) => [.. Enumerable.Range(1, stations).Select(number => $"s{number}")];

    public static IEnumerable<ScoredFigure> ByClass(Network network, string ranking, Metric metric) =>
        network.Classes.Select(customers => new ScoredFigure(ranking, new Measure(metric, Class: customers.Name)));
}

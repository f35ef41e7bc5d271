using System.Xml.Linq;
using Sojourn.Model;

namespace Sojourn.Reporting;

/// <summary>The phrases that the parts of a model's page share.</summary>
internal static class ModelWording
{
    public const string WholeNetwork = "(network)";

    public static string Words(MetricName metric) => metric.ToString().Replace('_', ' ');

    public static string Words(Measure measure) =>
        Words(measure.MetricName) + measure.ToString()[measure.MetricName.ToString().Length..];

    public static string Where(string? station) => station is null ? "in the whole network" : $"at {station}";

    public static string Describe(SimulationRun run) =>
        FormattableString.Invariant($"{run.Completions:N0} completions, seed {run.Seed}");

    /// <summary>A figure that has no file of its own.</summary>
    public static Figure Captioned(XElement svg, string caption) => new("", "", caption, Svg.Titled(svg, caption));
}

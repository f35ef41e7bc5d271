using Sojourn.Model;

namespace Sojourn.Reporting;

/// <summary>Metrics and measures as a report names them.</summary>
internal static class Wording
{
    public static string Of(MetricName metric) => OfKeyword(metric.ToString());

    public static string Of(Measure measure) =>
        Of(measure.MetricName.ToString(), $"{measure.State}", measure.Station ?? "", measure.Class ?? "")
        + Part(", period ", $"{measure.Period}");

    /// <summary>A measure from its cells in a table, of which all but the metric may be empty.</summary>
    public static string Of(string metric, string state, string station, string customers) =>
        OfKeyword(metric) + Part(" of ", state) + Part(" at ", station) + Part(", class ", customers);

    private static string OfKeyword(string keyword) => keyword.Replace('_', ' ');

    private static string Part(string lead, string name) => name.Length > 0 ? lead + name : "";
}

using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Metrics, measures and cases as a report names them.</summary>
internal static class Wording
{
    public static string Of(MetricName metric) => OfKeyword(metric.ToString());

    public static string Of(Measure measure) =>
        Of(measure.MetricName.ToString(), $"{measure.State}", measure.Station ?? "", measure.Class ?? "")
        + Part(", period ", $"{measure.Period}");

    /// <summary>A measure from its cells in a table, of which all but the metric may be empty.</summary>
    public static string Of(string metric, string state, string station, string customers) =>
        OfKeyword(metric) + Part(" of ", state) + Part(" at ", station) + Part(", class ", customers);

    /// <summary>A case by its parameters, after its label if that is a name and no mere number.</summary>
    public static string CaseOf(ErrorRow row)
    {
        string settings = string.Join(", ", row.Parameters.Select(pair => Setting(pair.Key, pair.Value)));
        bool isNumbered = row.Case.All(char.IsAsciiDigit);
        if (settings.Length == 0)
            return isNumbered ? $"case {row.Case}" : row.Case;
        return isNumbered ? settings : $"{row.Case}: {settings}";
    }

    /// <summary>A row's case, and what tells the row from the case's others of its metric.</summary>
    public static string PlaceOf(ErrorRow row)
    {
        var measure = row.Measure;
        string where = Part("; at ", measure.Station ?? "") + Part("; class ", measure.Class ?? "");
        return CaseOf(row) + where + Part("; state ", $"{measure.State}") + Part("; period ", $"{measure.Period}");
    }

    public static string Setting(string parameter, string value) => $"{parameter} = {Shortened(value)}";

    /// <summary>
    /// A drawn parameter has more digits than a reader wants, and errors.csv keeps them. A load of 0.99999 keeps its
    /// own, since 1 would be another thing.
    /// </summary>
    public static string Shortened(string value)
    {
        if (value.Length <= 6 || !Expression.IsNumber(value, out double number))
            return value;
        string rounded = Digits.Significant(number, 4);
        return rounded.Trim('-', '0', '.').Length >= 2 ? rounded : value;
    }

    private static string OfKeyword(string keyword) => keyword.Replace('_', ' ');

    private static string Part(string lead, string name) => name.Length > 0 ? lead + name : "";
}

namespace Sojourn.Formats;

/// <summary>A distribution as a model file writes it, with the mean that JMT shows for it.</summary>
internal sealed record JmtTime(Tree Keys, double Mean, int Line)
{
    private static readonly string[] TimeKeys =
    [
        "mean",
        "value",
        "values",
        "min",
        "max",
        "minimum",
        "standard_deviation",
    ];
    private static readonly string[] RateKeys = ["rate", "phase_rate", "rates", "generator", "d0", "d1"];

    public bool IsExponential => Keys["type"] is "exponential";

    public bool IsTrace => Keys["type"] is "trace";

    public double Rate => Keys["rate"] as double? ?? 1 / Mean;

    public static JmtTime Of(string type, double mean, int line, params (string Key, object? Value)[] keys) =>
        new(new Tree([("type", type), .. keys]), mean, line);

    public static JmtTime Zero(int line) => Of("deterministic", 0, line, ("value", 0.0));

    public static JmtTime WithRate(double rate, int line) => Of("exponential", 1 / rate, line, ("rate", rate));

    public static JmtTime WithMean(double mean, int line) =>
        mean == 0 ? Zero(line) : Of("exponential", mean, line, ("mean", mean));

    /// <summary>The same shape, stretched in time by a parameter.</summary>
    /// <param name="parameter">The parameter's name.</param>
    /// <param name="inModel">Its value in the model as stored, at which the time is unchanged.</param>
    /// <param name="isRate">Whether times shrink as the parameter grows.</param>
    public JmtTime Stretched(string parameter, double inModel, bool isRate)
    {
        object Follow(double value, bool growsWithIt)
        {
            if (value == 0)
                return 0.0;
            if (!growsWithIt)
                return $"{Cells.Number(value * inModel)} / {parameter}";
            return value == inModel ? parameter : $"{Cells.Number(value / inModel)} * {parameter}";
        }

        object? Stretch(string key, object? value)
        {
            if (!TimeKeys.Contains(key) && !RateKeys.Contains(key))
                return value;
            bool growsWithIt = RateKeys.Contains(key) == isRate;
            if (value is double[][] rows)
                return rows.Select(row => Stretch(key, row)).ToArray();
            if (value is double[] several)
                return several.Select(one => Follow(one, growsWithIt)).ToArray();
            return Follow((double)value!, growsWithIt);
        }

        return this with
        {
            Keys = new Tree(Keys.Select(entry => (entry.Key, Stretch(entry.Key, entry.Value)))),
        };
    }
}

namespace Sojourn.Validation;

/// <summary>Arithmetic over named quantities, whose range is found at every combination of their ends.</summary>
internal sealed class CombinedQuantity(Formula formula, OrderedDictionary<string, Quantity> parts)
{
    public Estimate Evaluate(IReadOnlyList<ErrorRow> rows, IReadOnlyList<FitResult> fits)
    {
        Estimate[] values = [.. parts.Values.Select(part => part.Evaluate(rows, fits))];
        double value = formula.Evaluate(name => values[parts.IndexOf(name)].Value);
        double[] corners = [.. Enumerable.Range(0, 1 << values.Length).Select(corner => AtCorner(corner, values))];
        return Estimate.Spanning(value, corners);
    }

    /// <summary>Bit i of a corner says whether part i is at its high end.</summary>
    private double AtCorner(int corner, Estimate[] values) =>
        formula.Evaluate(name =>
        {
            int part = parts.IndexOf(name);
            bool isHigh = (corner & (1 << part)) != 0;
            return isHigh ? values[part].High : values[part].Low;
        });
}

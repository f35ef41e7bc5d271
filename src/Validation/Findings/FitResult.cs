using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>One fitted curve. Its coefficients are NaN if the fit did not converge.</summary>
internal sealed record FitResult(
    Fit Fit,
    double GroupValue,
    OrderedDictionary<string, double> Coefficients,
    IReadOnlyList<(double X, double Y, double Fitted)> Points
)
{
    public static readonly string[] Header = ["experiment", "fit", "group", "coefficient", "value", "x", "y", "fitted"];

    public string Group => Fit.Per is null ? "" : $"{Fit.Per}={Cells.Number(GroupValue)}";

    public IEnumerable<object?[]> ToCells(string experiment)
    {
        foreach (var (name, value) in Coefficients)
            yield return [experiment, Fit.Name, Group, name, value, null, null, null];
        foreach (var (x, y, fitted) in Points)
            yield return [experiment, Fit.Name, Group, null, null, x, y, fitted];
    }
}

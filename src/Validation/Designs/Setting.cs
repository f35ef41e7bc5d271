using System.Globalization;
using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>The value of one parameter in one case: a number, or a word for the model to look up.</summary>
internal sealed record Setting(Scalar Node, double? Number)
{
    public string Text => Node.Text;

    public static Setting Of(double number, Node from) =>
        new(new Scalar(from.File, from.Line, from.Path, Cells.Number(number)), number);

    /// <summary>
    /// Drops the last digits of a computed value, so that a grid has 0.3 and not 0.30000000000000004.
    /// </summary>
    public static double Round(double number, int digits)
    {
        string text = number.ToString("E" + (digits - 1), CultureInfo.InvariantCulture);
        return double.Parse(text, CultureInfo.InvariantCulture);
    }

    public static Setting? Read(Node node, Scope scope)
    {
        if (node is not Scalar { IsEmpty: false } scalar)
        {
            string hint = node is Mapping ? "; to vary a distribution, name each one under the model's parameters" : "";
            scope.Faults.Add(node, $"expected a number or a word, not {node}{hint}");
            return null;
        }

        if (!IsConstant(scalar))
            return new Setting(scalar, null);
        return scope.Number(scalar) is double number ? Of(number, scalar) : null;
    }

    /// <summary>
    /// The form in which two values are compared: numbers to ten digits, and words in any letter case.
    /// </summary>
    public static string Key(string text) =>
        Expression.IsNumber(text, out double number)
            ? (number + 0.0).ToString("G10", CultureInfo.InvariantCulture)
            : text.ToLowerInvariant();

    private static bool IsConstant(Scalar scalar)
    {
        try
        {
            return scalar.Expression.Names.Count == 0;
        }
        catch (FormatException)
        {
            return false;
        }
    }
}

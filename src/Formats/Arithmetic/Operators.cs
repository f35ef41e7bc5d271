namespace Sojourn.Formats;

/// <summary>The operators that stand between two values and group from the left.</summary>
internal static class Operators
{
    public static readonly string[] Comparisons = ["<=", ">=", "==", "!=", "<", ">"];

    /// <summary>From the loosest to the tightest. A sign binds tighter still, and ^ tightest.</summary>
    public static readonly string[][] ByPrecedence =
    [
        ["or"],
        ["and"],
        Comparisons,
        ["+", "-"],
        ["*", "/"],
    ];

    public static Func<double, double, double> Of(string symbol) =>
        symbol switch
        {
            "+" => (x, y) => x + y,
            "-" => (x, y) => x - y,
            "*" => (x, y) => x * y,
            "/" => (x, y) => x / y,
            "<" => Test((x, y) => x < y && !Same(x, y)),
            ">" => Test((x, y) => x > y && !Same(x, y)),
            "<=" => Test((x, y) => x < y || Same(x, y)),
            ">=" => Test((x, y) => x > y || Same(x, y)),
            "==" => Test(Same),
            "!=" => Test((x, y) => !Same(x, y)),
            "and" => Test((x, y) => x != 0 && y != 0),
            "or" => Test((x, y) => x != 0 || y != 0),
            _ => throw new ArgumentOutOfRangeException(nameof(symbol), symbol, "It is not an operator."),
        };

    private static Func<double, double, double> Test(Func<double, double, bool> holds) => (x, y) => holds(x, y) ? 1 : 0;

    /// <summary>
    /// Sums of tenths miss their typed value in the last place, which a comparison should not notice.
    /// </summary>
    private static bool Same(double x, double y) =>
        x == y || Math.Abs(x - y) <= 1e-12 * Math.Min(Math.Abs(x), Math.Abs(y));
}

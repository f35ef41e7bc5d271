using System.CommandLine;
using Sojourn.Formats;

namespace Sojourn.Cli;

/// <summary>Options whose values are checked as they are parsed, with a message that says what was needed.</summary>
internal static class TypedOption
{
    public static Option<long?> Whole(string name, string description, long least, long most) =>
        Parsed(name, description, "n", typed => ParseWhole(typed, least, most));

    public static Option<double?> Fraction(string name, string description) =>
        Parsed(name, description, "fraction", ParseFraction);

    /// <summary>An option whose parser throws a <see cref="FormatException"/> that says what it needs.</summary>
    public static Option<T?> Parsed<T>(string name, string description, string helpName, Func<string, T> parse)
        where T : struct =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                string typed = result.Tokens[0].Value;
                try
                {
                    return parse(typed);
                }
                catch (FormatException needs)
                {
                    result.AddError($"{name} needs {needs.Message}, not '{typed}'");
                    return null;
                }
            },
        };

    private static long ParseWhole(string typed, long least, long most)
    {
        if (WholeNumber(typed) is long whole && whole >= least && whole <= most)
            return whole;
        string range = most > int.MaxValue ? $"of at least {least}" : $"from {least} to {most}";
        throw new FormatException($"a whole number {range}");
    }

    /// <summary>Takes 1e6 as well as 1000000.</summary>
    private static long? WholeNumber(string typed)
    {
        if (long.TryParse(typed, out long exact))
            return exact;
        bool isWhole = Expression.IsNumber(typed, out double value) && double.IsInteger(value);
        return isWhole && Math.Abs(value) < 9e18 ? (long)value : null;
    }

    private static double ParseFraction(string typed) =>
        Expression.IsNumber(typed, out double value) && value is > 0 and < 1
            ? value
            : throw new FormatException("a number between 0 and 1, with a decimal point");
}

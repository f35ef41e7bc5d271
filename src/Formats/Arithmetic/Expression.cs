using System.Globalization;

namespace Sojourn.Formats;

/// <summary>Works out some arithmetic, given the value of each name in it.</summary>
internal delegate double Evaluator(Func<string, double> valueOf);

/// <summary>Arithmetic over names, always in real numbers. Comparisons give 1 or 0.</summary>
internal sealed class Expression
{
    private readonly Evaluator evaluate;

    private Expression(string text, Evaluator evaluate, IReadOnlyList<string> names)
    {
        Text = text;
        Names = names;
        this.evaluate = evaluate;
    }

    public string Text { get; }

    /// <summary>The names that it uses.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <exception cref="FormatException">The text is not arithmetic; the message says how to mend it.</exception>
    public static Expression Parse(string text)
    {
        const int Limit = Limits.ExpressionLength;
        if (text.Length > Limit)
            throw new FormatException($"is {text.Length} characters long; the limit for an expression is {Limit}");
        if (IsNumber(text, out double constant))
            return new Expression(text, _ => constant, []);
        var parser = new ExpressionParser(text);
        return new Expression(text, parser.Read(), parser.Names);
    }

    /// <summary>Whether the text is a plain finite number.</summary>
    public static bool IsNumber(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    public static string DecimalCommaMessage(string typed) =>
        $"{Faults.Quote(typed)} has a comma; write a decimal point ({typed.Replace(',', '.')}), "
        + "and no separator for thousands";

    public double Evaluate(Func<string, double> valueOf) => evaluate(valueOf);
}

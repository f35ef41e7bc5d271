using System.Globalization;
using Sojourn.Model;
using Evaluator = System.Func<System.Func<string, double>, double>;

namespace Sojourn.Formats;

/// <summary>
/// Arithmetic over names, always in real numbers. Comparisons give 1 or 0. Precedence from the loosest: or, and,
/// comparisons, + and -, * and /, a sign, ^ (which groups from the right).
/// </summary>
internal sealed class Expression
{
    private static readonly string[][] Levels =
    [
        ["or"],
        ["and"],
        ["<=", ">=", "==", "!=", "<", ">"],
        ["+", "-"],
        ["*", "/"],
    ];

    private readonly Queue<string> tokens = [];
    private readonly List<string> names = [];
    private readonly Evaluator evaluate;
    private int depth;

    private Expression(string text)
    {
        Text = text;
        if (IsNumber(text, out double constant))
        {
            evaluate = _ => constant;
            return;
        }

        tokens = new(Tokens.Split(text));
        evaluate = ReadLevel(0);
        if (tokens.Count > 0)
            throw Unexpected();
    }

    public string Text { get; }

    /// <summary>The names that it uses.</summary>
    public IReadOnlyList<string> Names => names;

    /// <exception cref="FormatException">The text is not arithmetic; the message says how to mend it.</exception>
    public static Expression Parse(string text) =>
        text.Length <= Limits.ExpressionLength
            ? new(text)
            : throw new FormatException(
                $"is {text.Length} characters long; the limit for an expression is {Limits.ExpressionLength}"
            );

    /// <summary>Whether the text is a plain finite number.</summary>
    public static bool IsNumber(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    public static string DecimalCommaMessage(string typed) =>
        $"{Faults.Quote(typed)} has a comma; write a decimal point ({typed.Replace(',', '.')}), and no separator for thousands";

    public double Evaluate(Func<string, double> valueOf) => evaluate(valueOf);

    private static Evaluator Combine(string symbol, Evaluator a, Evaluator b)
    {
        // Sums of tenths differ from their typed value in the last place, which a comparison should not notice.
        static bool Same(double x, double y) => x == y || Math.Abs(x - y) <= 1e-12 * Math.Min(Math.Abs(x), Math.Abs(y));
        Evaluator Test(Func<double, double, bool> test) => at => test(a(at), b(at)) ? 1 : 0;
        return symbol switch
        {
            "+" => at => a(at) + b(at),
            "-" => at => a(at) - b(at),
            "*" => at => a(at) * b(at),
            "/" => at => a(at) / b(at),
            "<" => Test((x, y) => x < y && !Same(x, y)),
            ">" => Test((x, y) => x > y && !Same(x, y)),
            "<=" => Test((x, y) => x < y || Same(x, y)),
            ">=" => Test((x, y) => x > y || Same(x, y)),
            "==" => Test(Same),
            "!=" => Test((x, y) => !Same(x, y)),
            "and" => Test((x, y) => x != 0 && y != 0),
            _ => Test((x, y) => x != 0 || y != 0),
        };
    }

    private Evaluator ReadLevel(int level)
    {
        if (level == Levels.Length)
            return ReadSigned();
        var left = ReadLevel(level + 1);
        for (int count = 0; tokens.TryPeek(out string? symbol) && Levels[level].Contains(symbol); count++)
        {
            if (count > 0 && Levels[level].Contains("<"))
                throw new FormatException($"{Faults.Quote(Text)} chains comparisons; join them with and");
            left = Combine(tokens.Dequeue(), left, ReadLevel(level + 1));
        }

        return left;
    }

    private Evaluator ReadSigned()
    {
        if (++depth > Limits.ExpressionNesting)
            throw new FormatException(
                $"nests deeper than the limit of {Limits.ExpressionNesting} levels for an expression"
            );
        Evaluator result;
        if (Take("-"))
        {
            var operand = ReadSigned();
            result = at => -operand(at);
        }
        else
        {
            result = Take("+") ? ReadSigned() : ReadPower();
        }

        depth--;
        return result;
    }

    private Evaluator ReadPower()
    {
        var basis = ReadAtom();
        if (!Take("^"))
            return basis;
        var exponent = ReadSigned();
        return at => Math.Pow(basis(at), exponent(at));
    }

    private Evaluator ReadAtom()
    {
        if (Take("("))
            return Closed(ReadLevel(0));
        if (!tokens.TryPeek(out string? token) || !(IsNumber(token, out double number) || Tokens.IsName(token)))
            throw Unexpected();
        tokens.Dequeue();
        if (!Tokens.IsName(token))
            return _ => number;
        if (Take("("))
            return ReadCall(token.ToLowerInvariant());
        if (!names.Contains(token))
            names.Add(token);
        return at => at(token);
    }

    private Evaluator ReadCall(string name)
    {
        if (!Functions.ByName.TryGetValue(name, out var function))
            throw new FormatException($"unknown function '{name}'{Spelling.Hint(name, Functions.ByName.Keys)}");
        List<Evaluator> arguments = [ReadLevel(0)];
        while (Take(","))
            arguments.Add(ReadLevel(0));
        if (arguments.Count < function.Fewest || arguments.Count > function.Most)
            throw new FormatException(
                $"{name} takes {function.Fewest}{(function.Most > function.Fewest ? " or more" : "")} argument{(function.Most > 1 ? "s" : "")}, not {arguments.Count}"
            );
        return Closed(at => function.Apply([.. arguments.Select(argument => argument(at))]));
    }

    private Evaluator Closed(Evaluator inner) => Take(")") ? inner : throw Unexpected();

    private bool Take(string symbol) => tokens.TryPeek(out string? next) && next == symbol && tokens.TryDequeue(out _);

    private FormatException Unexpected() =>
        new(
            tokens.FirstOrDefault() switch
            {
                null => $"{Faults.Quote(Text)} ends too soon",
                "," => DecimalCommaMessage(Text),
                "%" => $"{Faults.Quote(Text)} has a percent sign; write a fraction, such as 0.05 for 5%",
                "=" => $"{Faults.Quote(Text)} has a single =; compare with ==",
                string token =>
                    $"{Faults.Quote(Text)} is not a number or arithmetic: unexpected {Faults.Quote(token)}{(Tokens.IsName(token) ? " (numbers carry no units, and a product needs *)" : "")}",
            }
        );
}

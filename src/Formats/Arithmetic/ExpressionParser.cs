using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads arithmetic by recursive descent.</summary>
internal sealed class ExpressionParser(string text)
{
    private readonly Queue<string> tokens = new(Tokens.Split(text));
    private readonly List<string> names = [];
    private int depth;

    /// <summary>The names met so far, each once.</summary>
    public IReadOnlyList<string> Names => names;

    /// <exception cref="FormatException">The text is not arithmetic.</exception>
    public Evaluator Read()
    {
        var whole = ReadOperators(0);
        return tokens.Count == 0 ? whole : throw Unexpected();
    }

    private static Evaluator Combine(Func<double, double, double> apply, Evaluator left, Evaluator right) =>
        valueOf => apply(left(valueOf), right(valueOf));

    private static Evaluator Negate(Evaluator operand) => valueOf => -operand(valueOf);

    private Evaluator ReadOperators(int precedence)
    {
        if (precedence == Operators.ByPrecedence.Length)
            return ReadSigned();
        string[] symbols = Operators.ByPrecedence[precedence];
        var left = ReadOperators(precedence + 1);
        for (int count = 0; tokens.TryPeek(out string? symbol) && symbols.Contains(symbol); count++)
        {
            if (count > 0 && symbols == Operators.Comparisons)
                throw new FormatException($"{Faults.Quote(text)} chains comparisons; join them with and");
            tokens.Dequeue();
            left = Combine(Operators.Of(symbol), left, ReadOperators(precedence + 1));
        }

        return left;
    }

    private Evaluator ReadSigned()
    {
        const int Limit = Limits.ExpressionNesting;
        depth++;
        if (depth > Limit)
            throw new FormatException($"nests deeper than the limit of {Limit} levels for an expression");
        Evaluator result;
        if (Take("-"))
            result = Negate(ReadSigned());
        else if (Take("+"))
            result = ReadSigned();
        else
            result = ReadPower();
        depth--;
        return result;
    }

    /// <summary>Powers group from the right.</summary>
    private Evaluator ReadPower()
    {
        var basis = ReadAtom();
        return Take("^") ? Combine(Math.Pow, basis, ReadSigned()) : basis;
    }

    private Evaluator ReadAtom()
    {
        if (Take("("))
            return Closed(ReadOperators(0));
        if (!tokens.TryPeek(out string? token))
            throw Unexpected();
        if (Tokens.IsName(token))
            return ReadNameOrCall();
        if (!Expression.IsNumber(token, out double number))
            throw Unexpected();
        tokens.Dequeue();
        return _ => number;
    }

    private Evaluator ReadNameOrCall()
    {
        string name = tokens.Dequeue();
        if (Take("("))
            return ReadCall(name.ToLowerInvariant());
        if (!names.Contains(name))
            names.Add(name);
        return valueOf => valueOf(name);
    }

    private Evaluator ReadCall(string name)
    {
        if (!Functions.ByName.TryGetValue(name, out var function))
            throw new FormatException($"unknown function '{name}'{Spelling.Hint(name, Functions.ByName.Keys)}");
        List<Evaluator> arguments = [ReadOperators(0)];
        while (Take(","))
            arguments.Add(ReadOperators(0));
        if (arguments.Count < function.MinArguments || arguments.Count > function.MaxArguments)
            throw new FormatException($"{name} takes {function.Arity}, not {arguments.Count}");
        return Closed(valueOf => function.Apply([.. arguments.Select(argument => argument(valueOf))]));
    }

    private Evaluator Closed(Evaluator inner) => Take(")") ? inner : throw Unexpected();

    private bool Take(string symbol) => tokens.TryPeek(out string? next) && next == symbol && tokens.TryDequeue(out _);

    private FormatException Unexpected()
    {
        string quoted = Faults.Quote(text);
        string message = tokens.FirstOrDefault() switch
        {
            null => $"{quoted} ends too soon",
            "," => Expression.DecimalCommaMessage(text),
            "%" => $"{quoted} has a percent sign; write a fraction, such as 0.05 for 5%",
            "=" => $"{quoted} has a single =; compare with ==",
            string token => $"{quoted} is not a number or arithmetic: unexpected {Faults.Quote(token)}{Hint(token)}",
        };
        return new FormatException(message);

        static string Hint(string token) =>
            Tokens.IsName(token) ? " (numbers carry no units, and a product needs *)" : "";
    }
}

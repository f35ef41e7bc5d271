using System.Text.RegularExpressions;
using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Reads a parameter's values from one line. A range takes the keys that it has in an experiment.</summary>
internal sealed partial class VariationReader(string text)
{
    private const int GridDigits = 13;
    private const int UsualSteps = 11;

    private readonly Scalar source = new("vary", 0, "", text);
    private readonly Dictionary<string, string> keys = [];

    [GeneratedRegex(
        @"(?:^|[,:;\s])\s*(from|to|steps|step|scale)(?:\s*[=:]\s*|\s+)([^,:;\s]+)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex KeyAndValue { get; }

    /// <summary>A comma between a function's arguments parts no values.</summary>
    [GeneratedRegex(@",(?![^(]*\))")]
    private static partial Regex Comma { get; }

    public Variation Read()
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, { Length: > 0 } values])
            throw Refusal("it needs a name and values, as in agents=10..20 or load=0.5,0.7");
        string rest = KeyAndValue.Replace(Unbracketed(values), TakeKey).Trim();
        if (rest.Length == 0 && keys.Remove("from", out string? from) && keys.Remove("to", out string? to))
            rest = $"{from}..{to}";
        string[] items = [.. Comma.Split(rest).Select(item => item.Trim())];
        if (keys.Count > 0)
        {
            string[] spaced = [.. Spaced(items)];
            return new Variation(name, () => spaced);
        }

        BareRange?[] ranges = [.. items.Select(RangeIn)];
        var parts = items.Zip(ranges, (item, range) => range is null ? [Single(item)] : Usual(range)).ToArray();
        return new Variation(name, () => parts.SelectMany(part => part), ranges is [var only] ? only : null);
    }

    private static string Unbracketed(string values) =>
        values is ['{', .., '}'] or ['[', .., ']'] ? values[1..^1] : values;

    /// <summary>The count nearest to the usual one at which the values are round numbers.</summary>
    private static long RoundSteps(BareRange range)
    {
        double width = range.To - range.From;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(width)) - 1);
        double[] sizes = [unit, 2 * unit, 5 * unit, 10 * unit];
        return sizes
            .Select(size => Setting.Round(width / size, 9) + 1)
            .Where(steps => double.IsInteger(steps) && steps is >= 6 and <= 21)
            .OrderBy(steps => Math.Abs(steps - UsualSteps))
            .Select(steps => (long)steps)
            .FirstOrDefault(UsualSteps);
    }

    private string TakeKey(Match found)
    {
        string key = found.Groups[1].Value.ToLowerInvariant();
        return keys.TryAdd(key, found.Groups[2].Value) ? "" : throw Refusal($"{key} is given twice");
    }

    private BareRange? RangeIn(string item)
    {
        if (!item.Contains("..", StringComparison.Ordinal))
            return null;
        if (item.Split("..") is not [string from, string to] || to.StartsWith('.'))
            throw Refusal("a range is two numbers with two dots between them, as in 0.5..0.9");
        var (low, high) = (Number(from), Number(to));
        if (high < low)
            throw Refusal($"the range {item} runs backwards; put the lower end first, and write decimals with a point");
        bool hasPoint = (from + to).Contains('.', StringComparison.Ordinal);
        return new BareRange(low, high, !hasPoint && double.IsInteger(low) && double.IsInteger(high));
    }

    private string Single(string item)
    {
        if (item.Length == 0)
            throw Refusal("a value is missing");
        if (Expression.IsNumber(item, out double plain))
            return Cells.Number(plain);
        if (Regex.IsMatch(item, @"^[\d.]+\s*[-:–]\s*[\d.:]+$"))
            throw Refusal("write a range with two dots, as in 10..20");
        var faults = new Faults();
        var setting = Setting.Read(new Scalar("vary", 0, "", item), new Scope(faults));
        return setting?.Text ?? throw Refusal(faults.Found[0].Message);
    }

    private IEnumerable<string> Usual(BareRange range) =>
        range.IsWhole || range.From == range.To ? Stepping(range, 1) : Grid(range, Scale.Linear, RoundSteps(range));

    private IEnumerable<string> Spaced(string[] items)
    {
        if (items is not [string item] || RangeIn(item) is not { } range || keys.Keys.Any(key => key is "from" or "to"))
            throw Refusal("steps, step and scale go with one range, as in 0.5..0.9,steps=5");
        var scale = ReadScale(range);
        if (keys.TryGetValue("step", out string? size))
        {
            if (keys.Count > 1)
                throw Refusal("step is the distance between values, so it does not go with steps or scale");
            return Number(size) is > 0 and double step ? Stepping(range, step) : throw Refusal("step must be positive");
        }

        if (!keys.TryGetValue("steps", out string? count))
            return scale == Scale.Log ? Grid(range, scale, UsualSteps) : Usual(range);
        double steps = Number(count);
        return double.IsInteger(steps) && steps >= 2
            ? Grid(range, scale, steps)
            : throw Refusal("steps is the number of values, ends included, so 2 or more; step gives their distance");
    }

    private Scale ReadScale(BareRange range)
    {
        string typed = keys.GetValueOrDefault("scale", "linear");
        return Keyword.Parse<Scale>(typed) switch
        {
            null => throw Refusal($"unknown scale {Faults.Quote(typed)}{Spelling.Hint(typed, Keyword.All<Scale>())}"),
            Scale.Log when range.From <= 0 => throw Refusal("a logarithmic range needs positive ends"),
            Scale.Integer when !range.IsWhole => throw Refusal("an integer range needs whole ends"),
            Scale scale => scale,
        };
    }

    private IEnumerable<string> Stepping(BareRange range, double step)
    {
        double gaps = Math.Floor(Setting.Round((range.To - range.From) / step, GridDigits - 3));
        return Grid(range with { To = range.From + (gaps * step) }, Scale.Linear, gaps + 1);
    }

    /// <summary>Nothing is counted until the values are listed, since a search can take a range of any size.</summary>
    private IEnumerable<string> Grid(BareRange range, Scale scale, double steps)
    {
        if (steps > Sweep.MaxPoints)
            throw Refusal($"that is more than the limit of {Sweep.MaxPoints} values; add steps=20 or so");
        var interval = new Interval(range.From, range.To, scale, source);
        for (long index = 0; index < steps; index++)
        {
            // Between its ends a logarithmic grid has endless digits, which would only crowd the table.
            var value = interval.Step(index, (long)steps);
            bool isRounded = scale == Scale.Log && index > 0 && index < steps - 1;
            yield return isRounded ? Digits.Significant(value.Number!.Value) : value.Text;
        }
    }

    private double Number(string typed) =>
        new Scope(new Faults()).Number(new Scalar("vary", 0, "", typed))
        ?? throw Refusal($"{Faults.Quote(typed)} is not a number; a range is written as 10..20 or 0.5..0.9,steps=5");

    private SojournException Refusal(string why) => new($"cannot vary {Faults.Quote(text)}: {why}");
}

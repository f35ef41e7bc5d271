using System.Globalization;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>The value of one figure, and half of its 95% interval, which is 0 if it is exact.</summary>
internal readonly record struct ReferenceValue(double Value, double HalfWidth)
{
    public double RelativeHalfWidth => Value == 0 ? double.PositiveInfinity : HalfWidth / Math.Abs(Value);
}

/// <summary>The right values of one case, which are stored as one line of text.</summary>
/// <param name="Number">The case's number.</param>
/// <param name="Digest">The case's digest when they were made.</param>
/// <param name="Source">The exact method, or "simulation".</param>
/// <param name="Completions">The length of the simulation.</param>
/// <param name="Values">One for each of the case's figures.</param>
internal sealed record CaseReference(
    int Number,
    string Digest,
    string Source,
    long Completions,
    IReadOnlyList<ReferenceValue> Values
)
{
    public const string Header = "# case digest source completions, then each figure as value or value~half_width";

    public bool IsSimulated => Source == Simulator.Name;

    /// <summary>Reads a line; null if it is not one that <see cref="ToString"/> writes.</summary>
    public static CaseReference? Parse(string line)
    {
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (
            words.Length < 5
            || !int.TryParse(words[0], out int number)
            || !long.TryParse(words[3], out long completions)
        )
            return null;
        ReferenceValue[] values = [.. words.Skip(4).Select(ParseValue)];
        bool areNumbers = values.All(value => double.IsFinite(value.Value) && value.HalfWidth >= 0);
        return areNumbers ? new CaseReference(number, words[1], words[2], completions, values) : null;
    }

    /// <summary>A solution's values for a case; null if it lacks one.</summary>
    public static CaseReference? Of(AtlasCase point, Solution solution)
    {
        Result?[] results = [.. point.Measures.Select(solution.Find)];
        if (!results.All(result => result is { } found && double.IsFinite(found.Value + (found.HalfWidth ?? 0))))
            return null;
        var values = results.Select(result => new ReferenceValue(result!.Value.Value, result.Value.HalfWidth ?? 0));
        return new CaseReference(
            point.Number,
            point.Digest,
            solution.Method,
            solution.Run?.Completions ?? 0,
            [.. values]
        );
    }

    public override string ToString() =>
        $"{Number} {Digest} {Source} {Completions} {string.Join(' ', Values.Select(Text))}";

    private static string Text(ReferenceValue value) =>
        value.HalfWidth == 0
            ? FormattableString.Invariant($"{value.Value:G9}")
            : FormattableString.Invariant($"{value.Value:G6}~{value.HalfWidth:G3}");

    private static ReferenceValue ParseValue(string word)
    {
        static double Number(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                ? number
                : double.NaN;
        string[] parts = word.Split('~', 2);
        return new ReferenceValue(Number(parts[0]), parts.Length > 1 ? Number(parts[1]) : 0);
    }
}

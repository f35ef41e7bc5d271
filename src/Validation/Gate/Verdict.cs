using System.Globalization;

namespace Sojourn.Validation;

/// <summary>One test of the gate: a method of an experiment against its limits or its baseline.</summary>
internal sealed class Verdict(string experiment, string method, string against)
{
    private const int MaxListed = 20;

    private readonly List<string> problems = [];

    public string Experiment => experiment;

    public string Name => $"{method} against {against}";

    public long Compared { get; set; }

    public long ProblemCount { get; private set; }

    /// <summary>What passed only because simulation noise could explain it.</summary>
    public List<string> Doubts { get; } = [];

    public IEnumerable<string> Problems =>
        ProblemCount > MaxListed ? problems.Append($"and {ProblemCount - MaxListed} more") : problems;

    public static string Percent(double fraction) =>
        double.IsFinite(fraction) ? (100 * fraction).ToString("G3", CultureInfo.InvariantCulture) + "%" : "infinite";

    public void Add(FormattableString problem)
    {
        ProblemCount++;
        if (ProblemCount <= MaxListed)
            problems.Add(FormattableString.Invariant(problem));
    }

    public void Doubt(FormattableString doubt)
    {
        if (Doubts.Count < MaxListed)
            Doubts.Add(FormattableString.Invariant(doubt));
    }
}

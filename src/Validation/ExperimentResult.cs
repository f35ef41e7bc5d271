using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The errors that a run measured.</summary>
public sealed class ExperimentResult
{
    private readonly IReadOnlyList<Findings> findings;

    internal ExperimentResult(
        Experiment experiment,
        IReadOnlyList<ErrorRow> rows,
        IReadOnlyList<ErrorSummary> summaries,
        IReadOnlyList<Findings> findings,
        IReadOnlyList<Verdict> limits
    ) => (Experiment, Rows, Summaries, this.findings, Limits) = (experiment, rows, summaries, findings, limits);

    /// <summary>A row for each case, measure and method.</summary>
    public IReadOnlyList<ErrorRow> Rows { get; }

    /// <summary>A summary for each experiment, metric and method, and for each group.</summary>
    public IReadOnlyList<ErrorSummary> Summaries { get; }

    internal Experiment Experiment { get; }

    internal IReadOnlyList<Verdict> Limits { get; }

    internal IEnumerable<ClaimResult> Claims => findings.SelectMany(found => found.Claims);

    internal IEnumerable<PrintedResult> Published => findings.SelectMany(found => found.Published);

    internal Effort? Effort { get; set; }

    /// <summary>Holds each method to the experiment's <c>limits</c>.</summary>
    /// <exception cref="AccuracyException">
    /// A limit is broken, or the experiment sets none; the message names the cases.
    /// </exception>
    public void AssertLimits()
    {
        if (Limits.Count == 0)
            throw new AccuracyException("the experiment sets no limits, so there is nothing to hold its methods to");
        ThrowIfBroken(Limits);
    }

    /// <summary>Holds one method to a largest relative error, beyond simulation noise, with no failed cases.</summary>
    /// <exception cref="AccuracyException">It errs more or fails; the message names the cases.</exception>
    public void AssertWithin(string method, double maxRelativeError)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxRelativeError);
        string[] experiments = [.. Rows.Where(row => row.Method == method).Select(row => row.Experiment).Distinct()];
        if (experiments.Length == 0)
        {
            string hint = Spelling.Hint(method, Rows.Select(row => row.Method).Distinct());
            throw new AccuracyException($"the run has no method '{method}'{hint}");
        }

        if (double.IsNaN(maxRelativeError))
            throw new AccuracyException("the limit is not a number");

        var limit = new Limit(method) { MaxRelativeError = maxRelativeError };
        var check = new LimitCheck(experiments.Select(name => (name, limit)));
        foreach (var row in Rows)
            check.Add(row);
        ThrowIfBroken(check.Finish(Summaries));
    }

    private static void ThrowIfBroken(IEnumerable<Verdict> verdicts)
    {
        List<string> problems = [];
        foreach (var verdict in verdicts)
            problems.AddRange(verdict.Problems.Select(problem => $"{verdict.Experiment}: {verdict.Name}: {problem}"));
        if (problems.Count > 0)
            throw new AccuracyException(string.Join('\n', problems));
    }
}

/// <summary>A method is less accurate than it was held to be.</summary>
/// <param name="message">The cases, a line each.</param>
public sealed class AccuracyException(string message) : SojournException(message);

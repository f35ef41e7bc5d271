using MathNet.Numerics.Distributions;
using Sojourn.Model;
using static Sojourn.Validation.Verdict;

namespace Sojourn.Validation;

/// <summary>
/// Holds a run to stored results: analytic values must not drift, and errors must not grow beyond simulation noise.
/// </summary>
internal sealed class BaselineCheck(Experiment experiment, string folder)
{
    /// <summary>Iteration, and the last digits of different machines' exponentials, move a value by less.</summary>
    private const double MaxDrift = 1e-6;

    /// <summary>Below this a probability is lost in a chain's own tolerance.</summary>
    private const double SmallestProbability = 1e-6;

    /// <summary>The chance that noise alone fails a whole check, shared among its comparisons (Bonferroni).</summary>
    private const double FalseAlarm = 1e-4;

    private const int DegreesOfFreedom = Simulation.Study.Replications - 1;

    private readonly Baseline baseline = new(experiment, folder);
    private readonly Dictionary<string, Definition> parts = experiment.Parts.ToDictionary(part => part.Name);
    private readonly HashSet<ErrorRow> seen = new(ReferenceEqualityComparer.Instance);
    private readonly OrderedDictionary<(string Experiment, string Method), Verdict> verdicts = [];
    private readonly List<(ErrorRow Now, ErrorRow Before)> noisy = [];

    /// <summary>The comparisons that noise could fail.</summary>
    public int NoisyComparisons => noisy.Count;

    public void Add(ErrorRow now)
    {
        var verdict = VerdictOf(now);
        if (baseline.Find(now) is not { } before)
        {
            verdict.Doubt($"{now.Place}: is not in the baseline");
            return;
        }

        seen.Add(before);
        verdict.Compared++;
        if (before.Failed)
            return;
        if (now.Failed)
            verdict.Add($"{now.Place}: fails now: {now.Note}{VersionRemark(now, now.Method)}");
        else if (ValueDrifted(now, before))
            verdict.Add(DescribeValueDrift(now, before));
        else if (now.Noise + before.Noise > 0)
            noisy.Add((now, before));
        else if (ReferenceDrifted(now, before))
            verdict.Add(DescribeReferenceDrift(now, before));
    }

    /// <param name="comparisons">The noisy comparisons of the whole check, this experiment's among them.</param>
    /// <param name="expectsEveryRow">Whether the run was of the whole design.</param>
    public IEnumerable<Verdict> Finish(int comparisons, bool expectsEveryRow)
    {
        JudgeNoisyRows(comparisons);
        foreach (var row in baseline.Rows.Where(row => !seen.Contains(row)))
        {
            var verdict = VerdictOf(row);
            if (expectsEveryRow || verdict.Compared == 0)
                verdict.Add($"{row.Place}: is in the baseline, and was not run");
        }

        return verdicts.Values;
    }

    private static double StudentQuantile(double probability) => StudentT.InvCDF(0, 1, DegreesOfFreedom, probability);

    private static bool ValueDrifted(ErrorRow now, ErrorRow before) =>
        now.ValueHalfWidth is null && before.ValueHalfWidth is null && Drifted(now.Value, before.Value, now.Measure);

    private static bool ReferenceDrifted(ErrorRow now, ErrorRow before) =>
        now.Reference == before.Reference
        && now.ReferenceHalfWidth is null
        && Drifted(now.ReferenceValue, before.ReferenceValue, now.Measure);

    private static bool Drifted(double now, double before, Measure measure) =>
        Math.Abs(now - before) > AllowedDrift(before, measure);

    private static double AllowedDrift(double value, Measure measure) =>
        MaxDrift * Math.Max(Math.Abs(value), measure.IsProbability ? SmallestProbability : 0);

    /// <summary>
    /// Whether the value is nearer to the reference, wherever in its interval that lies. A reference that has moved
    /// points to a changed model, and then nothing can be said of the method.
    /// </summary>
    private static bool Improved(ErrorRow now, ErrorRow before)
    {
        double noise = now.ReferenceHalfWidth ?? 0;
        double allowedMove =
            noise + (before.ReferenceHalfWidth ?? 0) + AllowedDrift(before.ReferenceValue, now.Measure);
        bool IsNearer(double truth) => Math.Abs(now.Value - truth) < Math.Abs(before.Value - truth);

        return Math.Abs(now.ReferenceValue - before.ReferenceValue) <= allowedMove
            && IsNearer(now.ReferenceValue - noise)
            && IsNearer(now.ReferenceValue + noise);
    }

    private void JudgeNoisyRows(int comparisons)
    {
        double falseAlarmEach = Math.Max(1e-12, FalseAlarm / Math.Max(1, comparisons));
        double standardErrors = StudentQuantile(1 - falseAlarmEach);
        var halfWidthsAllowed = parts.Values.ToDictionary(
            part => part.Name,
            part => standardErrors / StudentQuantile((1 + part.Simulation.Confidence) / 2)
        );
        foreach (var (now, before) in noisy)
        {
            double growth = Math.Abs(now.Deviation) - Math.Abs(before.Deviation);
            double noise = halfWidthsAllowed[now.Experiment] * double.Hypot(now.Noise, before.Noise);
            if (growth > noise + (MaxDrift * Math.Abs(now.ReferenceValue)))
            {
                string change = $"from {Percent(before.RelativeError)} to {Percent(now.RelativeError)}";
                VerdictOf(now).Add($"{now.Place}: the error grew {change}, which is beyond simulation noise");
            }
        }
    }

    private FormattableString DescribeValueDrift(ErrorRow now, ErrorRow before)
    {
        string size = Percent((now.Value / before.Value) - 1);
        string remark = VersionRemark(now, now.Method);
        if (MayHaveChanged(now, now.Method) && Improved(now, before))
        {
            remark =
                $"; {now.Method} has improved here between Sojourn {baseline.Version} and {RunIdentity.Version}, "
                + $"from an error of {Percent(before.RelativeError)} to {Percent(now.RelativeError)}. "
                + "To accept that, run the experiment into the baseline's folder again";
        }

        return $"{now.Place}: the value drifted by {size}, from {before.Value:G9} to {now.Value:G9}{remark}";
    }

    private FormattableString DescribeReferenceDrift(ErrorRow now, ErrorRow before)
    {
        var (from, to) = (before.ReferenceValue, now.ReferenceValue);
        string remark = VersionRemark(now, now.Reference);
        return $"{now.Place}: the reference {now.Reference} drifted from {from:G9} to {to:G9}{remark}";
    }

    private string VersionRemark(ErrorRow row, string method) =>
        MayHaveChanged(row, method)
            ? $"; the baseline is of Sojourn {baseline.Version}, and this is {RunIdentity.Version}"
            : "";

    /// <summary>Whether a method is built in, and the baseline is of another version.</summary>
    private bool MayHaveChanged(ErrorRow row, string method)
    {
        if (baseline.Version is null || baseline.Version == RunIdentity.Version)
            return false;

        // A reference that the experiment does not name was chosen among the built-in methods.
        var named = parts[row.Experiment].Everyone.FirstOrDefault(candidate => candidate.Name == method);
        return named is null or BuiltInCandidate or SimulatorCandidate;
    }

    private Verdict VerdictOf(ErrorRow row)
    {
        var key = (row.Experiment, row.Method);
        if (!verdicts.TryGetValue(key, out var verdict))
            verdicts[key] = verdict = new Verdict(row.Experiment, row.Method, "the baseline");
        return verdict;
    }
}

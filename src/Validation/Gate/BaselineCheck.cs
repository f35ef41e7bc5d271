using MathNet.Numerics.Distributions;
using Sojourn.Model;
using static Sojourn.Validation.Verdict;

namespace Sojourn.Validation;

/// <summary>Holds a run to stored results: analytic values must not drift, and errors must not grow beyond simulation noise.</summary>
internal sealed class BaselineCheck
{
    /// <summary>Iterative methods, and the last digits of different machines' exponentials, move a value by less.</summary>
    private const double Drift = 1e-6;

    /// <summary>Below this a probability is lost in a chain's own tolerance.</summary>
    private const double SmallestProbability = 1e-6;

    /// <summary>The chance that noise alone fails a whole check, shared among its comparisons as Bonferroni does.</summary>
    private const double FalseAlarm = 1e-4;

    private const int DegreesOfFreedom = Simulation.Study.Replications - 1;

    private readonly OrderedDictionary<
        (string Experiment, string Parameters, Measure Measure, string Method),
        ErrorRow
    > stored = [];
    private readonly HashSet<ErrorRow> seen = new(ReferenceEqualityComparer.Instance);
    private readonly OrderedDictionary<(string Experiment, string Method), Verdict> verdicts = [];
    private readonly List<(ErrorRow Now, ErrorRow Before)> noisy = [];
    private readonly Dictionary<string, double> confidence;

    public BaselineCheck(Experiment experiment, string folder)
    {
        confidence = experiment.Parts.ToDictionary(part => part.Name, part => part.Simulation.Confidence);
        string parent = new DirectoryInfo(
            Path.GetFullPath(experiment.Files.Folder is "" ? "." : experiment.Files.Folder)
        ).Name;
        string place = new[]
        {
            Path.Combine(folder, experiment.Name),
            Path.Combine(folder, parent),
            folder,
        }.FirstOrDefault(candidate => File.Exists(Path.Combine(candidate, ErrorTable.FileName)))
            ?? throw new SojournException(
                $"the baseline {folder} has no {ErrorTable.FileName}, nor has {Path.Combine(folder, experiment.Name)}; make one with sojourn run"
            );
        RunRecord.CheckFormat(place);
        foreach (
            var row in ErrorTable
                .Read(Path.Combine(place, ErrorTable.FileName))
                .Where(row => confidence.ContainsKey(row.Experiment))
        )
            stored.TryAdd(KeyOf(row), row);
        if (confidence.Keys.Except(stored.Keys.Select(key => key.Experiment)).FirstOrDefault() is string missing)
            throw new SojournException(
                $"{Path.Combine(place, ErrorTable.FileName)} has no rows of the experiment {missing}; make the baseline again with sojourn run"
            );
    }

    /// <summary>The comparisons that noise could fail.</summary>
    public int NoisyComparisons => noisy.Count;

    public void Add(ErrorRow now)
    {
        var verdict = VerdictOf(now);
        if (!stored.TryGetValue(KeyOf(now), out var before))
        {
            verdict.Doubt($"{now.Place}: is not in the baseline");
            return;
        }

        seen.Add(before);
        verdict.Compared++;
        if (now.Failed || before.Failed)
        {
            if (!before.Failed)
                verdict.Add($"{now.Place}: fails now: {now.Note}");
        }
        else if (
            now.ValueHalfWidth is null
            && before.ValueHalfWidth is null
            && Drifted(now.Value, before.Value, now.Measure)
        )
        {
            verdict.Add(
                $"{now.Place}: the value drifted by {Percent((now.Value / before.Value) - 1)}, from {before.Value:G9} to {now.Value:G9}"
            );
        }
        else if (now.Noise + before.Noise > 0)
        {
            noisy.Add((now, before));
        }
        else if (
            now.Reference == before.Reference
            && now.ReferenceHalfWidth is null
            && Drifted(now.ReferenceValue, before.ReferenceValue, now.Measure)
        )
        {
            verdict.Add(
                $"{now.Place}: the reference {now.Reference} drifted from {before.ReferenceValue:G9} to {now.ReferenceValue:G9}"
            );
        }
    }

    /// <param name="comparisons">The noisy comparisons of the whole check, this experiment's among them.</param>
    /// <param name="expectsEveryRow">Whether the run was of the whole design.</param>
    public IEnumerable<Verdict> Finish(int comparisons, bool expectsEveryRow)
    {
        double allowed = StudentT.InvCDF(
            0,
            1,
            DegreesOfFreedom,
            1 - Math.Max(1e-12, FalseAlarm / Math.Max(1, comparisons))
        );
        var halfWidths = confidence.ToDictionary(
            level => level.Key,
            level => allowed / StudentT.InvCDF(0, 1, DegreesOfFreedom, (1 + level.Value) / 2)
        );
        foreach (var (now, before) in noisy)
        {
            if (
                Math.Abs(now.Deviation) - Math.Abs(before.Deviation)
                > (halfWidths[now.Experiment] * double.Hypot(now.Noise, before.Noise))
                    + (Drift * Math.Abs(now.ReferenceValue))
            )
                VerdictOf(now)
                    .Add(
                        $"{now.Place}: the error grew from {Percent(before.RelativeError)} to {Percent(now.RelativeError)}, which is beyond simulation noise"
                    );
        }

        foreach (
            var row in stored.Values.Where(row =>
                !seen.Contains(row) && (expectsEveryRow || VerdictOf(row).Compared == 0)
            )
        )
            VerdictOf(row).Add($"{row.Place}: is in the baseline, and was not run");
        return verdicts.Values;
    }

    /// <summary>Cases are known by their parameters, so adding one to a design does not shift the others.</summary>
    private static (string, string, Measure, string) KeyOf(ErrorRow row) =>
        (
            row.Experiment,
            string.Join(
                '\n',
                row.Parameters.Select(parameter => $"{parameter.Key}={Setting.Key(parameter.Value)}")
                    .Order(StringComparer.Ordinal)
            ),
            row.Measure,
            row.Method
        );

    private static bool Drifted(double now, double before, Measure measure) =>
        Math.Abs(now - before) > Drift * Math.Max(Math.Abs(before), measure.IsProbability ? SmallestProbability : 0);

    private Verdict VerdictOf(ErrorRow row) =>
        verdicts.TryGetValue((row.Experiment, row.Method), out var verdict)
            ? verdict
            : verdicts[(row.Experiment, row.Method)] = new Verdict(row.Experiment, row.Method, "the baseline");
}

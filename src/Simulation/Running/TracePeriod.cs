using MathNet.Numerics;
using static System.FormattableString;

namespace Sojourn.Simulation;

/// <summary>
/// Fits a run to the period of its traces. Every replication reads them from the first value, so all would measure the
/// same stretch, and agree whatever their error. Each therefore passes through the traces once and then goes on for
/// its own part of a period, so that together they cover the period evenly.
/// </summary>
internal sealed class TracePeriod(Plan plan, IEnsemble ensemble)
{
    /// <summary>
    /// Traces that drift against each other meet differently in each pass, and so many make a sample.
    /// </summary>
    private const int PassesOutOfStep = 16;

    /// <summary>The most values after which traces of unlike lengths are waited for to come back into step.</summary>
    private const long LongestCommonPeriod = 1 << 18;

    private const long FirstStretch = 64;

    private bool hasPassed = true;

    /// <summary>The completions that each replication must measure; 0 without traces.</summary>
    public long Needed { get; private set; }

    /// <summary>Warms up and spreads the replications, within so many completions of each.</summary>
    public void Spread(long max)
    {
        if (plan.Traces.All.Count == 0)
            return;
        hasPassed = PassOnce(max / 2);
        var (period, isInStep) = MeasurePeriod();
        Needed = (long)Math.Min(1e17, Math.Round(isInStep ? period : PassesOutOfStep * period));
        double span = Math.Min(period, max / 2);
        ensemble.Advance(1, number => (long)(span * number / ensemble.Count));
    }

    /// <summary>The least whole number of periods that is as long as wanted.</summary>
    public long Cover(long wanted) => Needed == 0 ? wanted : Needed * (((wanted - 1) / Needed) + 1);

    public IEnumerable<string> Warnings(long measured)
    {
        if (hasPassed && measured >= Needed)
            yield break;
        yield return "the run is too short to span the period of the traces, so the figures may describe only a part "
            + Invariant(
                $"of it and the intervals may be too narrow; allow {8.0 * Needed * ensemble.Count:0} completions"
            );
    }

    private bool PassOnce(long max)
    {
        long done = 0;
        for (long stretch = FirstStretch; done < max; stretch = Math.Max(FirstStretch, done / 8))
        {
            long step = Math.Min(stretch, max - done);
            ensemble.Advance(1, _ => step);
            done += step;

            // A short trace is read many times, so that those still present hardly count in its period.
            bool isMeasurable = done >= Math.Min(max, 16 * FirstStretch);
            if (isMeasurable && InUse().All(trace => trace.Drawn >= trace.Length))
                return true;
        }

        return false;
    }

    /// <summary>The completions in a period, and whether all traces are then back at their first values.</summary>
    private (double Completions, bool IsInStep) MeasurePeriod()
    {
        var traces = InUse();
        if (traces.Length == 0)
            return (0, true);
        double completions = (double)ensemble.Completions / ensemble.Count;
        double longest = traces.Max(trace => trace.Length * WholeIfNear(completions / trace.Drawn));
        var stations = Enumerable.Range(0, plan.Network.Stations.Count);
        double slack = 1 + ensemble.Replications.Average(own => stations.Sum(own.PresentAt));
        bool areReadAlike = traces.Max(trace => trace.Drawn) - traces.Min(trace => trace.Drawn) <= slack;
        long values = traces.Max(trace => trace.Length);
        long limit = Math.Max(values, LongestCommonPeriod);
        long common = traces.Aggregate(1L, (multiple, trace) =>
            multiple > limit ? multiple : Euclid.LeastCommonMultiple(multiple, trace.Length)
        );
        return areReadAlike && common <= limit ? (longest * common / values, true) : (longest, false);
    }

    /// <summary>
    /// Each value often leads to a whole number of completions, less those of customers still present.
    /// </summary>
    private static double WholeIfNear(double ratio) =>
        Math.Abs(ratio - Math.Round(ratio)) < 0.005 * ratio ? Math.Round(ratio) : ratio;

    /// <summary>The length of each trace that has been read, and the mean number of its values taken.</summary>
    private (long Length, double Drawn)[] InUse() =>
        [
            .. from trace in plan.Traces.All.Index()
            let drawn = ensemble.Replications.Average(replication => replication.Traces[trace.Index].Drawn)
            where drawn > 0
            select ((long)trace.Item.Values.Count, drawn),
        ];
}

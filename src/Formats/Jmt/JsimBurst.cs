using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>
/// Reads JSIM's burst distribution as a MAP. A phase of that is a kind of period, a phase of its length, and a phase of
/// the time to the next arrival, which starts anew with each period.
/// </summary>
internal sealed class JsimBurst
{
    private readonly JmtPhases[] lengths;
    private readonly JmtPhases[] gaps;
    private readonly bool alternates;
    private readonly double chanceOfFirst;

    private JsimBurst(JsimParameter[] pair, JsimNode node)
    {
        lengths = TwoTimes(pair[0], node);
        gaps = TwoTimes(pair[1], node);
        alternates = pair[0].Inner.Any(inner => inner is { Kind: "Boolean", IsTrue: true });
        chanceOfFirst = pair[0].Chance;
        if (chanceOfFirst > 1)
            throw node.Refuse("a burst's probability must be from 0 to 1", pair[0].Part);
    }

    /// <summary>The two matrices of the MAP.</summary>
    public static (double[][] Silent, double[][] Arriving) Read(JsimParameter[] pair, JsimNode node)
    {
        var burst = new JsimBurst(pair, node);
        if (
            burst.lengths.Zip(burst.gaps).Sum(period => period.First.Count * period.Second.Count)
            > RateMatrices.MaxPhases
        )
            throw node.Lacks($"a burst of more than {RateMatrices.MaxPhases} phases in all", pair[0].Part);
        Phase[] all = [.. burst.Phases()];
        var starts = Enumerable.Range(0, all.Length).Where(at => burst.ChanceToOpen(all[at], after: 0) > 0);
        double AnyRate(int from, int to) => burst.Silent(all[from], all[to]) + burst.Arriving(all[from], all[to]);
        Phase[] used = [.. RateMatrices.Reachable([.. starts], all.Length, AnyRate).Order().Select(at => all[at])];
        double[][] Matrix(Func<Phase, Phase, double> rate) =>
            [.. used.Select(from => used.Select(to => rate(from, to)).ToArray())];
        return (Matrix(burst.Silent), Matrix(burst.Arriving));
    }

    private static JmtPhases[] TwoTimes(JsimParameter holder, JsimNode node)
    {
        JsimParameter[] containers = [.. holder.Inner.Where(inner => inner.Kind == "DistributionContainer")];
        if (containers.Length != 2)
            throw node.Refuse("a burst needs a length and a value for each of its two periods", holder.Part);
        return [.. containers.Select(container => PhasesIn(container, node))];
    }

    private static JmtPhases PhasesIn(JsimParameter container, JsimNode node)
    {
        var time = JsimTimes.ReadDistribution(container.Inner, container, node);
        if (!(time.Mean > 0 && double.IsFinite(time.Mean)))
            throw node.Refuse("each time in a burst needs a positive mean", container.Part);
        return JmtPhases.Of(time)
            ?? throw node.Lacks(
                $"a burst with a {time.Keys["type"]} time",
                container.Part,
                "its four times must be made of exponential phases"
            );
    }

    private IEnumerable<Phase> Phases() =>
        from period in Enumerable.Range(0, 2)
        from length in Enumerable.Range(0, lengths[period].Count)
        from gap in Enumerable.Range(0, gaps[period].Count)
        select new Phase(period, length, gap);

    private double ChanceToOpen(Phase phase, int after)
    {
        double ofFirst = alternates ? after : chanceOfFirst;
        double ofPeriod = phase.Period == 0 ? ofFirst : 1 - ofFirst;
        return ofPeriod * lengths[phase.Period].Start[phase.Length] * gaps[phase.Period].Start[phase.Gap];
    }

    private double Silent(Phase now, Phase to)
    {
        double rate = lengths[now.Period].ExitRate(now.Length) * ChanceToOpen(to, after: now.Period);
        if (to == now with { Length = to.Length })
            rate += lengths[now.Period].Generator[now.Length][to.Length];
        if (to == now with { Gap = to.Gap })
            rate += gaps[now.Period].Generator[now.Gap][to.Gap];
        return rate;
    }

    private double Arriving(Phase now, Phase to) =>
        to == now with { Gap = to.Gap } ? gaps[now.Period].ExitRate(now.Gap) * gaps[now.Period].Start[to.Gap] : 0;

    private readonly record struct Phase(int Period, int Length, int Gap);
}

using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Simulation;

/// <summary>What is known of how the figures depend on the start, and what that does to their intervals.</summary>
internal sealed record StartEffects
{
    private const int RegimesShown = 3;
    private const int FiguresShown = 3;

    /// <summary>A regime's own figures are only estimates.</summary>
    private const double Margin = 1.1;

    public static StartEffects None { get; } = new();

    /// <summary>What it cost to find out.</summary>
    public long Completions { get; init; }

    public Regime[] Regimes { get; init; } = [];

    /// <summary>The sums of one stay in a trap, for each way into one from which the probes came back.</summary>
    public double[][] Episodes { get; init; } = [];

    /// <summary>A warning, if some start led to no steady state at all.</summary>
    public string? Failure { get; init; }

    /// <summary>Keeps the regimes that show in some figure which was asked for.</summary>
    public StartEffects SeenIn(Statistic[] statistics, double[][] rows)
    {
        bool Shows(Regime regime) =>
            statistics.Any(statistic => new UsualRange(statistic, rows).Excludes(regime.Sums, deviations: 2));

        return this with
        {
            Regimes = [.. Regimes.Where(Shows)],
        };
    }

    /// <summary>
    /// The long run is some mixture of the regimes, so the interval spans them all. It also allows for as many stays
    /// in a trap as a run can miss by chance.
    /// </summary>
    public Result Widen(Result result, SumFunction function, double[] total, double missable)
    {
        if (result.HalfWidth is not double halfWidth)
            return result;
        double WithEpisodes(double[] episode) =>
            function.Evaluate([.. function.Columns.Select(column => total[column] + (missable * episode[column]))]);

        double shift = Farthest(Episodes.Select(WithEpisodes), function.Of(total));
        double span = Farthest(Regimes.Select(regime => function.Of(regime.Sums)), result.Value);
        return result with { HalfWidth = (shift > 0 ? double.Hypot(halfWidth, shift) : halfWidth) + (Margin * span) };
    }

    /// <summary>The same for the probability of a state, which the rows do not hold.</summary>
    public Result WidenState(Result result, double[] total, int timeColumn, double missable)
    {
        if (result.HalfWidth is not double halfWidth || Regimes.Length + Episodes.Length == 0)
            return result;
        if (Regimes.Length > 0)
            return result with { HalfWidth = Math.Max(result.Value, 1 - result.Value) };
        double share = MissableShare(timeColumn, total, missable);
        return result with { HalfWidth = double.Hypot(halfWidth, share * result.Value) };
    }

    /// <summary>The share of a count that stays in a trap could add, though the run saw none.</summary>
    public double MissableShare(int column, double[] total, double missable) =>
        Episodes.Length == 0 ? 0 : missable * Episodes.Max(episode => episode[column]) / total[column];

    /// <summary>The warning that shows the regimes, by the first figure and by those that differ most.</summary>
    public string Describe(Statistic[] statistics, double[] total)
    {
        double Contrast(Statistic statistic, Regime regime)
        {
            var (usual, other) = (statistic.Function.Of(total), statistic.Function.Of(regime.Sums));
            double size = Math.Abs(usual) + Math.Abs(other);
            double contrast = Math.Abs(other - usual) / (size + statistic.Negligible);
            return double.IsFinite(contrast) ? contrast : 0;
        }

        Statistic[] plain = [.. statistics.Where(statistic => statistic.IsTarget && !statistic.MayBeRare)];
        Statistic MostTelling(Regime regime) =>
            (plain.Length > 0 ? plain : statistics).MaxBy(statistic => Contrast(statistic, regime))!;

        Regime[] regimes = [.. Regimes.OrderByDescending(one => Contrast(MostTelling(one), one)).Take(RegimesShown)];
        var first = statistics.Take(1).Where(statistic => regimes.Any(one => Contrast(statistic, one) > 0.05));
        Statistic[] shown = [.. first.Concat(regimes.Select(MostTelling)).Distinct().Take(FiguresShown)];
        string Figures(double[] sums) =>
            string.Join(", ", shown.Select(figure => Invariant($"{figure.OfFunction} {figure.Function.Of(sums):G3}")));

        string listed = string.Join("; ", regimes.Select(regime => $"{regime.Name}, {Figures(regime.Sums)}"));
        return "the figures depend on the start, which the runs did not forget: "
            + $"started as usual, {Figures(total)}; {listed}. "
            + "The values are those of the usual start, and the intervals span the regimes seen";
    }

    private static double Farthest(IEnumerable<double> values, double from) =>
        values.Select(value => Math.Abs(value - from)).Where(double.IsFinite).DefaultIfEmpty(0).Max();
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The rates out of one level. The diagonal of <paramref name="Local"/> is ignored.</summary>
/// <param name="Down">To the level below; from level 0 it has no columns.</param>
/// <param name="Local">Within the level.</param>
/// <param name="Up">To the level above.</param>
internal sealed record LevelBlocks(RateMatrix Down, RateMatrix Local, RateMatrix Up);

/// <summary>The steady state of a quasi-birth-death chain.</summary>
/// <param name="Levels">The chances of the phases of each level, up to the last that was given.</param>
/// <param name="Tail">The levels beyond, if the last repeats.</param>
internal sealed record LevelChances(double[][] Levels, GeometricLevels? Tail);

/// <summary>The repeating levels.</summary>
/// <param name="Ratio">R: each level is the one below times this.</param>
/// <param name="RatioSum">The sum of all powers of R, from 0.</param>
/// <param name="TimesAtLevel">The mean time in each phase of a level, from each, before the chain falls below
/// it.</param>
internal sealed record GeometricLevels(RateMatrix Ratio, RateMatrix RatioSum, RateMatrix TimesAtLevel);

/// <summary>
/// Solves a chain that moves one level at a time, by Latouche and Ramaswami's logarithmic reduction for the repeating
/// levels and by elimination from the top for the rest. Work is counted in the units of <see cref="WorkAllowance"/>.
/// </summary>
internal sealed class QuasiBirthDeath(WorkAllowance work, CancellationToken cancellation)
{
    private const int MaxDoublings = 40;
    private const double Settled = 1e-18;

    /// <summary>The work of one level of the elimination, or a third of a doubling.</summary>
    public static double WorkOfLevel(double phases) => (0.6 * phases * phases * phases) + (30 * phases * phases) + 500;

    /// <summary>A chain that ends with its last level, whose <see cref="LevelBlocks.Up"/> is ignored.</summary>
    /// <param name="levels">The blocks of each level.</param>
    /// <param name="recurrent">A phase of level 0 to which the chain always returns.</param>
    /// <exception cref="NoAnswerException">The work is spent.</exception>
    public LevelChances SolveFinite(IReadOnlyList<LevelBlocks> levels, int recurrent = 0) =>
        new(Eliminate(levels, levels[^1].Local, recurrent, top => top.Sum()), null);

    /// <summary>A chain whose last level repeats without end, and has as many phases as the level above it.</summary>
    /// <param name="levels">The blocks of each level. The last may lead down to a level of another size.</param>
    /// <param name="down">The rates down from each level above the last.</param>
    /// <param name="recurrent">A phase of level 0 to which the chain always returns.</param>
    /// <exception cref="NoAnswerException">The work is spent, or the chain does not return.</exception>
    public LevelChances SolveUnbounded(IReadOnlyList<LevelBlocks> levels, RateMatrix down, int recurrent = 0)
    {
        var repeating = levels[^1] with { Down = down };
        var withReturns = repeating.Local + (repeating.Up * FirstPassages(repeating));
        var timesAtLevel = withReturns.TimesBeforeLeaving(down.RowSums());
        var ratio = repeating.Up * timesAtLevel;
        var ratioSum = ratio.TimesBeforeLeaving([.. ratio.RowSums().Select(sum => 1 - sum)]);
        var chances = Eliminate(levels, withReturns, recurrent, top => (top * ratioSum).Sum());
        return new(chances, new GeometricLevels(ratio, ratioSum, timesAtLevel));
    }

    /// <summary>G: from each phase, the chance of each phase in which the level below is first reached.</summary>
    private RateMatrix FirstPassages(LevelBlocks level)
    {
        var (up, down) = NextMove(level.Local, level.Up, level.Down);
        var passages = down;
        var escaped = up;
        for (int doublings = 0; !(escaped.RowSums().Max() < Settled); doublings++)
        {
            if (doublings == MaxDoublings)
                throw new NoAnswerException("its queue does not settle, or is too near saturation");
            Spend(3 * WorkOfLevel(up.Rows));
            (up, down) = NextMove((up * down) + (down * up), up * up, down * down);
            passages += escaped * down;
            escaped *= up;
        }

        return passages;
    }

    private static (RateMatrix Up, RateMatrix Down) NextMove(RateMatrix local, RateMatrix up, RateMatrix down)
    {
        var times = local.TimesBeforeLeaving((up + down).RowSums());
        return (times * up, times * down);
    }

    private double[][] Eliminate(
        IReadOnlyList<LevelBlocks> levels,
        RateMatrix ofTop,
        int recurrent,
        Func<double[], double> massFromTop
    )
    {
        var ratios = new RateMatrix[levels.Count];
        var censored = ofTop;
        for (int level = levels.Count - 1; level > 0; level--)
        {
            Spend(WorkOfLevel(censored.Rows));
            ratios[level] = levels[level - 1].Up * censored.TimesBeforeLeaving(levels[level].Down.RowSums());
            censored = levels[level - 1].Local + (ratios[level] * levels[level].Down);
        }

        // Each level is kept as shares and the logarithm of its weight, since thousands of servers would overflow.
        double[][] shares = new double[levels.Count][];
        double[] logWeights = new double[levels.Count];
        shares[0] = Stationary(censored, recurrent);
        for (int level = 1; level < levels.Count; level++)
        {
            double[] next = shares[level - 1] * ratios[level];
            logWeights[level] = logWeights[level - 1] + Math.Log(next.Sum());
            shares[level] = next.Sum() > 0 ? Tails.Normalised(next) : next;
        }

        double[] weights = Tails.FromLogarithms(logWeights);
        double total = weights.SkipLast(1).Sum() + (weights[^1] * massFromTop(shares[^1]));
        return [.. shares.Select((row, level) => row.Select(share => share * weights[level] / total).ToArray())];
    }

    /// <summary>The shares of the time from one entry into a state to the next.</summary>
    private static double[] Stationary(RateMatrix rates, int recurrent)
    {
        double[] entering =
        [
            .. Enumerable.Range(0, rates.Rows).Select(from => from == recurrent ? 1 : rates[from, recurrent]),
        ];
        var others = RateMatrix.Of(rates.Rows, rates.Rows, (from, to) => to == recurrent ? 0 : rates[from, to]);
        return Tails.Normalised(others.TimesBeforeLeaving(entering).Row(recurrent).ToArray());
    }

    private void Spend(double amount)
    {
        cancellation.ThrowIfCancellationRequested();
        work.Spend(amount);
    }
}

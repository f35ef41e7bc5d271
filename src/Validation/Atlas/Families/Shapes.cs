using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Draws times of mean 1, which differ in their shape as well as in their scv.</summary>
internal static class Shapes
{
    public const double LargestScv = 8;

    /// <summary>Beyond these a simulated wait settles too slowly, because of the tail's higher moments.</summary>
    private const double LargestLognormalScv = 3;
    private const double LargestWeibullScv = 4;
    private const double LargestParetoScv = 0.08;

    public static Distribution Memoryless => Exponential.WithMean(1);

    /// <summary>A time of a few phases if <paramref name="phased"/>, and otherwise any time.</summary>
    public static Distribution Time(this Dice dice, bool phased, double largestScv = LargestScv) =>
        phased ? dice.PhasedTime(3, largestScv) : dice.AnyTime(largestScv);

    /// <summary>The same, but never constant, so that a network's long run does not depend on its start.</summary>
    public static Distribution VaryingTime(this Dice dice, bool phased, double largestScv = LargestScv)
    {
        var time = dice.Time(phased, largestScv);
        return time.Scv > 0 ? time : dice.Regular(dice.LogBetween(0.02, 0.3));
    }

    /// <summary>A time that a Markov chain holds exactly.</summary>
    public static Distribution PhasedTime(this Dice dice, int mostPhases, double largestScv = LargestScv) =>
        dice.Uniform() switch
        {
            < 0.15 => Memoryless,
            < 0.45 => Gamma.Erlang(dice.LogWhole(2, mostPhases), 1),
            < 0.55 => TwoStages(dice.Between(0.1, 0.4)),
            < 0.65 when mostPhases >= 4 => TwoHumps(dice.Between(0.1, 0.4), dice.Between(3, 10)),
            _ => Hyperexponential(dice.LogBetween(1.3, largestScv), dice.Between(0.3, 0.8)),
        };

    public static Distribution AnyTime(this Dice dice, double largestScv = LargestScv) =>
        dice.Uniform() switch
        {
            < 0.13 => new Deterministic(1),
            < 0.23 => Memoryless,
            < 0.28 => dice.Measured(),
            < 0.42 => dice.Regular(dice.LogBetween(0.03, 0.3)),
            < 0.62 => dice.Moderate(dice.Between(0.3, 0.95)),
            _ => dice.Erratic(dice.LogBetween(1.1, largestScv)),
        };

    public static Distribution WithMean(this Distribution time, double mean) =>
        time.Scaled(Dice.Round(mean) / time.Mean);

    private static Distribution Regular(this Dice dice, double scv) =>
        dice.Whole(0, 4) switch
        {
            0 => new Uniform(1 - Math.Sqrt(3 * scv), 1 + Math.Sqrt(3 * scv)),
            1 => new PositiveNormal(1, Math.Sqrt(scv)).WithMean(1),
            2 or 3 when scv <= LargestParetoScv => new Pareto(1 + Math.Sqrt(1 + (1 / scv)), 1).WithMean(1),
            _ => dice.Moderate(scv),
        };

    private static Distribution Moderate(this Dice dice, double scv) =>
        dice.Whole(0, 4) switch
        {
            0 => Lognormal.WithMeanScv(1, scv),
            1 => Weibull.WithMeanScv(1, scv),
            2 => new Sum(new Deterministic(1 - Math.Sqrt(scv)), Exponential.WithMean(Math.Sqrt(scv))),
            3 => TwoPoints(scv, dice.Between(0.2, 0.7)),
            _ => Gamma.WithMeanScv(1, scv),
        };

    private static Distribution Erratic(this Dice dice, double scv) =>
        dice.Whole(0, 4) switch
        {
            0 when scv <= LargestLognormalScv => Lognormal.WithMeanScv(1, scv),
            1 when scv <= LargestWeibullScv => Weibull.WithMeanScv(1, scv),
            2 => TwoPoints(scv, dice.Between(0.1, 0.5)),
            0 or 3 => Hyperexponential(scv, dice.Between(0.3, 0.8)),
            _ => Gamma.WithMeanScv(1, scv),
        };

    private static Distribution Measured(this Dice dice)
    {
        double spread = dice.LogBetween(3, 100);
        return new Empirical([.. Enumerable.Range(0, 12).Select(_ => dice.LogBetween(1, spread))]).WithMean(1);
    }

    private static Sum TwoStages(double first) => new(Exponential.WithMean(first), Exponential.WithMean(1 - first));

    private static Distribution TwoHumps(double chanceOfLong, double ratio) =>
        new Mixture([chanceOfLong, 1 - chanceOfLong], [Gamma.Erlang(2, ratio), Gamma.Erlang(2, 1)]).WithMean(1);

    private static Mixture TwoPoints(double scv, double low)
    {
        double high = 1 + (scv / (1 - low));
        double chanceOfHigh = (1 - low) / (high - low);
        return new Mixture([chanceOfHigh, 1 - chanceOfHigh], [new Deterministic(high), new Deterministic(low)]);
    }

    /// <summary>Two exponential branches, of which the longer gives <paramref name="share"/> of the mean.</summary>
    private static Mixture Hyperexponential(double scv, double share)
    {
        // The chance p of the longer solves share^2 / p + (1 - share)^2 / (1 - p) = (scv + 1) / 2.
        double halfMoment = (scv + 1) / 2;
        double linear = halfMoment + (2 * share) - 1;
        double chance = (linear - Math.Sqrt((linear * linear) - (4 * halfMoment * share * share))) / (2 * halfMoment);
        return Mixture.Hyperexponential([chance, 1 - chance], [share / chance, (1 - share) / (1 - chance)]);
    }
}

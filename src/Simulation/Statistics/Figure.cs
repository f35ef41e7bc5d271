using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>How a figure follows from its sums.</summary>
internal enum Formula
{
    /// <summary>The first sum over the second.</summary>
    Ratio,

    /// <summary>One less that.</summary>
    Complement,

    /// <summary>From a count, a sum and a sum of squares.</summary>
    Variance,
    Scv,

    /// <summary>From the columns of <see cref="PairMoments"/>.</summary>
    Correlation,
}

/// <summary>One reported figure, as a function of some columns of the <see cref="Layout"/>.</summary>
/// <param name="Measure">What it is.</param>
/// <param name="Formula">How it follows from the columns.</param>
/// <param name="Columns">Where its sums stand.</param>
/// <param name="Scale">Turns ticks into the model's unit of time.</param>
internal sealed record Figure(Measure Measure, Formula Formula, int[] Columns, double Scale = 1)
{
    /// <summary>Whether the simulation runs until this figure is precise.</summary>
    public bool IsTarget { get; init; }

    /// <summary>Whether nobody ever comes here, so that no amount of simulation will define it.</summary>
    public bool IsIdle { get; init; }

    /// <summary>Below this size the figure is as good as zero, and its precision is measured against this instead.</summary>
    public double Negligible { get; init; }

    /// <summary>Whether it comes from something that can happen, however rarely, so that seeing none does not prove it zero.</summary>
    public bool MayBeRare { get; init; }

    /// <summary>About how much one such occurrence adds: 1 to a count, a service time to a wait.</summary>
    public double RareSize { get; init; } = 1;

    public double Highest { get; init; } = double.PositiveInfinity;

    public double Lowest => Formula == Formula.Correlation ? -1 : 0;

    public double Evaluate(ReadOnlySpan<double> sums) =>
        Formula switch
        {
            Formula.Ratio => sums[1] > 0 ? Scale * sums[0] / sums[1] : double.NaN,
            Formula.Complement => 1 - (sums[0] / sums[1]),
            Formula.Variance => Scale * Variance(sums),
            Formula.Scv => Variance(sums) / Math.Pow(sums[1] / sums[0], 2),
            _ => ((sums[6] / sums[0]) - (sums[1] / sums[0] * sums[4] / sums[0]))
                / Math.Sqrt(Variance(sums) * Variance(sums[3..])),
        };

    /// <summary>The half-width that a relative precision asks of this figure.</summary>
    public double Tolerance(double value, double precision) =>
        Formula == Formula.Correlation ? precision
        : Measure.IsProbability || Measure.Metric == Metric.Blocked ? precision * Math.Clamp(value, 0.02, 0.2)
        : precision * Math.Max(value, Negligible);

    private static double Variance(ReadOnlySpan<double> sums)
    {
        double meanSquare = sums[2] / sums[0],
            variance = meanSquare - Math.Pow(sums[1] / sums[0], 2);

        // Constant times leave only rounding.
        return variance < 1e-9 * meanSquare ? 0 : variance;
    }
}

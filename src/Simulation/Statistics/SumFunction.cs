namespace Sojourn.Simulation;

/// <summary>A function of some columns of the <see cref="Layout"/>. A scale turns ticks into model time.</summary>
/// <param name="Columns">Where its sums stand.</param>
/// <param name="Evaluate">Its value, from the sums in that order.</param>
internal sealed record SumFunction(int[] Columns, Func<double[], double> Evaluate)
{
    /// <summary>Its value for a whole row.</summary>
    public double Of(double[] row) => Evaluate(Array.ConvertAll(Columns, column => row[column]));

    public static SumFunction Ratio(int top, int bottom, double scale = 1) =>
        new([top, bottom], sums => sums[1] > 0 ? scale * sums[0] / sums[1] : double.NaN);

    /// <summary>One less a ratio.</summary>
    public static SumFunction Complement(int top, int bottom) => new([top, bottom], sums => 1 - (sums[0] / sums[1]));

    public static SumFunction Variance(MomentColumns times, double scale) =>
        OfMoments(times, (count, sum, squares) => scale * VarianceOf(count, sum, squares));

    public static SumFunction Scv(MomentColumns times) =>
        OfMoments(times, (count, sum, squares) => VarianceOf(count, sum, squares) / Math.Pow(sum / count, 2));

    public static SumFunction Correlation(PairColumns pair) =>
        new([pair.X.Count, pair.X.Sum, pair.X.Squares, pair.Y.Count, pair.Y.Sum, pair.Y.Squares, pair.Products], sums =>
        {
            var (xCount, xSum, xSquares) = (sums[0], sums[1], sums[2]);
            var (yCount, ySum, ySquares) = (sums[3], sums[4], sums[5]);
            double products = sums[6];
            double covariance = (products / xCount) - (xSum / xCount * ySum / xCount);
            return covariance / Math.Sqrt(VarianceOf(xCount, xSum, xSquares) * VarianceOf(yCount, ySum, ySquares));
        });

    private static SumFunction OfMoments(MomentColumns times, Func<double, double, double, double> function) =>
        new([times.Count, times.Sum, times.Squares], sums => function(sums[0], sums[1], sums[2]));

    private static double VarianceOf(double count, double sum, double squares)
    {
        double meanSquare = squares / count;
        double variance = meanSquare - Math.Pow(sum / count, 2);

        // Constant times leave only rounding.
        return variance < 1e-9 * meanSquare ? 0 : variance;
    }
}

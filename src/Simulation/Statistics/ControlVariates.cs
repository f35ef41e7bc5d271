using MathNet.Numerics.LinearAlgebra;

namespace Sojourn.Simulation;

/// <summary>
/// Takes out of each sum the part that luck in the inputs explains. The slopes are fitted on one half of the replications
/// and applied to the other, so they are independent of the controls that they multiply and add no bias.
/// </summary>
internal sealed class ControlVariates
{
    private readonly double[][] rows;
    private readonly int[] usable;

    // For each half: the weights that turn a column of its rows into the slope on each control.
    private readonly double[][][] slopeWeights;

    /// <param name="rows">The batches, replication after replication.</param>
    /// <param name="firstControl">The column where the controls begin.</param>
    public ControlVariates(double[][] rows, int firstControl)
    {
        this.rows = rows;
        usable =
        [
            .. Enumerable
                .Range(firstControl, rows[0].Length - firstControl)
                .Where(column => IsWellSampled(rows, column)),
        ];
        slopeWeights =
            usable.Length == 0
                ? []
                : [SlopeWeights(rows[..(rows.Length / 2)]), SlopeWeights(rows[(rows.Length / 2)..])];
    }

    /// <summary>How far a control's mean is from its known value of zero, in standard errors.</summary>
    public static double Surprise(double[][] rows, int column)
    {
        double mean = rows.Average(row => row[column]),
            squares = rows.Sum(row => Math.Pow(row[column] - mean, 2));
        return Math.Abs(mean) < 1e-9 ? 0 : Math.Abs(mean) * rows.Length / Math.Sqrt(squares);
    }

    public double[] Adjusted(int column)
    {
        double[] raw = [.. rows.Select(row => row[column])],
            adjusted = [.. raw];
        if (raw.All(value => value == raw[0]))
            return adjusted;
        int half = rows.Length / 2;
        for (int fitted = 0; fitted < slopeWeights.Length; fitted++)
        {
            for (int control = 0; control < usable.Length; control++)
            {
                double[] weights = slopeWeights[fitted][control];
                double slope = 0;
                for (int i = 0; i < half; i++)
                    slope += weights[i] * raw[(fitted * half) + i];
                for (int i = (1 - fitted) * half, end = i + half; i < end; i++)
                    adjusted[i] -= slope * rows[i][usable[control]];
            }
        }

        return adjusted;
    }

    /// <summary>A control that a few batches dominate, or that has missed its mean, would be extrapolated, not fitted.</summary>
    private static bool IsWellSampled(double[][] rows, int column)
    {
        double mean = rows.Average(row => row[column]);
        double second = rows.Average(row => Math.Pow(row[column] - mean, 2)),
            fourth = rows.Average(row => Math.Pow(row[column] - mean, 4));
        return second > 1e-12
            && fourth < rows.Length / 16.0 * second * second
            && Surprise(rows, column) < Estimator.MaxSurprise;
    }

    private double[][] SlopeWeights(double[][] half)
    {
        var centred = Matrix<double>.Build.DenseOfColumnArrays(
            usable.Select(column =>
            {
                double mean = half.Average(row => row[column]);
                return half.Select(row => row[column] - mean).ToArray();
            })
        );

        // Controls can coincide, as a two-valued time and its square do; a slight ridge keeps the equations solvable.
        var normal = Matrix<double>.Build.Dense(usable.Length, usable.Length, (a, b) =>
            Dot(centred, a, b) * (a == b ? 1 + 1e-9 : 1) + (a == b ? 1e-30 : 0)
        );
        var factors = normal.Cholesky();
        double[][] byRow = [.. centred.EnumerateRows().Select(row => factors.Solve(row).ToArray())];
        return [.. usable.Select((_, control) => byRow.Select(row => row[control]).ToArray())];
    }

    /// <summary>Summed in a fixed order: the library's product splits its work by the number of processors.</summary>
    private static double Dot(Matrix<double> matrix, int a, int b)
    {
        double[] values = matrix.AsColumnMajorArray();
        double sum = 0;
        for (int i = 0, rows = matrix.RowCount; i < rows; i++)
            sum += values[(a * rows) + i] * values[(b * rows) + i];
        return sum;
    }
}

using MathNet.Numerics.LinearAlgebra;

namespace Sojourn.Simulation;

/// <summary>
/// Takes out of each sum the part that luck in the inputs explains. The slopes are fitted on one half of the
/// replications and applied to the other, so they are independent of the controls that they multiply and add no bias.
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
        var controls = Enumerable.Range(firstControl, rows[0].Length - firstControl);
        usable = [.. controls.Where(column => IsWellSampled(rows, column))];
        int half = rows.Length / 2;
        slopeWeights = usable.Length == 0 ? [] : [SlopeWeights(rows[..half]), SlopeWeights(rows[half..])];
    }

    /// <summary>How far a control's mean is from its known value of zero, in standard errors.</summary>
    public static double Surprise(double[][] rows, int column)
    {
        double mean = rows.Average(row => row[column]);
        double squares = rows.Sum(row => Math.Pow(row[column] - mean, 2));
        return Math.Abs(mean) < 1e-9 ? 0 : Math.Abs(mean) * rows.Length / Math.Sqrt(squares);
    }

    public double[] Adjusted(int column)
    {
        double[] raw = [.. rows.Select(row => row[column])];
        double[] adjusted = [.. raw];
        if (raw.All(value => value == raw[0]))
            return adjusted;
        int half = rows.Length / 2;
        for (int fitted = 0; fitted < slopeWeights.Length; fitted++)
        {
            int fittedFrom = fitted * half;
            int appliedFrom = half - fittedFrom;
            for (int control = 0; control < usable.Length; control++)
            {
                double[] weights = slopeWeights[fitted][control];
                double slope = 0;
                for (int i = 0; i < half; i++)
                    slope += weights[i] * raw[fittedFrom + i];
                for (int i = appliedFrom; i < appliedFrom + half; i++)
                    adjusted[i] -= slope * rows[i][usable[control]];
            }
        }

        return adjusted;
    }

    /// <summary>A control that a few batches dominate, or that has missed its mean, cannot be fitted.</summary>
    private static bool IsWellSampled(double[][] rows, int column)
    {
        double mean = rows.Average(row => row[column]);
        double second = rows.Average(row => Math.Pow(row[column] - mean, 2));
        double fourth = rows.Average(row => Math.Pow(row[column] - mean, 4));
        return second > 1e-12
            && fourth < rows.Length / 16.0 * second * second
            && Surprise(rows, column) < Estimator.MaxSurprise;
    }

    private double[][] SlopeWeights(double[][] half)
    {
        var centred = Matrix<double>.Build.DenseOfColumnArrays(usable.Select(column => Centred(half, column)));
        var normal = Matrix<double>.Build.Dense(usable.Length, usable.Length, (a, b) => Dot(centred, a, b));

        // Controls can coincide, as a two-valued time and its square do; a slight ridge keeps the equations solvable.
        for (int control = 0; control < usable.Length; control++)
            normal[control, control] = (normal[control, control] * (1 + 1e-9)) + 1e-30;
        var factors = normal.Cholesky();
        double[][] byRow = [.. centred.EnumerateRows().Select(row => factors.Solve(row).ToArray())];
        return [.. usable.Select((_, control) => byRow.Select(row => row[control]).ToArray())];
    }

    private static double[] Centred(double[][] rows, int column)
    {
        double mean = rows.Average(row => row[column]);
        return [.. rows.Select(row => row[column] - mean)];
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

using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// Takes out of each sum the part that luck in the inputs explains. The slopes are fitted on one half of the
/// replications and applied to the other, so they are independent of the controls that they multiply and add no bias.
/// </summary>
internal sealed class ControlVariates
{
    private readonly double[][] rows;

    /// <summary>The usable controls, each by batch.</summary>
    private readonly double[][] controls;
    private readonly ShrunkRegression[] halves;

    /// <param name="rows">The batches, replication after replication.</param>
    /// <param name="firstControl">The column where the controls begin.</param>
    public ControlVariates(double[][] rows, int firstControl)
    {
        this.rows = rows;
        var columns = Enumerable.Range(firstControl, rows[0].Length - firstControl);
        controls = [.. columns.Select(column => Column(rows, column)).Where(IsWellSampled)];
        halves = [Regression(Half(0)), Regression(Half(1))];
    }

    /// <summary>How far a control's mean is from its known value of zero, in standard errors.</summary>
    public static double Surprise(double[][] rows, int column) => Surprise(Column(rows, column));

    public double[] Adjusted(int column)
    {
        double[] raw = Column(rows, column);
        if (controls.Length == 0 || !raw.AsSpan().ContainsAnyExcept(raw[0]))
            return raw;
        double[][] slopes = [halves[0].Slopes(raw[Half(0)]), halves[1].Slopes(raw[Half(1)])];
        for (int half = 0; half < 2; half++)
        {
            foreach (var (control, slope) in controls.Zip(slopes[1 - half]))
                FixedOrderSums.AddScaled(raw.AsSpan(Half(half)), control.AsSpan(Half(half)), -slope);
        }

        return raw;
    }

    private static double[] Column(double[][] rows, int column) => Array.ConvertAll(rows, row => row[column]);

    private static double Surprise(double[] control)
    {
        double mean = control.Average();
        double squares = CentralSums(control, mean).Second;
        return Math.Abs(mean) < 1e-9 ? 0 : Math.Abs(mean) * control.Length / Math.Sqrt(squares);
    }

    /// <summary>A control that a few batches dominate, or that has missed its mean, cannot be fitted.</summary>
    private static bool IsWellSampled(double[] control)
    {
        var (second, fourth) = CentralSums(control, control.Average());
        return second > 1e-12 * control.Length
            && fourth < second * second / 16
            && Surprise(control) < Estimator.MaxSurprise;
    }

    private static (double Second, double Fourth) CentralSums(double[] values, double mean)
    {
        double second = 0;
        double fourth = 0;
        foreach (double value in values)
        {
            double square = (value - mean) * (value - mean);
            second += square;
            fourth += square * square;
        }

        return (second, fourth);
    }

    private Range Half(int which) => (which * (rows.Length / 2))..((which + 1) * (rows.Length / 2));

    private ShrunkRegression Regression(Range batches) => new(Array.ConvertAll(controls, control => control[batches]));
}

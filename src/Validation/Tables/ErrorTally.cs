using MathNet.Numerics.Statistics;

namespace Sojourn.Validation;

/// <summary>The running totals behind one <see cref="ErrorSummary"/>.</summary>
internal sealed class ErrorTally
{
    /// <summary>An interval of width 0 covers a value that differs by no more than this fraction.</summary>
    private const double Rounding = 1e-12;

    private List<double> errorSizes = [];
    private long count;
    private long failures;
    private long intervals;
    private long coveringIntervals;
    private double totalDeviation;
    private double maxDeviation;
    private double totalSignedError;
    private double totalRelativeNoise;
    private double maxErrorSize = double.NaN;
    private string worstCase = "";
    private string firstFailure = "";
    private long ownReference;
    private long cases;
    private string? lastCase;
    private TimeSpan? totalTime = TimeSpan.Zero;

    public ErrorTally Copy()
    {
        var copy = (ErrorTally)MemberwiseClone();
        copy.errorSizes = [.. errorSizes];
        return copy;
    }

    public void Add(ErrorRow row)
    {
        AddTime(row);
        if (row.Failed)
        {
            if (failures == 0)
                firstFailure = $"{row.Place}: {row.Note}";
            failures++;
            return;
        }

        count++;
        if (row.IsOwnReference)
            ownReference++;
        totalDeviation += Math.Abs(row.Deviation);
        maxDeviation = Math.Max(maxDeviation, Math.Abs(row.Deviation));
        AddCoverage(row);
        if (!double.IsNaN(row.RelativeError))
            AddRelativeError(row);
    }

    public ErrorSummary Complete(ErrorSummary summary)
    {
        double[] sorted = [.. errorSizes];
        Array.Sort(sorted);
        double Quantile(int percent) =>
            SortedArrayStatistics.QuantileCustom(sorted, percent / 100.0, QuantileDefinition.R7);

        return summary with
        {
            Count = count,
            Failures = failures,
            OwnReference = ownReference,
            Cases = cases,
            TimePerCase = cases > 0 ? totalTime / cases : null,
            MeanAbsoluteDeviation = totalDeviation / count,
            MaxAbsoluteDeviation = count > 0 ? maxDeviation : double.NaN,
            MeanRelativeError = errorSizes.Sum() / errorSizes.Count,
            MaxRelativeError = maxErrorSize,
            Bias = totalSignedError / errorSizes.Count,
            WorstCase = worstCase,
            FirstFailure = firstFailure,
            Percentiles = [.. ErrorSummary.PercentileLevels.Select(Quantile)],
            Coverage = (double)coveringIntervals / intervals,
            RelativeNoise = totalRelativeNoise / errorSizes.Count,
        };
    }

    /// <summary>Each row of a case bears the time of the whole case, which counts once.</summary>
    private void AddTime(ErrorRow row)
    {
        if (row.Case == lastCase)
            return;
        lastCase = row.Case;
        cases++;
        totalTime += row.SolveTime.Elapsed;
    }

    private void AddCoverage(ErrorRow row)
    {
        if (row.Method == row.Reference || (row.ValueHalfWidth ?? row.ReferenceHalfWidth) is null)
            return;
        intervals++;
        if (Math.Abs(row.Deviation) <= row.Noise + (Rounding * Math.Abs(row.Value)))
            coveringIntervals++;
    }

    private void AddRelativeError(ErrorRow row)
    {
        double size = Math.Abs(row.RelativeError);
        if (errorSizes.Count == 0 || size > maxErrorSize)
            (maxErrorSize, worstCase) = (size, row.Case);
        errorSizes.Add(size);
        totalSignedError += row.RelativeError;
        if (row.ReferenceValue != 0)
            totalRelativeNoise += row.Noise / Math.Abs(row.ReferenceValue);
    }
}

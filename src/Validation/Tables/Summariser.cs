using MathNet.Numerics.Statistics;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Sums rows up as they pass, by experiment, metric and method, and by the value of a parameter.</summary>
internal sealed class Summariser
{
    private static readonly double[] Levels = [0.5, 0.9, 0.95, 0.99];

    private readonly OrderedDictionary<
        (string Experiment, Metric Metric, string Method),
        OrderedDictionary<string, Tally>
    > tallies = [];

    public IEnumerable<ErrorSummary> Summaries =>
        tallies.SelectMany(method =>
            method.Value.Select(group =>
                group.Value.Complete(
                    new ErrorSummary(method.Key.Experiment, method.Key.Metric, method.Key.Method, group.Key)
                )
            )
        );

    public void Add(ErrorRow row, string? groupBy = null)
    {
        var key = (row.Experiment, row.Measure.Metric, row.Method);
        if (!tallies.TryGetValue(key, out var groups))
            tallies[key] = groups = new() { [""] = new Tally() };
        groups[""].Add(row);
        if (groupBy is null)
            return;
        string group = $"{groupBy}={row.Parameters.GetValueOrDefault(groupBy)}";
        if (!groups.TryGetValue(group, out var tally))
            groups[group] = tally = new Tally();
        tally.Add(row);
    }

    private sealed class Tally
    {
        private readonly List<double> sizes = [];
        private long count,
            failures,
            withInterval,
            covered;
        private double deviations,
            largestDeviation,
            signed,
            noise,
            largest = -1;
        private string worstCase = "",
            firstFailure = "";

        public void Add(ErrorRow row)
        {
            if (row.Failed)
            {
                firstFailure = ++failures == 1 ? $"{row.Place}: {row.Note}" : firstFailure;
                return;
            }

            count++;
            deviations += Math.Abs(row.Deviation);
            largestDeviation = Math.Max(largestDeviation, Math.Abs(row.Deviation));
            if (row.Method != row.Reference && (row.ValueHalfWidth ?? row.ReferenceHalfWidth) is not null)
                (withInterval, covered) = (
                    withInterval + 1,
                    covered + (Math.Abs(row.Deviation) <= row.Noise + (1e-12 * Math.Abs(row.Value)) ? 1 : 0)
                );
            if (double.IsNaN(row.RelativeError))
                return;
            sizes.Add(Math.Abs(row.RelativeError));
            signed += row.RelativeError;
            noise += row.ReferenceValue == 0 ? 0 : row.Noise / Math.Abs(row.ReferenceValue);
            if (sizes[^1] > largest)
                (largest, worstCase) = (sizes[^1], row.Case);
        }

        public ErrorSummary Complete(ErrorSummary summary)
        {
            double[] sorted = [.. sizes];
            Array.Sort(sorted);
            return summary with
            {
                Count = count,
                Failures = failures,
                MeanAbsoluteDeviation = deviations / count,
                MaxAbsoluteDeviation = count > 0 ? largestDeviation : double.NaN,
                MeanRelativeError = sizes.Sum() / sizes.Count,
                MaxRelativeError = sizes.Count > 0 ? largest : double.NaN,
                Bias = signed / sizes.Count,
                WorstCase = worstCase,
                FirstFailure = firstFailure,
                Percentiles =
                [
                    .. Levels.Select(level =>
                        SortedArrayStatistics.QuantileCustom(sorted, level, QuantileDefinition.R7)
                    ),
                ],
                Coverage = (double)covered / withInterval,
                RelativeNoise = noise / sizes.Count,
            };
        }
    }
}

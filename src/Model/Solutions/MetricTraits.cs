namespace Sojourn.Model;

/// <summary>What kind of quantity each metric is.</summary>
internal static class MetricTraits
{
    /// <summary>Whether no solution has it unless it is asked for.</summary>
    public static bool IsOnRequest(this Metric metric) =>
        metric.DescribesDraws()
        || metric.IsPercentile()
        || metric.IsShareWithin()
        || metric is Metric.ResidenceTime or Metric.ArrivalRate or Metric.DropRate or Metric.WaitingProbability;

    /// <summary>Whether it is of the times that a simulation drew, so that no other method can give it.</summary>
    public static bool DescribesDraws(this Metric metric) =>
        metric is Metric.ServiceTime or Metric.ServiceScv or Metric.ServiceArrivalCorrelation;

    public static bool IsPercentile(this Metric metric) =>
        metric is Metric.WaitingTimePercentile or Metric.ResponseTimePercentile;

    public static bool IsShareWithin(this Metric metric) =>
        metric is Metric.WaitingTimeWithin or Metric.ResponseTimeWithin;

    /// <summary>For a figure of the distribution of a time, the metric of that time's mean; else null.</summary>
    public static Metric? MeanOfSameTime(this Metric metric) =>
        metric switch
        {
            Metric.WaitingProbability or Metric.WaitingTimePercentile or Metric.WaitingTimeWithin => Metric.WaitingTime,
            Metric.ResponseTimePercentile or Metric.ResponseTimeWithin => Metric.ResponseTime,
            _ => null,
        };

    /// <summary>Whether it is the share of arrivals that leave unserved in one way.</summary>
    public static bool IsShareUnserved(this Metric metric) =>
        metric is Metric.LossProbability or Metric.AbandonmentProbability or Metric.BalkingProbability;

    public static bool IsProbability(this Metric metric) =>
        metric.IsShareUnserved()
        || metric.IsShareWithin()
        || metric is Metric.Probability or Metric.Availability or Metric.WaitingProbability;

    /// <summary>Whether it has a value for the whole network. Any other needs a station.</summary>
    public static bool IsOfNetwork(this Metric metric) =>
        !metric.DescribesDraws()
        && metric
            is not (
                Metric.Utilization
                or Metric.Blocked
                or Metric.Probability
                or Metric.Availability
                or Metric.InterarrivalScv
            );
}

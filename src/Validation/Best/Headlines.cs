using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Which figures decide what <see cref="Best"/> answers, and which are beyond its simulations.</summary>
internal static class Headlines
{
    /// <summary>A chance below this is rare, and so is a wait below this part of the response time.</summary>
    private const double RareShare = 0.01;

    /// <summary>By Markov's inequality, an estimate is this many times the true value in at most 5% of runs.</summary>
    private const double SuspiciousRatio = 20;

    /// <summary>A rare figure with a wider interval would miss the tolerance in the longest simulation too.</summary>
    private static readonly double HopelessHalfWidth = Best.Tolerance * Math.Sqrt(SimulatedAnswer.MaxLengthening);

    /// <summary>
    /// The exceptions are listed, so that a metric that is given on request is held to the tolerance.
    /// </summary>
    public static bool IsMain(Metric metric) =>
        metric is not (Metric.Probability or Metric.Blocked or Metric.InterarrivalScv or Metric.InterdepartureVariance);

    /// <summary>A main figure of the network, of a class or of a station.</summary>
    public static bool Includes(Measure measure) =>
        IsMain(measure.Metric) && (measure.Station is null || measure.Class is null);

    /// <summary>With one class, its figures repeat those of all classes.</summary>
    public static bool Repeats(Network network, Measure measure) =>
        network.Classes.Count == 1 && measure.Class is not null;

    public static double RelativeHalfWidth(Result simulated) =>
        simulated.HalfWidth switch
        {
            null => double.PositiveInfinity,
            0 => 0,
            double halfWidth => halfWidth / Math.Abs(simulated.Value),
        };

    /// <summary>
    /// Whether a figure counts something that happens too seldom for a simulation to measure. One that speaks against
    /// the approximation is worth a longer look, however wide its interval.
    /// </summary>
    public static bool IsTooRare(Result figure, Solution simulated, Solution? approximation) =>
        RelativeHalfWidth(figure) > HopelessHalfWidth
        && IsRare(figure, simulated)
        && !SpeaksAgainst(figure, approximation?.Find(figure.Measure)?.Value);

    public static bool IsRare(Result figure, Solution simulated) =>
        (figure.Measure.IsProbability || figure.Measure.Metric is Metric.WaitingTime or Metric.DropRate)
        && figure.Value < RareShare * ScaleOf(figure.Measure, simulated);

    /// <summary>
    /// What a figure is small or large beside: a wait its response time, drops the throughput, others 1.
    /// </summary>
    public static double ScaleOf(Measure measure, Solution simulated) =>
        measure.Metric switch
        {
            Metric.WaitingTime => simulated.Find(measure with { Metric = Metric.ResponseTime })?.Value ?? 0,
            Metric.DropRate => simulated.Find(measure with { Metric = Metric.Throughput })?.Value ?? 0,
            _ => 1,
        };

    private static bool SpeaksAgainst(Result figure, double? approximate) =>
        figure.Value > 0
        && approximate is double value
        && (Math.Abs(figure.Value - value) > figure.HalfWidth || figure.Value > SuspiciousRatio * value);
}

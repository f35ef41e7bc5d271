using Sojourn.Analytic;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>
/// Every method that applies to one network, beside the best reference: an exact method, or else the simulation.
/// </summary>
internal sealed class Comparison
{
    /// <summary>A wait this small beside the response time is as good as zero, and has no relative error.</summary>
    private const double Negligible = 1e-4;

    /// <summary>A simulated figure within this many half-widths of zero is mostly noise.</summary>
    private const double MinHalfWidths = 4;

    private readonly Network network;
    private readonly IReadOnlyList<MetricName> requested;

    public Comparison(Network network, SolveOptions options, SimulationOptions simulation)
    {
        this.network = network;
        requested = options.Metrics;
        Stability.Check(network);
        SolveWithEveryMethod(options);
        Reference = ChooseReference(simulation with { Metrics = requested });
        Others.Remove(Reference);
        Rows = [.. MeasureErrors()];
    }

    public Solution Reference { get; }

    /// <summary>What the reference and each method lack of the requested metrics.</summary>
    public IEnumerable<string> Gaps =>
        Others.Prepend(Reference).SelectMany(solution => RequestedMetrics.Gaps(network, solution, requested));

    public List<Solution> Others { get; } = [];

    /// <summary>Why each method that applies but gave no answer did not.</summary>
    public List<string> Failures { get; } = [];

    /// <summary>The errors of the main figures.</summary>
    public IReadOnlyList<ErrorRow> Rows { get; }

    /// <summary>Each method's errors; the method with the least mean error comes first.</summary>
    public IGrouping<string, ErrorRow>[] BestFirst =>
        field ??= [.. Rows.GroupBy(row => row.Method).OrderBy(rows => rows.Average(Size))];

    /// <summary>Those of the reference and of each method, the failures and the gaps.</summary>
    public IEnumerable<string> Warnings =>
        Others.Prepend(Reference).SelectMany(WarningsOf).Concat(Failures).Concat(Gaps);

    public static IEnumerable<string> WarningsOf(Solution solution) =>
        solution.Warnings.Select(warning => $"{solution.Method}: {warning}");

    public static double Size(ErrorRow row) => Math.Abs(row.RelativeError);

    public static string ErrorText(ErrorRow row) => Digits.Percent(row.RelativeError, Noise(row), signed: true);

    public static string MeanErrorText(IEnumerable<ErrorRow> rows) =>
        Digits.Percent(rows.Average(Size), rows.Average(Noise));

    public Solution SolutionOf(string method) => Others.First(solution => solution.Method == method);

    public bool Compares(Result reference)
    {
        bool repeatsTotal = network.Classes.Count == 1 && reference.Measure.Class is not null;
        bool standsOutOfNoise = reference.Value > MinHalfWidths * (reference.HalfWidth ?? 0);
        return !repeatsTotal && standsOutOfNoise && IsMainFigure(reference);
    }

    private static double Noise(ErrorRow row) => row.Noise / Math.Abs(row.ReferenceValue);

    private bool IsMainFigure(Result reference)
    {
        double? ResponseTime() => Reference.Find(reference.Measure with { Metric = Metric.ResponseTime })?.Value;

        return reference.Measure.Metric switch
        {
            Metric.Throughput or Metric.Population or Metric.ResponseTime or Metric.InterdepartureVariance => true,
            Metric.WaitingTime => reference.Value > Negligible * ResponseTime(),
            var metric when metric.IsShareUnserved() => reference.Value > 0,
            _ => requested.Contains(reference.Measure.MetricName),
        };
    }

    private void SolveWithEveryMethod(SolveOptions options)
    {
        foreach (var method in Methods.All.Where(method => method.Name != "auto" && method.WhyNot(network) is null))
        {
            try
            {
                Others.Add(method.Solve(network, options));
            }
            catch (SojournException failure) when (failure is not NoAnswerException { NoSteadyState: true })
            {
                Failures.Add($"{method.Name}: {failure.Message}");
            }
        }
    }

    /// <summary>An exact method gives way to the simulation only if that has more of the requested metrics.</summary>
    private Solution ChooseReference(SimulationOptions simulation)
    {
        var exact = FullestExactSolution();
        if (exact is not null && (CountMissing(exact) == 0 || Simulator.WhyNot(network) is not null))
            return exact;
        var simulated = Simulator.Run(network, simulation);
        return exact is null || CountMissing(simulated) < CountMissing(exact) ? simulated : exact;
    }

    private int CountMissing(Solution solution) =>
        requested.Count(metric => RequestedMetrics.Missing(network, solution, metric).Length > 0);

    private Solution? FullestExactSolution() =>
        Others
            .Where(solution => solution.Kind == SolutionKind.Exact)
            .OrderBy(CountMissing)
            .ThenByDescending(solution => solution.Results.Count(result => result.Measure.Metric != Metric.Probability))
            .FirstOrDefault();

    private IEnumerable<ErrorRow> MeasureErrors()
    {
        var references = Reference.Results.Where(Compares).ToDictionary(result => result.Measure);
        Dictionary<string, string> none = [];
        foreach (var solution in Others)
        {
            foreach (var (measure, value, halfWidth) in solution.Results)
            {
                if (!double.IsFinite(value) || !references.TryGetValue(measure, out var reference))
                    continue;
                yield return new("", "", none, measure, solution.Method, value, Reference.Method, reference.Value)
                {
                    ValueHalfWidth = halfWidth,
                    ReferenceHalfWidth = reference.HalfWidth,
                };
            }
        }
    }
}

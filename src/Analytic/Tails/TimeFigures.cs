using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Analytic;

/// <summary>Adds the requested percentiles, shares within a time and chances of waiting to a solution.</summary>
internal sealed class TimeFigures(Network network, SolveOptions options)
{
    /// <summary>The relative error up to which a figure is exact: it leaves the six printed digits right.</summary>
    public const double Tolerance = 2e-7;

    private readonly List<Result> results = [];
    private readonly List<string> warnings = [];
    private readonly Dictionary<(TimeLaw, MetricName), CheckedValue?> known = [];
    private bool isExact = true;

    public static bool Covers(MetricName name) =>
        name.Metric.IsPercentile() || name.Metric.IsShareWithin() || name.Metric == Metric.WaitingProbability;

    public static bool AreRequested(SolveOptions options) => options.Metrics.Any(Covers);

    /// <summary>For a network whose stays are one visit. A null class stands for all classes together.</summary>
    public static Solution AddForLoneStation(
        Solution means,
        Network network,
        SolveOptions options,
        Func<ClassFlow?, VisitTimes?> timesOf
    )
    {
        if (!AreRequested(options))
            return means;
        var figures = new TimeFigures(network, options);
        var times = network.Flows.Prepend(null).Select(timesOf).ToArray();
        VisitTimes? Found(ClassFlow? flow) => times[(flow?.Index ?? -1) + 1];
        figures.Add(null, Found);
        figures.Add(network.Stations[LoneStation.IndexIn(network)].Name, Found);
        return figures.AddTo(means);
    }

    /// <summary>The figures of a station, or of the network, for all classes together and for each.</summary>
    public void Add(string? station, Func<ClassFlow?, VisitTimes?> timesOf)
    {
        foreach (var flow in FigurePlaces.Visitors(network, station).Prepend(null))
        {
            if (flow is { Chain.HasCustomers: false } || timesOf(flow) is not { } times)
                continue;
            foreach (var name in options.Metrics.Where(Covers).Distinct())
            {
                options.Cancellation.ThrowIfCancellationRequested();
                if (ValueOf(name, times) is double value)
                    results.Add(new Result(name.At(station, flow?.Class.Name), value));
            }
        }
    }

    public Solution AddTo(Solution means) =>
        new(means.Method, isExact ? means.Kind : SolutionKind.Approximate, [.. means.Results, .. results])
        {
            Warnings = [.. means.Warnings, .. warnings.Distinct()],
            Notes = means.Notes,
        };

    private double? ValueOf(MetricName name, VisitTimes times)
    {
        if (name.Metric == Metric.WaitingProbability)
            return times.WaitingChance;
        var law = name.Metric is Metric.WaitingTimePercentile or Metric.WaitingTimeWithin ? times.Wait : times.Response;
        if (law is null)
            return null;
        if (!known.TryGetValue((law, name), out var figure))
            known[(law, name)] = figure = Compute(law, name);
        return figure?.Value * (name.Metric.IsShareWithin() ? Math.Min(1, times.ServedShare) : 1);
    }

    private CheckedValue? Compute(TimeLaw law, MetricName name)
    {
        try
        {
            double level = name.Level!.Value;
            var figure = name.Metric.IsPercentile() ? law.Percentile(level) : law.ShareWithin(level);
            if (figure.Error > Tolerance)
            {
                isExact = false;
                warnings.Add(Invariant($"{name} has a numerical error of about {figure.Error:0e0} of its value"));
            }

            return figure;
        }
        catch (NoAnswerException failure)
        {
            warnings.Add($"{name} is left out where {failure.Message}");
            return null;
        }
    }
}

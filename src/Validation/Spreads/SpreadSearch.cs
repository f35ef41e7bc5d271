using Sojourn.Analytic;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>
/// Finds the distributions of the queue and of the wait at some stations, and of the response time from end to end:
/// exactly where that is quick, and else by simulations of its own. The answer that it accompanies is left as it is.
/// </summary>
internal sealed class SpreadSearch
{
    private const long LeastCompletions = 2_000_000;
    private const long CompletionsPerStation = 20_000;

    /// <summary>A chain is tried again for a page only if it takes a fraction of a second.</summary>
    private const int MostStates = 100_000;

    private readonly Network network;
    private readonly Solution answer;
    private readonly SolveOptions solving;
    private readonly SimulationOptions simulation;
    private readonly Lazy<Solution?> exactMeans;
    private readonly Lazy<Solution?> simulatedMeans;

    public SpreadSearch(Network network, Solution answer, SolveOptions solving, SimulationOptions simulation)
    {
        (this.network, this.answer, this.solving) = (network, answer, solving);
        long completions = Math.Max(LeastCompletions, CompletionsPerStation * network.Stations.Count);
        this.simulation = simulation with { Completions = completions, Engine = SimulationEngine.Auto };
        exactMeans = new(() => SolveExactly([Metric.WaitingProbability]));
        simulatedMeans = new(() => Simulate(this.simulation with { Metrics = [Metric.WaitingProbability] }));
    }

    /// <summary>Why a simulation that was needed gave nothing, if so.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>For each station its queue and then its wait; the whole network comes last.</summary>
    public Spread[] At(string[] stations)
    {
        List<Measure> means = [.. stations.Select(station => new Measure(Metric.WaitingTime, station))];
        if (network.Stations.Count > 1 || stations.Length == 0)
            means.Add(new Measure(Metric.ResponseTime));
        var exact = ExactTimes(means);
        var simulated = SimulatedTimes([.. means.Except(exact.Select(spread => spread.Mean))]);
        Spread[] all = [.. stations.Select(QueueAt).OfType<Spread>(), .. exact, .. simulated];
        return [.. all.OrderBy(spread => means.FindIndex(mean => mean.Station == spread.Mean.Station))];
    }

    /// <summary>The distributions of which a solution has every point for all classes together.</summary>
    private static Spread[] Collect(Solution? source, Dictionary<Measure, Measure[]> grids)
    {
        var given = source?.Results.Where(result => double.IsFinite(result.Value)).ToDictionary(one => one.Measure);
        bool IsWhole(Measure[] grid) => grid.Length > 0 && grid.Where(at => at.Class is null).All(given!.ContainsKey);
        Result[] PointsOf(Measure[] grid) => [.. grid.Where(given!.ContainsKey).Select(at => given[at])];
        var whole = grids.Where(grid => source is not null && IsWhole(grid.Value));
        return [.. whole.Select(grid => new Spread(grid.Key, source!, PointsOf(grid.Value)))];
    }

    private Spread? QueueAt(string station)
    {
        Spread? From(Solution? source) =>
            source is not null && Spread.StatesIn(source, station) is { Length: > 0 } states
                ? new Spread(new Measure(Metric.Population, station), source, states)
                : null;
        Solution? AnswerIf(SolutionKind kind) => answer.Kind == kind ? answer : null;

        // A schedule has no steady state whose chances could be drawn.
        if (network.Schedule is not null)
            return null;
        return From(AnswerIf(SolutionKind.Exact))
            ?? From(exactMeans.Value)
            ?? From(AnswerIf(SolutionKind.Simulation))
            ?? From(simulatedMeans.Value);
    }

    private Spread[] ExactTimes(List<Measure> means)
    {
        if (exactMeans.Value is not { } rough)
            return [];
        if (!rough.Results.Any(result => result.Measure.Metric == Metric.WaitingProbability))
            return [];
        var grids = means.ToDictionary(mean => mean, mean => ServiceLevelGrid.For(network, mean, rough));
        MetricName[] levels = [.. grids.Values.SelectMany(grid => grid).Select(at => at.MetricName).Distinct()];
        return levels.Length == 0 ? [] : Collect(SolveExactly(levels), grids);
    }

    private Spread[] SimulatedTimes(Measure[] means)
    {
        if (means.Length == 0 || simulatedMeans.Value is not { } rough)
            return [];
        var grids = means.ToDictionary(mean => mean, mean => ServiceLevelGrid.For(network, mean, rough));
        Measure[] shares = [.. grids.Values.SelectMany(grid => grid)];
        return shares.Length == 0 ? [] : Collect(Simulate(simulation with { Measures = shares }), grids);
    }

    /// <summary>Only the chain of a schedule gives times, so only that is worth solving again at full size.</summary>
    private Solution? SolveExactly(MetricName[] metrics)
    {
        bool isKnownToFit = network.Schedule is not null && answer.Kind == SolutionKind.Exact;
        int states = isKnownToFit ? solving.StateLimit : Math.Min(solving.StateLimit, MostStates);
        var options = solving with { Metrics = metrics, StateLimit = states };
        try
        {
            var attempts = new AutoAttempts(network, options, callerCanSimulate: true);
            var solution = attempts.QuickExactMethod() ?? attempts.AffordableExactChain();
            return solution?.Kind == SolutionKind.Exact ? solution : null;
        }
        catch (SojournException)
        {
            // The simulation that follows meets any fault of the model too, and reports it.
            return null;
        }
    }

    private Solution? Simulate(SimulationOptions options)
    {
        try
        {
            return Simulator.Run(network, options);
        }
        catch (SojournException failure)
        {
            Obstacle = failure.Message;
            return null;
        }
    }
}

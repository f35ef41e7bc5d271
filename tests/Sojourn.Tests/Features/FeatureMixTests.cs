using Sojourn.Analytic;
using Sojourn.Simulation;

namespace Sojourn.Tests;

/// <summary>The simulator and the chain, which are written apart, on random mixes of features.</summary>
public class FeatureMixTests
{
    private const int StateLimit = 4_000;
    private const long Completions = 100_000;

    /// <summary>
    /// Thousands of figures are compared, so each interval is widened to miss about once in a million.
    /// </summary>
    private const double Widening = 1.3;

    private enum Verdict
    {
        NotCompared,
        SameFigures,
        SameDeadlock,
    }

    /// <summary>To try others, set SOJOURN_MIXES to a range of seeds such as 0-500.</summary>
    private static int[] Seeds(string usual)
    {
        string range = Environment.GetEnvironmentVariable("SOJOURN_MIXES") ?? usual;
        int[] ends = [.. range.Split('-').Select(int.Parse)];
        return [.. Enumerable.Range(ends[0], ends[1] - ends[0])];
    }

    [Fact]
    public void The_simulator_and_the_chain_give_the_same_figures_or_the_same_deadlock() =>
        CompareAll(FeatureMixes.Of, Seeds("14-28"), []);

    [Fact]
    public void They_also_agree_with_patience_breakdowns_and_bursts() =>
        CompareAll(BehaviourMixes.Of, Seeds("280-288"), [new(Metric.WaitingProbability)]);

    private static void CompareAll(Func<int, Network> mixOf, int[] seeds, MetricName[] metrics)
    {
        List<Verdict> verdicts = [];
        List<string> differences = [];
        foreach (int seed in seeds)
        {
            List<string> found = [];
            verdicts.Add(Compare(mixOf(seed), metrics, found));
            if (found.Count > 0)
                differences.Add($"seed {seed}, {found.Count} in all: {string.Join("; ", found.Take(3))}");
        }

        Assert.True(differences.Count == 0, string.Join('\n', differences));
        Assert.True(verdicts.Count(verdict => verdict == Verdict.SameFigures) >= verdicts.Count / 3);
    }

    private static Verdict Compare(Network network, MetricName[] metrics, List<string> differences)
    {
        Solution exact;
        try
        {
            exact = MarkovChain.Solve(network, new SolveOptions { StateLimit = StateLimit, Metrics = metrics });
        }
        catch (NotApplicableException)
        {
            return Verdict.NotCompared;
        }
        catch (NoAnswerException failure) when (failure.NoSteadyState)
        {
            if (Record.Exception(() => Simulate(network, metrics)) is not NoAnswerException { NoSteadyState: true })
                differences.Add($"only the chain says: {failure.Message}");
            return Verdict.SameDeadlock;
        }

        // The two need not start alike.
        if (exact.Warnings.Any(warning => warning.StartsWith(OtherStarts.Warning, StringComparison.Ordinal)))
            return Verdict.NotCompared;
        differences.AddRange(Differences(exact, Simulate(network, metrics)));
        return Verdict.SameFigures;
    }

    private static Solution Simulate(Network network, MetricName[] metrics) =>
        Simulator.Run(network, Expect.Strict with { Completions = Completions, Metrics = metrics });

    /// <summary>A state too rare to be met has no interval to speak of, so a small absolute error is allowed.</summary>
    private static IEnumerable<string> Differences(Solution exact, Solution simulated)
    {
        var estimates = simulated.Results.ToDictionary(result => result.Measure);
        foreach (var (measure, value, _) in exact.Results)
        {
            if (!estimates.TryGetValue(measure, out var estimate))
            {
                if (measure.State is null)
                    yield return $"{measure} is not simulated";
            }
            else if (
                !value.Equals(estimate.Value)
                && !(Math.Abs(value - estimate.Value) <= (Widening * estimate.HalfWidth) + 1e-4)
            )
            {
                yield return $"{measure} is {value:G6}, and simulated {estimate.Value:G6} ± {estimate.HalfWidth:G2}";
            }
        }
    }
}

using CsCheck;
using MathNet.Numerics;
using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class PeriodicLindleyTests
{
    private const double Promised = 1e-3;

    [Theory]
    [InlineData(1, new[] { 17.39, 4.263, 1.808, 1.060, 0.8083, 0.7255 })]
    [InlineData(2, new[] { 7.367, 1.332, 0.4368, 0.2467, 0.2081, 0.2015 })]
    [InlineData(3, new[] { 44.25, 12.48, 5.736, 3.276, 2.228, 1.766 })]
    public void Rhee_and_Perross_examples_agree_with_a_separate_program(int example, double[] waits)
    {
        foreach (var (extra, wait) in waits.Index())
            Close(wait, Wait(TwoNodes(ExampleArrivals(example), 5 + extra)), Promised);
    }

    [Theory]
    [InlineData(1e-4, 1)]
    [InlineData(0.5, 1e-9)]
    [InlineData(0.99, 1e9)]
    public void Poisson_arrivals_to_one_server_have_Pollaczek_and_Khinchines_wait_and_variance(
        double load,
        double service
    )
    {
        var solution = PeriodicLindley.Solve(Series(load / service, new Station("q", Constant(service))));
        Close(service * load / 2 / (1 - load), solution[Metric.WaitingTime], Promised);
        Close(service * service * ((1 / load / load) - 1), solution[Metric.InterdepartureVariance], Promised);
    }

    /// <summary>With no slowest server the line is a G/D/K queue, whose wait is a series in gamma times.</summary>
    [Theory]
    [InlineData(20, 1, 0.7)]
    [InlineData(20, 4, 0.9)]
    [InlineData(0.4, 3, 0.95)]
    [InlineData(1e-3, 2, 0.99)]
    [InlineData(1, 30, 0.8)]
    public void Gamma_arrivals_to_parallel_servers_agree_with_Spitzers_series(double scv, int tokens, double load)
    {
        var network = Series(Gamma.WithMeanScv(1, scv), tokens, Station.Delay("all", Constant(tokens * load)));
        Close(SpitzerWait(scv, tokens, load), Wait(network), Promised);
    }

    [Fact]
    public void Arrivals_with_a_few_whole_values_agree_with_the_recursion_on_whole_numbers()
    {
        static bool IsModeratelyLoaded(int[] gaps, int tokens, int longest, int rest)
        {
            double pace = Math.Max(longest, (double)(longest + rest) / tokens);
            return pace / gaps.Average() is > 0.4 and < 0.85;
        }

        var lines = Gen.Select(Gen.Int[0, 12].Array[2, 4], Gen.Int[1, 4], Gen.Int[1, 5], Gen.Int[1, 25]);
        Seeded.ForAll(lines.Where(IsModeratelyLoaded), 12, line =>
        {
            var (gaps, tokens, longest, rest) = line;
            var network = TwoNodes(new Empirical(gaps.Select(gap => (double)gap)), tokens, longest, rest);
            Close(WholeNumberWait(gaps, tokens, longest, rest), Wait(network), Promised);
        });
    }

    [Fact]
    public void A_simple_random_walk_under_heavy_load_has_its_geometric_wait()
    {
        var arrivals = new Mixture([0.495, 0.505], [Constant(0), Constant(2)]);
        Close(0.495 / 0.01, Wait(Series(arrivals, null, new Station("q", Constant(1)))), Promised);
    }

    [Theory]
    [MemberData(nameof(Times.Names), MemberType = typeof(Times))]
    public void Arrivals_of_every_kind_agree_with_simulation(string name)
    {
        var arrivals = Times.WithMean(name, 1);
        double load = arrivals.Scv switch
        {
            < 0.5 => 0.92,
            < 3 => 0.7,
            _ => 0.3,
        };
        var network = TwoNodes(arrivals, 3, 0.6 * load, 2.4 * load);
        Simulate(network).Covers(Wait(network), Metric.WaitingTime);
    }

    [Fact]
    public void Arrivals_of_infinite_variance_agree_with_simulation()
    {
        var network = TwoNodes(new Pareto(1.5, 1), 3, 1.2, 4);
        Simulate(network).Covers(Wait(network), Metric.WaitingTime);
    }

    [Fact]
    public void A_time_gives_the_same_wait_however_it_is_put_together()
    {
        double erlang = Wait(TwoNodes(Gamma.Erlang(3, 6.2), 5));
        Close(erlang, Wait(TwoNodes(new Sum(Mean(6.2 / 3), Gamma.Erlang(2, 12.4 / 3)), 5)), Promised);
        Close(erlang, Wait(TwoNodes(new Coxian([3 / 6.2, 3 / 6.2, 3 / 6.2], [0, 0]), 5)), Promised);
    }

    [Fact]
    public void It_gives_no_answer_where_no_affordable_grid_is_fine_enough() =>
        Assert.Throws<NoAnswerException>(() => Wait(Series(Rate(1), 500_000, Station.Delay("all", Constant(499_000)))));

    [Fact]
    public void It_stops_when_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            PeriodicLindley.Solve(TwoNodes(Mean(7), 5), new() { Cancellation = new(canceled: true) })
        );

    private static double Wait(Network network) => PeriodicLindley.Solve(network)[Metric.WaitingTime];

    private static double SpitzerWait(double scv, int tokens, double load)
    {
        double series = 0;
        double term = 1;
        for (int n = 1; term > 1e-10 * series; n++)
        {
            double shape = n * tokens / scv;
            double chanceBelow = SpecialFunctions.GammaLowerRegularized(shape, shape * load);
            double meanBelow = SpecialFunctions.GammaLowerRegularized(shape + 1, shape * load);
            term = tokens * ((load * chanceBelow) - meanBelow);
            series += term;
        }

        return series;
    }

    /// <summary>Runs the recursion on the distribution of a wait that is always a whole number.</summary>
    private static double WholeNumberWait(int[] gaps, int tokens, int longest, int rest)
    {
        int longStep = Math.Max(longest, longest + rest - ((tokens - 1) * longest));
        double[] chances = [1, .. new double[500]];
        for (int step = 0; step < 600 * tokens; step++)
        {
            int service = step % tokens == 0 ? longStep : longest;
            double[] next = new double[chances.Length];
            for (int wait = 0; wait < chances.Length; wait++)
            {
                foreach (int gap in gaps)
                    next[Math.Clamp(wait + service - gap, 0, next.Length - 1)] += chances[wait] / gaps.Length;
            }

            chances = next;
        }

        return chances.Select((chance, wait) => wait * chance).Sum();
    }
}

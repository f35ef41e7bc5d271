using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>The methods for one station with any patience.</summary>
public class GeneralPatienceTests
{
    private static readonly SolveOptions WithTimes = new()
    {
        Metrics =
        [
            .. "waiting_probability waiting_time_within_0.05 waiting_time_p95 response_time_p99 response_time_within_1"
                .Split(' ')
                .Select(MetricName.Parse),
        ],
    };

    [Fact]
    public void A_fixed_patience_at_one_server_has_its_closed_form()
    {
        var solution = Auto.Solve(Series(0.9, new Station("desk", Rate(1)) { Patience = Constant(2) }));
        double late = 0.9 * Math.Exp(-0.1 * 2);
        Assert.Equal(SolutionKind.Exact, solution.Kind);
        Close(0.1 * late / (1 - (0.9 * late)), solution[Metric.AbandonmentProbability, "desk"]);
    }

    [Theory]
    [InlineData(1, 3, 0.02, null, 0)]
    [InlineData(50, 48, 0.5, null, 0)]
    [InlineData(3, 4, 2, 7, 0.25)]
    [InlineData(2000, 2050, 1, null, 0)]
    public void With_exponential_patience_they_are_Erlang_A(
        int servers,
        double rate,
        double givingUp,
        int? room,
        double balking
    )
    {
        var desk = new Station("desk", Rate(1))
        {
            Servers = servers,
            Capacity = room,
            Patience = Rate(givingUp),
            Balking = [0, 0, balking],
        };
        var network = Series(rate, desk);
        var right = ErlangA.Method.Solve(network, WithTimes);
        var exact = BaccelliHebuterne.Method.Solve(network, WithTimes);
        var whitt = WhittPatience.Method.Solve(network, servers <= 50 && givingUp > 0.1 ? WithTimes : new());
        foreach (var (measure, value, _) in right.Results.Where(result => result.Value > 1e-12))
        {
            Close(value, exact.Find(measure)!.Value.Value, 1e-8);
            bool isOnGrid = measure.Metric is Metric.ResponseTimePercentile or Metric.ResponseTimeWithin;
            if (whitt.Find(measure) is { } approximate)
                Close(value, approximate.Value, isOnGrid ? 1e-3 : 1e-6);
        }
    }

    [Fact]
    public void Classes_with_patience_of_their_own_agree_with_the_chain()
    {
        var desk = new Station("desk", Rate(1))
        {
            Servers = 2,
            Capacity = 5,
            Balking = [0, 0.1, 0.1, 0.4],
        };
        CustomerClass Callers(string name, double rate, string patience) =>
            CustomerClass.Open(name, Rate(rate), "desk") with
            {
                Patience = At(("desk", Times.WithMean(patience, 1))),
            };
        var network = new Network([desk], [Callers("a", 1, "erlang 2"), Callers("b", 2, "phase cycle")]);
        var chain = MarkovChain.Method.Solve(network);
        var formula = BaccelliHebuterne.Method.Solve(network);
        foreach (var (measure, value, _) in chain.Results)
            Close(value, formula.Find(measure)!.Value.Value, 1e-8);
    }

    /// <summary>The method throws unless its integrals keep Little's law.</summary>
    [Theory]
    [MemberData(nameof(Times.Names), MemberType = typeof(Times))]
    public void Every_arrival_is_served_or_gives_up(string patience)
    {
        var network = Series(9, new Station("desk", Rate(1)) { Servers = 8, Patience = Times.WithMean(patience, 1) });
        foreach (
            var solution in (Solution[])[BaccelliHebuterne.Method.Solve(network), WhittPatience.Method.Solve(network)]
        )
            Close(1, (solution[Metric.Throughput] / 9) + solution[Metric.AbandonmentProbability], 1e-8);
    }
}

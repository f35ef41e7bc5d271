using Sojourn.Analytic;
using Sojourn.Analytic.Kit;
using Sojourn.Formats;
using static Sojourn.Tests.Expect;

namespace Sojourn.Tests;

public class ClassSwitchingFormulaTests
{
    /// <summary>Stays at a take 2, and at b 1.25. Two in five go on to b, in another class.</summary>
    private static readonly Network Rework = ModelFile.Parse(
        """
        stations:
          a: { service: { type: exponential, rate: 1 } }
          b: { service: { type: exponential, rate: 1 } }
        junctions:
          door: { waypoint: true }
          turn: { switch: { new: { old: 1 } } }
          good: { sink: true }
          bad: { sink: true }
        classes:
          new:
            arrivals: { door: { type: exponential, rate: 0.5 } }
            routing: { door: { a: 1 }, a: { turn: 0.4, good: 0.6 } }
          old: { routing: { turn: { b: 1 }, b: { bad: 1 } } }
        """
    );

    private static Network Alternating(int population) =>
        ModelFile.Parse(
            $$"""
            stations:
              think: { servers: infinite, service: { type: exponential, mean: 2 } }
              cpu: { discipline: ps }
            junctions:
              turn: { switch: { short: { long: 1 }, long: { short: 1 } } }
            classes:
              short:
                population: {{population}}
                routing: { think: { cpu: 1 }, cpu: { turn: 1 }, turn: { think: 1 } }
                service: { cpu: { type: exponential, mean: 1 } }
              long:
                routing: { think: { cpu: 1 }, cpu: { turn: 1 }, turn: { think: 1 } }
                service: { cpu: { type: exponential, mean: 3 } }
            """
        );

    [Theory]
    [InlineData("product-form")]
    [InlineData("qna")]
    public void Stays_count_for_the_class_and_the_sink_in_which_they_end(string method)
    {
        var solution = Methods.Find(method)!.Solve(Rework, new());
        Close(2.5, solution[Metric.ResponseTime]);
        Close(0.3, solution[Metric.Throughput, null, "new"]);
        Close(1, solution[Metric.Population, null, "new"]);
        Close(2, solution[Metric.ResponseTime, null, "new"]);
        Close(3.25, solution[Metric.ResponseTime, null, "old"]);
        Close(1.25, solution[Metric.WaitingTime, null, "old"]);
        Close(0.2, solution[Metric.Throughput, "bad"]);
        Close(3.25, solution[Metric.ResponseTime, "bad"]);
    }

    /// <summary>
    /// Two customers at a delay and a server of demand 2 each make 0.4 cycles, and stay 1.5 services.
    /// </summary>
    [Theory]
    [InlineData("product-form", 1e-10)]
    [InlineData("linearizer", 0.01)]
    public void A_closed_chain_shares_its_population(string method, double tolerance)
    {
        var solution = Methods.Find(method)!.Solve(Alternating(2), new());
        Close(0.4, solution[Metric.Throughput], tolerance);
        Close(4.5, solution[Metric.ResponseTime, "cpu", "long"], tolerance);
        Close(1.3, solution[Metric.Population, null, "long"], tolerance);

        // A cycle that ends by leaving think as long began with a short service.
        Close(3.5, solution[Metric.ResponseTime, null, "long"], tolerance);
    }

    [Theory]
    [InlineData("schweitzer")]
    [InlineData("ms-amva")]
    [InlineData("balanced-job-lower")]
    [InlineData("asymptotic-upper")]
    public void One_customer_who_switches_never_waits(string method)
    {
        var solution = Methods.Find(method)!.Solve(Alternating(1), new());
        Close(0.125, solution[Metric.Throughput, null, "long"], 1e-8);
        Close(0.375, solution[Metric.Utilization, "cpu", "long"], 1e-8);
    }

    [Fact]
    public void The_kit_looks_through_junctions()
    {
        var traffic = new Traffic(Rework);
        var (a, b) = (traffic.At("a")[0], traffic.At("b")[0]);
        Close(0.5, a.ExternalRate);
        Close(0.4, a.Next[b]);
        Close(0.6, a.ExitProbability);

        var builder = new SolutionBuilder(traffic);
        builder.Set(
            a,
            new FlowMeans
            {
                Throughput = 0.5,
                Serving = 0.5,
                Waiting = 0.5,
            }
        );
        builder.Set(
            b,
            new FlowMeans
            {
                Throughput = 0.2,
                Serving = 0.2,
                Waiting = 0.05,
            }
        );
        Close(3.25, builder.Build(SolutionKind.Exact)[Metric.ResponseTime, null, "old"]);
    }
}

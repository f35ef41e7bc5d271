using Sojourn.Formats;
using Sojourn.Simulation;

namespace Sojourn.Tests;

/// <summary>The examples that have junctions and regions do what their comments say.</summary>
public class NetworkExampleTests : Sandbox
{
    [Fact]
    public void A_query_goes_on_sooner_with_fewer_answers_and_the_shards_work_as_hard()
    {
        var all = Simulate("search-service.yaml", "answers", 3);
        var two = Simulate("search-service.yaml", "answers", 2);
        all.Covers(60 * 0.02 / 2, Metric.Utilization, "web1");
        all.Covers(60 * 0.01, Metric.Utilization, "shard3");
        two.Covers(60 * 0.01, Metric.Utilization, "shard3");
        all.Covers(60, Metric.Throughput, "scatter");
        Assert.InRange(all[Metric.ResponseTime, "shard1"], 0, all[Metric.ResponseTime, "scatter"]);
        Assert.InRange(two[Metric.ResponseTime, "scatter"], 0, 0.8 * all[Metric.ResponseTime, "scatter"]);

        // Each query passes the fork once, so its time there per visit is its time there in all.
        Assert.Equal(1, all[Metric.ResidenceTime, "scatter"] / all[Metric.ResponseTime, "scatter"], 0.01);
    }

    [Fact]
    public void Fewer_cards_make_parts_wait_longer_outside_the_cell()
    {
        var four = Simulate("kanban-cell.yaml", "cards", 4);
        var three = Simulate("kanban-cell.yaml", "cards", 3);
        four.Covers(0.6 / 0.9, Metric.Utilization, "mill");
        four.Covers(0.6, Metric.Throughput, "cell");
        Assert.InRange(three[Metric.Population, "mill"] + three[Metric.Population, "grind"], 0, 3);
        Assert.InRange(four[Metric.WaitingTime, "cell"], 0.1, three[Metric.WaitingTime, "cell"]);
    }

    private static Solution Simulate(string example, string parameter, double value) =>
        Simulator.Run(
            ModelFile.Load(Example(example), new Dictionary<string, double> { [parameter] = value }),
            new SimulationOptions
            {
                Metrics = [Metric.ResidenceTime],
                Completions = 400_000,
                Confidence = 0.9999,
                Threads = 1,
            }
        );
}

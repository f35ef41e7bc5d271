using Sojourn.Formats;

namespace Sojourn.Tests;

public class StressTests : Sandbox
{
    [Fact]
    public void It_finds_a_peak_between_the_points_of_the_grid_and_writes_its_model()
    {
        // The formula is exact but for a bump of 20% at load 0.37 and scv 2.6.
        Write("queue.yaml", Queue);
        string study = Write(
            "study.yaml",
            """
            model: queue.yaml
            vary: { load: { from: 0.1, to: 0.9, steps: 2 }, scv: { from: 1, to: 5, steps: 2 } }
            methods:
              - name: bumpy
                formula: load / (1 - load) * (1 + scv) / 2 * (1 + 0.2 * exp(-20 * (load - 0.37)^2 - (scv - 2.6)^2))
            measures: [waiting_time]
            """
        );
        Assert.Matches(
            @"\+(20\.0|19\.9)%",
            Sojourn("stress", study, "--method", "bumpy", "--out", PathOf("out")).Succeeds()
        );
        var worst = ModelFile.Load(PathOf("out/worst.yaml"));
        Assert.Equal(0.37, 1 / worst.Classes[0].Arrivals["cpu"].Mean, 0.02);
        Assert.Equal(2.6, worst.Stations[0].Service!.Scv, 0.1);
        Assert.Equal(200, Table(PathOf("out"), "search.csv").Length);
        Assert.True(File.Exists(PathOf("out/figures/study-search-scv.svg")));

        Sojourn("run", study, "--out", PathOf("out")).Succeeds();
        Assert.False(File.Exists(PathOf("out/figures/study-search-scv.svg")));
    }

    [Fact]
    public void Whole_parameters_stay_whole_and_a_small_space_is_searched_through()
    {
        string study = OnCycle(
            "vary: { population: { from: 2, to: 10, steps: 2 } }\nmethods: [ms-amva]\nmeasures: [throughput]"
        );
        Assert.Contains(
            "The worst of 9 cases",
            Sojourn("stress", study, "--method", "ms-amva", "--out", PathOf("out")).Succeeds(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Noise_does_not_win_because_the_finalists_get_fresh_random_numbers()
    {
        string study = OnCycle(
            """
            vary: { population: { from: 2, to: 40 } }
            methods: [product-form]
            reference: simulation
            simulation: { completions: 20000 }
            measures: [throughput]
            """
        );
        Sojourn("stress", study, "--method", "product-form", "--budget", "30", "--out", PathOf("out")).Succeeds();
        var searched = Table(PathOf("out"), "search.csv")
            .ToDictionary(row => row["population"], row => row["reference_value"]);
        Assert.All(Table(PathOf("out"), "errors.csv"), row =>
        {
            Assert.NotEqual(searched[row["population"]], row["reference_value"]);
            Assert.Equal(
                row.Number("value")!.Value,
                row.Number("reference_value")!.Value,
                2 * row.Number("half_width")!.Value
            );
        });
    }
}

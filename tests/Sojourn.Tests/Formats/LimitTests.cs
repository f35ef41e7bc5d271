namespace Sojourn.Tests;

public class LimitTests : Sandbox
{
    private const string Study = "model: cycle.yaml\nmethods: [ms-amva]\nmeasures: [throughput]\n";

    [Theory]
    [InlineData("size", "limit of 8 MB")]
    [InlineData("brackets", "limit of 64 levels")]
    [InlineData("indentation", "limit of 64 levels")]
    [InlineData("aliases", "limit of 1000000 values")]
    [InlineData("expression length", "limit for an expression is 1000")]
    [InlineData("expression nesting", "limit of 32")]
    [InlineData("distribution", "limit of 10000 parts")]
    [InlineData("parameters", "each use of a parameter counted in full")]
    [InlineData("steps", "the limit is 20000")]
    [InlineData("xml attributes", "limit of 5000 attributes")]
    [InlineData("stations", "from 1 to 2000")]
    [InlineData("population", "to 1000000")]
    [InlineData("xml nesting", "limit of 64 levels")]
    public void A_model_past_a_limit_is_refused_by_that_limit(string limit, string mention)
    {
        string Lines(int count, Func<int, string> line) =>
            string.Concat(Enumerable.Range(1, count).Select(i => line(i) + "\n"));
        string text = limit switch
        {
            "size" => Cycle + new string('\n', 9 << 20),
            "brackets" => "name: " + new string('[', 100_000),
            "indentation" => Lines(100, i => new string(' ', i) + "a:"),
            "aliases" => "a0: &a0 x\n" + Lines(40, i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]"),
            "expression length" => Cycle.Replace("mean: 1", "mean: 1" + string.Concat(Enumerable.Repeat("+1", 600))),
            "expression nesting" => Cycle.Replace("mean: 1", $"mean: {new string('(', 40)}1{new string(')', 40)}"),
            "distribution" => "parameters:\n  t0: { type: exponential, mean: 1 }\n"
                + Lines(40, i => $"  t{i}: {{ type: sum, parts: [t{i - 1}, t{i - 1}] }}")
                + "stations: { cpu: { service: t40 } }\nclasses: { jobs: { population: 1, route: [cpu] } }",
            "parameters" => $"parameters: {{ v: [{string.Join(", ", Enumerable.Repeat(1, 2000))}] }}\nstations:\n"
                + Lines(600, i => $"  s{i}: {{ speed: v }}"),
            "steps" => Cycle
                + "\n"
                + Lines(11, i =>
                    $"  c{i}: {{ population: 1, route: [{string.Join(", ", Enumerable.Repeat("cpu", 2000))}] }}"
                ),
            "xml attributes" => $"<model {Lines(6000, i => $"a{i}='1'")}/>",
            "stations" => Cycle.Replace("stations:\n", "stations:\n" + Lines(2000, i => $"  s{i}: {{}}")),
            "population" => Cycle.Replace("population: 4", "population: 1e7"),
            _ => string.Concat(Enumerable.Repeat("<model>", 100_000)),
        };
        Sojourn("solve", Write("model.yaml", text)).Fails(2, "model.yaml", mention);
    }

    [Fact]
    public void A_design_past_the_limit_is_refused_before_it_is_listed()
    {
        Write("cycle.yaml", Cycle);
        Sojourn(
                "check",
                Write(
                    "grid.yaml",
                    Study
                        + "vary: { population: { from: 1, to: 100000, steps: 100000 }, servers: { from: 1, to: 100000, steps: 100000 } }"
                )
            )
            .Fails(2, "grid.yaml:4", "100000000");
    }
}

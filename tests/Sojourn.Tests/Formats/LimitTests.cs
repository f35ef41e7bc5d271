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
        string text = limit switch
        {
            "size" => Cycle + new string('\n', 9 << 20),
            "brackets" => "name: " + new string('[', 100_000),
            "indentation" => Lines(100, i => new string(' ', i) + "a:"),
            "aliases" => "a0: &a0 x\n" + Lines(40, i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]"),
            "expression length" => Cycle.Replace("mean: 1", "mean: 1" + Repeated("+1", 600)),
            "expression nesting" => Cycle.Replace("mean: 1", $"mean: {new string('(', 40)}1{new string(')', 40)}"),
            "distribution" => SumOfSums(levels: 40),
            "parameters" => OneListUsedOften(length: 2000, uses: 600),
            "steps" => LongRoutes(classes: 11, steps: 2000),
            "xml attributes" => "<model " + Lines(6000, i => $"a{i}='1'") + "/>",
            "stations" => Cycle.Replace("stations:\n", "stations:\n" + Lines(2000, i => $"  s{i}: {{}}")),
            "population" => Cycle.Replace("population: 4", "population: 1e7"),
            "xml nesting" => Repeated("<model>", 100_000),
            _ => throw new ArgumentOutOfRangeException(nameof(limit)),
        };
        Sojourn("solve", Write("model.yaml", text)).Fails(2, "model.yaml", mention);
    }

    [Fact]
    public void A_design_past_the_limit_is_refused_before_it_is_listed()
    {
        const string Range = "{ from: 1, to: 100000, steps: 100000 }";
        Write("cycle.yaml", Cycle);
        string grid = Write("grid.yaml", Study + $"vary: {{ population: {Range}, servers: {Range} }}");
        Sojourn("check", grid).Fails(2, "grid.yaml:4", "100000000");
    }

    private static string Lines(int count, Func<int, string> line) =>
        string.Concat(Enumerable.Range(1, count).Select(i => line(i) + "\n"));

    private static string Repeated(string text, int count, string separator = "") =>
        string.Join(separator, Enumerable.Repeat(text, count));

    private static string SumOfSums(int levels) =>
        "parameters:\n  t0: { type: exponential, mean: 1 }\n"
        + Lines(levels, i => $"  t{i}: {{ type: sum, parts: [t{i - 1}, t{i - 1}] }}")
        + $"stations: {{ cpu: {{ service: t{levels} }} }}\n"
        + "classes: { jobs: { population: 1, route: [cpu] } }";

    private static string OneListUsedOften(int length, int uses)
    {
        string list = Repeated("1", length, ", ");
        return $"parameters: {{ v: [{list}] }}\nstations:\n" + Lines(uses, i => $"  s{i}: {{ speed: v }}");
    }

    private static string LongRoutes(int classes, int steps)
    {
        string route = Repeated("cpu", steps, ", ");
        return Cycle + "\n" + Lines(classes, i => $"  c{i}: {{ population: 1, route: [{route}] }}");
    }
}

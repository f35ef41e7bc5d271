using System.Text.Json;
using Json.Schema;
using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Tests;

/// <summary>Keeps the JSON Schemas in step with the readers.</summary>
public class SchemaTests : Sandbox
{
    private static readonly BuildOptions Registry = new() { SchemaRegistry = new() };
    private static readonly JsonSchema ModelSchema = JsonSchema.FromFile(SchemaPath("model"), Registry);
    private static readonly JsonSchema ExperimentSchema = JsonSchema.FromFile(SchemaPath("experiment"), Registry);

    [Fact]
    public void The_model_schema_has_exactly_the_keys_and_words_that_are_read()
    {
        AssertKeys("model", "model", ModelKeys.Top);
        AssertKeys("model", "station", ModelKeys.Station);
        AssertKeys("model", "class", ModelKeys.Class);
        AssertKeys("model", "breakdowns", ModelKeys.Breakdowns);
        AssertKeys("model", "schedule", ModelKeys.Schedule);
        AssertKeys("model", "region", ModelKeys.Region);
        AssertKeys("model", "weighted_limit", ModelKeys.WeightedLimit);
        AssertKeys("model", "split", ModelKeys.Split);
        AssertKeys("model", "branch", ModelKeys.Branch);
        AssertKeys("model", "count", ModelKeys.Count);
        foreach (var (type, keys) in ModelKeys.Distributions.Concat(ModelKeys.Junctions))
            AssertKeys("model", type, keys);
        var rule = Definitions("model").GetProperty("choose").GetProperty("properties").GetProperty("choose");
        Assert.Equal(Keyword.All<ChoiceRule>(), Words(rule.GetProperty("anyOf")[0]));
        var station = Definitions("model").GetProperty("station").GetProperty("properties");
        Assert.Equal(Keyword.All<Discipline>(), Words(station.GetProperty("discipline").GetProperty("anyOf")[0]));
        Assert.Equal(Keyword.All<WhenFull>(), Words(station.GetProperty("when_full").GetProperty("anyOf")[0]));
    }

    [Fact]
    public void The_experiment_schema_has_exactly_the_keys_and_words_that_are_read()
    {
        foreach (
            var keys in typeof(ExperimentKeys).GetFields().Where(keys => keys.Name != nameof(ExperimentKeys.Selector))
        )
        {
            string name = JsonNamingPolicy.SnakeCaseLower.ConvertName(keys.Name);
            AssertKeys("experiment", name == "top" ? "experiment" : name, (string[])keys.GetValue(null)!);
        }

        IEnumerable<string> WordsOf(string definition, string key) =>
            Words(Definitions("experiment").GetProperty(definition).GetProperty("properties").GetProperty(key));
        Assert.Equal(MetricName.Plain, Words(Definitions("experiment").GetProperty("metric").GetProperty("anyOf")[0]));
        Assert.Equal(Family.ByName.Keys, WordsOf("random", "family"));
        Assert.Equal(Keyword.All<FigureKind>(), WordsOf("figure", "kind"));
        Assert.Equal(Keyword.All<Scale>(), WordsOf("grid_range", "scale"));
        Assert.Equal(Keyword.All<Take>(), WordsOf("claim", "take"));
    }

    [Theory]
    [InlineData("waiting_time_p99.9", true)]
    [InlineData("response_time_within_0.5", true)]
    [InlineData("waiting_time_p100", false)]
    [InlineData("waiting_time_p0", false)]
    [InlineData("waiting_time_within_-1", false)]
    public void The_schema_knows_metrics_with_a_number(string metric, bool isValid) =>
        Assert.Equal(isValid, IsValid(ExperimentSchema, $"model: queue.yaml\nmethods: [auto]\nmeasures: [{metric}]"));

    [Fact]
    public void Every_file_that_is_shipped_is_valid_for_its_schema_and_its_reader()
    {
        static IEnumerable<string> YamlIn(string folder) =>
            Directory.EnumerateFiles(Path.Combine(Repository, folder), "*.yaml", SearchOption.AllDirectories);

        string[] paths = [.. YamlIn("examples"), .. YamlIn("experiments"), .. YamlIn("src/Cli/Starters")];
        Assert.InRange(paths.Length, 40, 1000);
        Assert.All(paths, path =>
        {
            bool isExperiment = Experiment.IsExperiment(InputFiles.At(path));
            Assert.True(IsValid(isExperiment ? ExperimentSchema : ModelSchema, File.ReadAllText(path)));
            Assert.NotNull(isExperiment ? Experiment.Load(path) : ModelFile.Load(path));
        });
    }

    [Theory]
    [InlineData("servers:", "servrs:")]
    [InlineData("mean: 1 }", "mean: 1, scv: 2 }")]
    [InlineData("{ type: exponential, mean: 1 }", "1")]
    public void What_the_reader_refuses_the_schema_refuses_inside_an_experiment_too(string right, string wrong)
    {
        static string Around(string model) => $"measures: [throughput]\nmodel:\n  {model.Replace("\n", "\n  ")}";
        Assert.True(IsValid(ExperimentSchema, Around(Cycle)));
        Assert.False(IsValid(ExperimentSchema, Around(Cycle.Replace(right, wrong))));
    }

    private static string SchemaPath(string kind) => Path.Combine(Repository, "schemas", kind + ".schema.json");

    private static JsonElement Definitions(string kind) =>
        JsonElement.Parse(File.ReadAllText(SchemaPath(kind))).GetProperty("$defs");

    private static IEnumerable<string> Words(JsonElement schema) =>
        schema.GetProperty("enum").EnumerateArray().Select(word => word.GetString()!);

    private static void AssertKeys(string kind, string definition, string[] expected)
    {
        var properties = Definitions(kind).GetProperty(definition).GetProperty("properties").EnumerateObject();
        Assert.Equal(expected.Order(), properties.Select(property => property.Name).Order());
    }

    private static bool IsValid(JsonSchema schema, string yaml)
    {
        static object? Plain(Node node) =>
            node switch
            {
                Mapping mapping => new Tree(mapping.Entries.Select(entry => (entry.Key.Text, Plain(entry.Value)))),
                Sequence list => list.Items.Select(Plain).ToArray(),
                Scalar { Text: "true" or "false" } flag => flag.Text == "true",
                _ => Expression.IsNumber(((Scalar)node).Text, out double number) ? number : ((Scalar)node).Text,
            };
        var tree = (Tree)Plain(YamlDocument.Parse(yaml, "", new Faults()))!;
        return schema.Evaluate(JsonElement.Parse(tree.ToJson())).IsValid;
    }
}

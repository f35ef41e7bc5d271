using Sojourn.Analytic;
using Sojourn.Cli;

namespace Sojourn.Tests;

/// <summary>The matrix of features and methods, in the terminal and on the page.</summary>
public class FeatureMatrixTests : Sandbox
{
    private const string Page = "docs/methods.md";
    private const string UpdateSwitch = "SOJOURN_UPDATE_DOCS";

    private static readonly string Matrix = string.Join('\n', FeatureMatrix.Lines()) + "\n";

    private static string Shown => new ManualPage(Page).Blocks.Single(block => block.Language == "matrix").Body;

    [Fact]
    public void The_page_shows_the_matrix()
    {
        if (Environment.GetEnvironmentVariable(UpdateSwitch) == "1")
        {
            const string Fence = "```matrix\n";
            string updated = new ManualPage(Page).Text.Replace(Fence + Shown, Fence + Matrix, StringComparison.Ordinal);
            File.WriteAllText(Path.Combine(Repository, Page), updated);
        }

        Assert.True(Shown == Matrix, $"Rewrite {Page}: {UpdateSwitch}=1 dotnet test --filter FeatureMatrixTests");
    }

    [Fact]
    public void The_tool_prints_it_in_lines_that_fit_a_terminal()
    {
        Assert.Contains(Matrix, Sojourn("methods").Succeeds(), StringComparison.Ordinal);
        Assert.All(FeatureMatrix.Lines(), line => Assert.InRange(line.Length, 0, 100));
    }

    [Fact]
    public void The_marks_under_each_name_are_that_methods_features()
    {
        string[] lines = Matrix.Split('\n');
        foreach (var method in Methods.All)
        {
            int header = Array.FindIndex(lines, line => Names(line, method));
            int column = lines[header].LastIndexOf(' ') + 1;
            var block = lines.Skip(header + 1).TakeWhile(line => line.Length > 0);
            var marked = block.Where(line => line[column] == 'x').Select(line => line.Split(' ')[0]);
            Assert.Equal(FeatureMatrix.Words(method.Supports!), marked);
        }
    }

    [Fact]
    public void A_models_features_are_named() =>
        Assert.EndsWith(
            "The model's features: closed_classes, several_servers\n",
            Sojourn("methods", Write("cycle.yaml", Cycle)).Succeeds(),
            StringComparison.Ordinal
        );

    [Fact]
    public void The_data_has_each_methods_features_in_a_last_column()
    {
        string[] lines = Sojourn("methods", "--format", "csv").Succeeds().ReplaceLineEndings("\n").Split('\n');
        Assert.Equal("method,applies,reason,summary,citation,supports", lines[0]);
        string qna = lines.Single(line => line.StartsWith("qna,", StringComparison.Ordinal));
        Assert.Contains("renewal_arrivals", qna.Split(',')[^1].Split(' '));
    }

    private static bool Names(string line, IMethod method)
    {
        string label = line.Split(' ')[^1];
        return label.EndsWith('*')
            ? method.Name.StartsWith(label[..^1], StringComparison.Ordinal)
            : label == method.Name;
    }
}

using System.Text.Json.Nodes;

namespace Sojourn.Tests;

/// <summary>The commands, flags, methods and columns of release 1.0.0 are all still there.</summary>
public class ReleasedCommandsTests : ReleaseSandbox
{
    public static TheoryData<string> Flags => [.. File.ReadLines(Path.Combine(Original, "flags.txt"))];

    public static TheoryData<string> Columns => [.. File.ReadLines(Path.Combine(Original, "columns.txt"))];

    [Theory]
    [MemberData(nameof(Flags))]
    public void A_command_keeps_its_flags(string line)
    {
        string[] words = line.Split(' ');
        string[] help = Sojourn(words[0], "--help").Succeeds().Split([' ', ',', '\n', '\r']);
        Assert.Contains(words[0], help);
        Assert.Empty(words[1..].Except(help));
    }

    [Theory]
    [MemberData(nameof(Columns))]
    public void A_command_prints_its_columns_in_their_places_and_its_JSON_members(string line)
    {
        string[] parts = line.Split(" | ");
        string[] arguments = [.. parts[0].Split(' ').Select(word => word.StartsWith('.') ? PathOf(word) : word)];
        string table = Sojourn([.. arguments, "--format", "csv"]).Succeeds();
        AssertStartsWithColumns(parts[1], table.Split('\n')[0]);

        var json = JsonNode.Parse(Sojourn([.. arguments, "--format", "json"]).Succeeds())!.AsObject();
        Assert.Empty(parts[2].Split(',').Except(json.Select(member => member.Key)));
    }

    [Fact]
    public void A_run_writes_every_table_with_its_columns_in_their_places()
    {
        Sojourn("run", PathOf("study"), "--out", PathOf("out"), "--quick").Succeeds();
        foreach (string table in Directory.GetFiles(PathOf("results"), "*.csv"))
        {
            string todays = PathOf($"out/{Path.GetFileName(table)}");
            AssertStartsWithColumns(File.ReadLines(table).First(), File.ReadLines(todays).First());
        }
    }

    [Fact]
    public void Every_method_keeps_its_name()
    {
        string[] lines = Sojourn("methods", "--format", "csv").Succeeds().Split('\n');
        Assert.Empty(File.ReadLines(PathOf("methods.txt")).Except(lines.Select(line => line.Split(',')[0])));
    }

    private static void AssertStartsWithColumns(string released, string today) =>
        Assert.StartsWith(released + ",", today + ",", StringComparison.Ordinal);
}

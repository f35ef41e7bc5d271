using System.Text.Json.Nodes;

namespace Sojourn.Tests;

/// <summary>
/// The test assembly as a command method. It answers each case with its population, and misbehaves at population 3.
/// </summary>
internal static class FakeMethod
{
    public static string Yaml(string mode, string extra = "") =>
        $"{{ name: fake, command: [{CommandLine(mode)}]{extra} }}";

    private static string CommandLine(string mode)
    {
        string[] words = [Sandbox.Dotnet, typeof(FakeMethod).Assembly.Location, mode, "$HOME; *"];
        return string.Join(", ", words.Select(Formats.YamlText.Quote));
    }

    public static int Main(string[] arguments)
    {
        if (arguments is not [string mode, "$HOME; *"])
            return 9;
        List<string> heldBack = [];
        while (Console.ReadLine() is string line)
        {
            var request = JsonNode.Parse(line)!;
            int population = request["model"]!["classes"]!["jobs"]!["population"]!.GetValue<int>();
            string answer = $"{{\"results\": [{{\"metric\": \"throughput\", \"value\": {population}}}]}}";
            switch (population == 3 ? mode : "")
            {
                case "crash" or "buffered-crash":
                    Console.Error.WriteLine("division by zero");
                    return 1;
                case "hang":
                    Thread.Sleep(Timeout.Infinite);
                    break;
                case "skip":
                    continue;
                case "chatter":
                    Console.WriteLine("working...");
                    break;
                case "refuse":
                    answer = "{\"error\": \"too many customers\"}";
                    break;
            }

            (mode.StartsWith("buffered", StringComparison.Ordinal) ? heldBack.Add : (Action<string>)Console.WriteLine)(
                answer
            );
        }

        heldBack.ForEach(Console.WriteLine);
        return 0;
    }
}

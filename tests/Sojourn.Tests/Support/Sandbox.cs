using Sojourn.Cli;
using Sojourn.Validation;

namespace Sojourn.Tests;

/// <summary>A temporary folder, and the tool run on files in it.</summary>
public abstract class Sandbox : IDisposable
{
    protected const string Queue = """
        parameters: { load: 0.5, scv: 1 }
        stations:
          cpu: { service: { type: gamma, mean: 1, scv: scv } }
        classes:
          jobs: { arrivals: { cpu: { type: exponential, rate: load } }, route: [cpu] }
        """;

    protected const string Cycle = """
        parameters: { population: 4, servers: 2 }
        stations:
          cpu: { service: { type: exponential, mean: 1 } }
          disks: { servers: servers, service: { type: exponential, mean: 2 } }
        classes:
          jobs: { population: population, route: [cpu, disks] }
        """;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("sojourn-test-");

    public static string Repository { get; } = FindRepository();

    public static string Dotnet { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    internal static Reply Sojourn(params string[] arguments) => Sojourn(CancellationToken.None, arguments);

    internal static Reply Sojourn(CancellationToken cancellation, params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" },
            errors = new() { NewLine = "\n" };
        int status = Tool.Run(arguments, new Terminal(output, errors, showsProgress: false, cancellation));
        return new Reply(status, output.ToString(), errors.ToString());
    }

    internal static StoredRow[] Table(string folder, string name) => [.. StoredRow.Read(Path.Combine(folder, name))];

    protected static string Example(string name) => Path.Combine(Repository, "examples", name);

    /// <summary>The files of a folder of results, without its store.</summary>
    protected static SortedDictionary<string, string> Contents(string path) =>
        new(
            Directory
                .EnumerateFiles(path, "*", SearchOption.AllDirectories)
                .Where(file => !file.Contains(".sojourn", StringComparison.Ordinal))
                .ToDictionary(file => Path.GetRelativePath(path, file), File.ReadAllText)
        );

    protected string PathOf(string name) => Path.Combine(folder.FullName, name);

    protected string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    protected string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    /// <summary>An experiment on <see cref="Cycle"/>.</summary>
    protected string OnCycle(string keys, string name = "study.yaml")
    {
        Write("cycle.yaml", Cycle);
        return Write(name, "model: cycle.yaml\n" + keys);
    }

    private static string FindRepository()
    {
        var place = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(place.FullName, "Validation.sln")))
            place = place.Parent!;
        return place.FullName;
    }
}

/// <summary>What the tool did.</summary>
internal sealed record Reply(int Status, string Output, string Errors)
{
    public string Succeeds()
    {
        Assert.True(Status == 0, $"status {Status}: {Errors}{Output}");
        return Output;
    }

    public void Fails(int status, params string[] mentions)
    {
        Assert.True(Status == status, $"status {Status}: {Errors}{Output}");
        Assert.DoesNotContain("   at ", Errors, StringComparison.Ordinal);
        Assert.All(mentions, mention => Assert.Contains(mention, Errors + Output, StringComparison.Ordinal));
    }
}

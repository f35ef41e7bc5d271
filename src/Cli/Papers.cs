using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>The papers' experiments, which are embedded in the tool.</summary>
internal static class Papers
{
    private const string Prefix = "papers/";

    /// <summary>Studies that run only when they are named.</summary>
    private static readonly string[] OnRequest = ["breakdowns", "patience", "forks"];

    /// <summary>Those that are replayed by default.</summary>
    public static IReadOnlyList<string> Names => [.. All.Except(OnRequest)];

    public static IReadOnlyList<string> All =>
        [.. Resources().Select(resource => resource.Paper).Distinct().Order(StringComparer.Ordinal)];

    public static string? Find(string typed) => new Names(All).Find(typed);

    public static string Need(string typed) =>
        Find(typed) ?? throw new SojournException($"unknown paper '{typed}'{Spelling.Hint(typed, All)}");

    public static Dictionary<string, byte[]> Files(string paper) =>
        Resources()
            .Where(resource => resource.Paper == paper)
            .ToDictionary(resource => resource.Path, resource => Embedded(resource.Name));

    public static Experiment Load(string paper, LoadOptions? options = null)
    {
        var files = Files(paper);
        string[] experiments = [.. files.Keys.Where(IsExperiment).Order(StringComparer.Ordinal)];
        return new Experiment(paper, InputFiles.InMemory(paper, files), experiments, options ?? LoadOptions.None);
    }

    public static byte[] Embedded(string name)
    {
        using var stream = typeof(Papers).Assembly.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>Models and printed values are in subfolders.</summary>
    private static bool IsExperiment(string path) =>
        !path.Contains('/', StringComparison.Ordinal) && path.EndsWith(".yaml", StringComparison.Ordinal);

    private static IEnumerable<(string Name, string Paper, string Path)> Resources() =>
        from name in typeof(Papers).Assembly.GetManifestResourceNames()
        where name.StartsWith(Prefix, StringComparison.Ordinal)
        let parts = name.Replace('\\', '/').Split('/', 3)
        select (name, parts[1], parts[2]);
}

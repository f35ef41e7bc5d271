using System.Text.Json;
using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Says that a shard is finished, and carries its inputs, so that merging needs nothing else.</summary>
internal sealed class ShardManifest
{
    public const string FileName = "shard.json";

    private const int DigestLength = 64;

    private readonly JsonElement root;

    private ShardManifest(string folder, JsonElement root)
    {
        this.root = root;
        Folder = folder;
        Shard = new Shard(root.GetProperty("index").GetInt32(), root.GetProperty("count").GetInt32());
        Version = Text("version");
        Identity = new RunIdentity(Text("inputs"), Text("digest"));
        Settings = root.GetProperty("settings");
        bool isDigest = Identity.Digest.Length == DigestLength && Identity.Digest.All(char.IsAsciiHexDigit);
        if (!Shard.IsValid || !isDigest)
            throw new FormatException("its numbers are out of range");
    }

    public string Folder { get; }

    public Shard Shard { get; }

    /// <summary>The version of Sojourn that solved its cases.</summary>
    public string Version { get; }

    public RunIdentity Identity { get; }

    public JsonElement Settings { get; }

    public string JournalPath => new OutputFolder(Folder).JournalPath(Identity, Shard);

    public Provenance Provenance => Guard(Folder, () => new Provenance(Version, ToTree(Settings), Identity.Inputs));

    public static void Write(
        OutputFolder folder,
        Experiment experiment,
        RunOptions options,
        RunIdentity identity,
        Shard shard
    )
    {
        var manifest = new Tree([
            ("version", RunIdentity.Version),
            ("index", shard.Index),
            ("count", shard.Count),
            ("inputs", identity.Inputs),
            ("digest", identity.Digest),
            ("settings", RunRecord.Settings(experiment, options)),
            ("seed", options.Seed),
            ("precision", options.Precision),
            ("quick", options.Quick),
            ("name", experiment.Name),
            ("experiments", experiment.Paths),
            ("files", Tree.Of(experiment.Files.Used, Convert.ToBase64String)),
        ]);
        AtomicFile.Write(Path.Combine(folder.Root, FileName), manifest.ToJson());
    }

    /// <summary>The manifest in a folder; null if there is none.</summary>
    public static ShardManifest? TryRead(string folder)
    {
        string path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
            return null;
        return Guard(folder, () => new ShardManifest(folder, JsonElement.Parse(File.ReadAllBytes(path))));
    }

    /// <summary>The experiment and the options that the shard was run with.</summary>
    public (Experiment Experiment, RunOptions Options) Restore() =>
        Guard(Folder, () => (RestoreExperiment(), RestoreOptions()));

    private static Tree ToTree(JsonElement map) =>
        new(map.EnumerateObject().Select(member => (member.Name, ToValue(member.Value))));

    private static object? ToValue(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Object => ToTree(element),
            JsonValueKind.Array => element.EnumerateArray().Select(ToValue).ToArray(),
            JsonValueKind.Number when element.TryGetInt64(out long whole) => whole,
            JsonValueKind.Number => element.GetDouble(),
            JsonValueKind.True or JsonValueKind.False => element.GetBoolean(),
            _ => element.GetString(),
        };

    private static T Guard<T>(string folder, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (IsMalformed(failure) || failure is IOException or UnauthorizedAccessException)
        {
            string cause = failure.Message.TrimEnd('.');
            throw new SojournException($"{Path.Combine(folder, FileName)} is damaged ({cause}); run that shard again");
        }
    }

    private static bool IsMalformed(Exception failure) =>
        failure is JsonException or KeyNotFoundException or InvalidOperationException or FormatException;

    private Experiment RestoreExperiment()
    {
        var files = root.GetProperty("files")
            .EnumerateObject()
            .ToDictionary(file => file.Name, file => file.Value.GetBytesFromBase64());
        string[] paths = [.. root.GetProperty("experiments").EnumerateArray().Select(path => path.GetString()!)];
        var options = new LoadOptions([], RestoreOverrides());
        return new Experiment(Text("name"), InputFiles.InMemory(Folder, files), paths, options);
    }

    private List<KeyValuePair<string, Node>> RestoreOverrides()
    {
        List<KeyValuePair<string, Node>> overrides = [];
        if (!Settings.TryGetProperty("set", out var changes))
            return overrides;
        foreach (var change in changes.EnumerateObject())
            overrides.Add(new(change.Name, new Scalar("--set", 0, change.Name, change.Value.GetString()!)));
        return overrides;
    }

    private RunOptions RestoreOptions() =>
        new()
        {
            Seed = Number("seed")?.GetInt64(),
            Precision = Number("precision")?.GetDouble(),
            Quick = root.GetProperty("quick").GetBoolean(),
        };

    private JsonElement? Number(string name) =>
        root.GetProperty(name) is { ValueKind: JsonValueKind.Number } number ? number : null;

    private string Text(string name) =>
        root.GetProperty(name).GetString() ?? throw new FormatException($"it has no {name}");
}

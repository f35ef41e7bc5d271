using System.Text.Json;
using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Says that a shard is finished, and carries its inputs, so that merging needs nothing else.</summary>
internal sealed record ShardManifest(string Folder, Shard Shard, string Version, RunIdentity Identity, JsonElement Root)
{
    public const string FileName = "shard.json";

    public string JournalPath => new OutputFolder(Folder).JournalPath(Identity, Shard);

    public static void Write(
        OutputFolder folder,
        Experiment experiment,
        RunOptions options,
        RunIdentity identity,
        Shard shard
    ) =>
        AtomicFile.Write(
            Path.Combine(folder.Root, FileName),
            new Tree([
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
            ]).ToJson()
        );

    /// <summary>The manifest in a folder; null if there is none.</summary>
    public static ShardManifest? TryRead(string folder) => Guard(folder, () =>
        {
            if (!File.Exists(Path.Combine(folder, FileName)))
                return null;
            var root = JsonElement.Parse(File.ReadAllBytes(Path.Combine(folder, FileName)));
            string Text(string name) => root.GetProperty(name).GetString()!;
            var shard = new Shard(root.GetProperty("index").GetInt32(), root.GetProperty("count").GetInt32());
            return
                shard is { Index: >= 0, Count: <= Shard.MaxShards }
                && shard.Index < shard.Count
                && Text("digest") is { Length: 64 } digest
                && digest.All(char.IsAsciiHexDigit)
                ? new ShardManifest(folder, shard, Text("version"), new RunIdentity(Text("inputs"), digest), root)
                : throw new FormatException("its numbers are out of range");
        });

    /// <summary>The experiment and the options that the shard was run with.</summary>
    public (Experiment Experiment, RunOptions Options) Restore() => Guard(Folder, () =>
        {
            var files = Root.GetProperty("files")
                .EnumerateObject()
                .ToDictionary(file => file.Name, file => file.Value.GetBytesFromBase64());
            KeyValuePair<string, Node>[] overrides = Root.GetProperty("settings").TryGetProperty("set", out var set)
                ?
                [
                    .. set.EnumerateObject()
                        .Select(change =>
                            KeyValuePair.Create(
                                change.Name,
                                (Node)new Scalar("--set", 0, change.Name, change.Value.GetString()!)
                            )
                        ),
                ]
                : [];
            var experiment = new Experiment(
                Root.GetProperty("name").GetString()!,
                InputFiles.InMemory(Folder, files),
                [.. Root.GetProperty("experiments").EnumerateArray().Select(path => path.GetString()!)],
                new LoadOptions([], overrides)
            );
            return (
                experiment,
                new RunOptions
                {
                    Seed = Root.GetProperty("seed") is { ValueKind: JsonValueKind.Number } seed
                        ? seed.GetInt64()
                        : null,
                    Precision = Root.GetProperty("precision") is { ValueKind: JsonValueKind.Number } precision
                        ? precision.GetDouble()
                        : null,
                    Quick = Root.GetProperty("quick").GetBoolean(),
                }
            );
        });

    private static T Guard<T>(string folder, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception damaged)
            when (damaged
                    is JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            throw new SojournException(
                $"{Path.Combine(folder, FileName)} is damaged ({damaged.Message.TrimEnd('.')}); run that shard again"
            );
        }
    }
}

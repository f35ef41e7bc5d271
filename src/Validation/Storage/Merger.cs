using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Joins the shards of a run into the tables that one run would have written. It solves nothing.</summary>
internal static class Merger
{
    private const int MaxMissingListed = 20;

    /// <exception cref="SojournException">A shard is missing, unfinished, repeated, or of another run.</exception>
    public static ExperimentResult Merge(IReadOnlyList<string> folders, string output, CancellationToken cancellation)
    {
        ShardManifest[] given = [.. folders.Select(ReadManifest)];
        CheckOneRun(given);
        CheckEachOnce(given);
        ShardManifest[] shards = [.. given.OrderBy(shard => shard.Shard.Index)];
        if (shards.FirstOrDefault(shard => OutputFolder.AreSame(shard.Folder, output)) is { } clash)
            throw new SojournException($"{output} holds shard {clash.Shard}; merge into another folder");

        var (experiment, options) = shards[0].Restore();
        options = options with { OutputFolder = output, KeepRows = false, Cancellation = cancellation };
        return OutputFolder.Use(output, _ => Tabulate(shards, experiment, options));
    }

    private static ExperimentResult Tabulate(ShardManifest[] shards, Experiment experiment, RunOptions options)
    {
        List<Journal> journals = [];
        try
        {
            foreach (var shard in shards)
            {
                if (!File.Exists(shard.JournalPath))
                    throw Damaged(shard);
                journals.Add(new Journal(shard.JournalPath, readOnly: true));
            }

            using var tables = new Tabulator(experiment, options);
            foreach (var job in Jobs.Of(experiment, options))
            {
                int index = (int)(job.Position % shards.Length);
                tables.Add(job, journals[index].TryRead(job) ?? throw Damaged(shards[index]));
            }

            return tables.Finish(shards[0].Provenance);
        }
        finally
        {
            journals.ForEach(journal => journal.Dispose());
        }
    }

    private static ShardManifest ReadManifest(string folder)
    {
        if (!Directory.Exists(folder))
            throw new SojournException($"{folder}: no such folder");
        RunRecord.CheckFormat(folder);
        return ShardManifest.TryRead(folder)
            ?? throw new SojournException(
                $"{folder} is not a finished shard: it has no {ShardManifest.FileName}. Run or resume it with --shard"
            );
    }

    private static void CheckOneRun(ShardManifest[] shards)
    {
        var first = shards[0];
        foreach (var shard in shards)
        {
            if (Difference(first, shard) is string difference)
            {
                throw new SojournException(
                    $"{first.Folder} and {shard.Folder} are not shards of one run: they have different {difference}"
                );
            }
        }
    }

    private static string? Difference(ShardManifest first, ShardManifest other)
    {
        if (other.Version != first.Version)
            return $"versions of Sojourn, {first.Version} and {other.Version}";
        if (other.Shard.Count != first.Shard.Count)
            return "numbers of shards";
        if (other.Identity.Inputs != first.Identity.Inputs)
            return "input files";
        if (other.Settings.GetRawText() != first.Settings.GetRawText())
            return "settings";
        if (other.Identity.Digest != first.Identity.Digest)
            return "builds of Sojourn or of a command";
        return null;
    }

    private static void CheckEachOnce(ShardManifest[] shards)
    {
        var foldersOf = shards.ToLookup(shard => shard.Shard, shard => shard.Folder);
        if (foldersOf.FirstOrDefault(folders => folders.Count() > 1) is { } repeated)
            throw new SojournException($"shard {repeated.Key} is given twice: {string.Join(" and ", repeated)}");

        int count = shards[0].Shard.Count;
        var expected = Enumerable.Range(0, count).Select(index => new Shard(index, count));
        Shard[] missing = [.. expected.Where(shard => !foldersOf.Contains(shard))];
        if (missing.Length == 0)
            return;
        string noun = missing.Length > 1 ? "shards" : "shard";
        string listed = string.Join(", ", missing.Take(MaxMissingListed));
        string more = missing.Length > MaxMissingListed ? ", ..." : "";
        throw new SojournException($"missing {noun} {listed}{more}");
    }

    private static SojournException Damaged(ShardManifest shard) =>
        new(
            $"the cases of shard {shard.Shard} in {shard.Folder} are missing or damaged; "
                + "copy the whole folder with its hidden .sojourn, or run the shard again"
        );
}

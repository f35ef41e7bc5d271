using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Joins the shards of a run into the tables that one run would have written.</summary>
internal static class Merger
{
    /// <exception cref="SojournException">A shard is missing, unfinished, repeated, or of another run.</exception>
    public static ExperimentResult Merge(IReadOnlyList<string> folders, string output, CancellationToken cancellation)
    {
        var shards = Check([
            .. folders.Select(folder =>
                ShardManifest.TryRead(folder)
                ?? throw new SojournException(
                    Directory.Exists(folder)
                        ? $"{folder} is not a finished shard: it has no {ShardManifest.FileName}. Run or resume it with --shard"
                        : $"{folder}: no such folder"
                )
            ),
        ]);
        if (shards.FirstOrDefault(shard => SamePlace(shard.Folder, output)) is { } clash)
            throw new SojournException($"{output} holds shard {clash.Shard}; merge into another folder");
        var (experiment, options) = shards[0].Restore();
        options = options with { OutputFolder = output, KeepRows = false, Cancellation = cancellation };
        return OutputFolder.Use(output, _ =>
        {
            List<Journal> journals = [];
            try
            {
                foreach (var shard in shards)
                    journals.Add(
                        File.Exists(shard.JournalPath)
                            ? new Journal(shard.JournalPath, readOnly: true)
                            : throw Damaged(shard)
                    );
                using var tables = new Tabulator(experiment, options);
                foreach (var job in Schedule.Of(experiment, options))
                    tables.Add(
                        job,
                        journals[(int)(job.Position % shards.Length)].TryRead(job)
                            ?? throw Damaged(shards[job.Position % shards.Length])
                    );
                return tables.Finish();
            }
            finally
            {
                journals.ForEach(journal => journal.Dispose());
            }
        });
    }

    private static bool SamePlace(string a, string b) => Path.GetRelativePath(a, b) == ".";

    private static SojournException Damaged(ShardManifest shard) =>
        new(
            $"the cases of shard {shard.Shard} in {shard.Folder} are missing or damaged; copy the whole folder with its hidden .sojourn, or run the shard again"
        );

    private static ShardManifest[] Check(ShardManifest[] shards)
    {
        var first = shards[0];
        foreach (var shard in shards)
        {
            string? difference =
                shard.Version != first.Version ? "versions of Sojourn"
                : shard.Shard.Count != first.Shard.Count ? "numbers of shards"
                : shard.Identity.Inputs != first.Identity.Inputs ? "input files"
                : shard.Root.GetProperty("settings").GetRawText() != first.Root.GetProperty("settings").GetRawText()
                    ? "settings"
                : shard.Identity.Digest != first.Identity.Digest ? "builds of Sojourn or of a command"
                : null;
            if (difference is not null)
                throw new SojournException(
                    $"{first.Folder} and {shard.Folder} are not shards of one run: they have different {difference}"
                );
        }

        if (shards.GroupBy(shard => shard.Shard).FirstOrDefault(same => same.Count() > 1) is { } repeated)
            throw new SojournException(
                $"shard {repeated.Key} is given twice: {string.Join(" and ", repeated.Select(shard => shard.Folder))}"
            );
        int[] missing = [.. Enumerable.Range(0, first.Shard.Count).Except(shards.Select(shard => shard.Shard.Index))];
        return missing.Length == 0
            ? [.. shards.OrderBy(shard => shard.Shard.Index)]
            : throw new SojournException(
                $"missing shard{(missing.Length > 1 ? "s" : "")} {string.Join(", ", missing.Take(20).Select(index => new Shard(index, first.Shard.Count)))}{(missing.Length > 20 ? ", ..." : "")}"
            );
    }
}

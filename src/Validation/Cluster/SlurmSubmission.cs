using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Submits a run to Slurm as an array of shards and a merge that waits for them, leaving out what is finished or queued.</summary>
/// <param name="experiment">The experiment.</param>
/// <param name="options">The run's options.</param>
/// <param name="count">The number of shards.</param>
/// <param name="tool">The words that start the tool on a node.</param>
/// <param name="runArguments">The experiment's path and the options that each shard is given.</param>
/// <param name="sbatchOptions">The user's options for sbatch.</param>
internal sealed class SlurmSubmission(
    Experiment experiment,
    RunOptions options,
    int count,
    string[] tool,
    string[] runArguments,
    string[] sbatchOptions
)
{
    private const string ShardJob = "shards";
    private const string MergeJob = "merge";

    private readonly string root = Path.GetFullPath(options.OutputFolder!);

    private string Folder => Path.Combine(root, "slurm");

    private string Ledger => Path.Combine(Folder, "jobs.txt");

    /// <summary>Says what it did, a line each.</summary>
    public List<string> Submit()
    {
        Runner.CheckOptions(experiment, options);
        if (
            options.Shard is not null
            || sbatchOptions.Any(option => option.Split('=')[0] is "--array" or "-a" or "--wrap")
        )
            throw new SojournException(
                "--slurm makes the shards and the job array itself; leave out --shard, --array and --wrap"
            );
        var queue = Slurm.Queue();
        return OutputException.Guard(root, () =>
        {
            Directory.CreateDirectory(Folder);
            using var held = OutputFolder.Lock(Path.Combine(Folder, "lock"), root);
            return SubmitMissing(File.Exists(Ledger) ? Slurm.Queue() : queue, RunIdentity.Of(experiment, options));
        });
    }

    /// <summary>The queue is read before the folders, so that a shard that ends in between is found in one or the other.</summary>
    private List<string> SubmitMissing((string Job, int? Task)[] queue, RunIdentity identity)
    {
        string run = $"{identity.Digest}/{count}";
        var live = (File.Exists(Ledger) ? File.ReadAllLines(Ledger) : [])
            .Select(line => line.Split(' '))
            .Where(entry => entry.Length == 3 && queue.Any(job => job.Job == entry[0]))
            .ToArray();
        if (live.Where(entry => entry[2] != run).Select(entry => entry[0]).ToArray() is [_, ..] stale)
            throw new SojournException(
                $"jobs {string.Join(' ', stale)} are still filling {root} with other inputs or settings; wait for them, or cancel them with scancel"
            );
        List<string> arrays = [.. live.Where(entry => entry[1] == ShardJob).Select(entry => entry[0])],
            merges = [.. live.Where(entry => entry[1] == MergeJob).Select(entry => entry[0])];
        int[] finished = [.. Enumerable.Range(0, count).Where(index => IsFinished(index, identity))];
        int[] queued =
        [
            .. queue.Where(job => arrays.Contains(job.Job)).Select(job => job.Task).OfType<int>().Except(finished),
        ];
        int[] missing = [.. Enumerable.Range(0, count).Except(finished).Except(queued)];

        List<string> said =
        [
            $"{finished.Length} of {count} shards are finished, {queued.Length} queued or running, and {missing.Length} missing",
        ];
        if (missing.Length == 0 && (merges.Count > 0 || (queued.Length == 0 && IsMerged())))
            return
            [
                .. said,
                merges.Count > 0
                    ? $"nothing to submit; the merge is job {merges[0]}"
                    : $"nothing to submit; the tables are in {root}",
            ];
        if (missing.Length > 0)
        {
            string threads = runArguments.Contains("--threads") ? "" : " --threads \"${SLURM_CPUS_PER_TASK:-1}\"";
            string line =
                $"{Words(["run", .. runArguments])} --out {Slurm.Quote(Path.Combine(root, ShardJob))}/\"$SLURM_ARRAY_TASK_ID\" --shard \"$SLURM_ARRAY_TASK_ID/{count}\"{threads}";
            arrays.Add(SubmitJob(ShardJob, run, line, "shard-%a.log", $"--array={Slurm.Ranges(missing)}"));
            said.Add($"submitted shards {Slurm.Ranges(missing)} as job {arrays[^1]}");
        }

        // With afterok a failed shard would leave the merge waiting for ever; this way it runs, and names what is missing.
        merges.ForEach(Slurm.Cancel);
        string merge = SubmitJob(
            MergeJob,
            run,
            Words([MergeJob, .. Enumerable.Range(0, count).Select(ShardFolder), "--out", root]),
            "merge.log",
            arrays.Count > 0 ? [$"--dependency=afterany:{string.Join(':', arrays)}"] : []
        );
        return [.. said, $"submitted the merge as job {merge}; the tables will be in {root}, and the logs in {Folder}"];
    }

    private string ShardFolder(int index) => Path.Combine(root, ShardJob, $"{index}");

    private bool IsFinished(int index, RunIdentity identity)
    {
        try
        {
            return ShardManifest.TryRead(ShardFolder(index)) is { } manifest
                && manifest.Identity == identity
                && manifest.Shard == new Shard(index, count)
                && File.Exists(manifest.JournalPath);
        }
        catch (SojournException)
        {
            return false;
        }
    }

    private bool IsMerged() =>
        Path.Combine(root, RunRecord.FileName) is var record
        && File.Exists(record)
        && File.Exists(Path.Combine(root, ErrorTable.FileName))
        && Enumerable
            .Range(0, count)
            .All(index =>
                File.GetLastWriteTimeUtc(Path.Combine(ShardFolder(index), ShardManifest.FileName))
                <= File.GetLastWriteTimeUtc(record)
            );

    private string Words(IEnumerable<string> arguments) => string.Join(' ', tool.Concat(arguments).Select(Slurm.Quote));

    private string SubmitJob(string kind, string run, string line, string log, params string[] own)
    {
        string script = Path.Combine(Folder, kind + ".sh");
        AtomicFile.Write(script, $"#!/bin/sh\nexec {line}\n");
        string job = Slurm.Submit(
            script,
            [
                $"--job-name=sojourn-{kind}",
                $"--chdir={Folder}",
                $"--output={Path.Combine(Folder.Replace("%", "%%", StringComparison.Ordinal), log)}",
                .. sbatchOptions,
                .. own,
            ]
        );
        File.AppendAllText(Ledger, $"{job} {kind} {run}\n");
        return job;
    }
}

using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// Submits a run to Slurm as an array of shards and a merge that waits for them, less what is finished or queued.
/// </summary>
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

    /// <summary>A file with a line for each job that was submitted for this folder.</summary>
    private string Ledger => Path.Combine(Folder, "jobs.txt");

    private IEnumerable<int> Indices => Enumerable.Range(0, count);

    /// <summary>Says what it did, a line each.</summary>
    public List<string> Submit()
    {
        Runner.CheckOptions(experiment, options);
        if (options.Shard is not null || sbatchOptions.Any(IsReserved))
        {
            throw new SojournException(
                "--slurm makes the shards and the job array itself; leave out --shard, --array and --wrap"
            );
        }

        // Asking first means that a machine without Slurm is left with no folder.
        var queue = Slurm.Queue();
        return OutputException.Guard(root, () =>
        {
            Directory.CreateDirectory(Folder);
            using var held = OutputFolder.Lock(Path.Combine(Folder, "lock"), root);
            return SubmitMissing(File.Exists(Ledger) ? Slurm.Queue() : queue);
        });
    }

    private static bool IsReserved(string sbatchOption) => sbatchOption.Split('=')[0] is "--array" or "-a" or "--wrap";

    /// <summary>
    /// The queue is read before the folders, so a shard that ends in between is found in one of them.
    /// </summary>
    private List<string> SubmitMissing(QueuedTask[] queue)
    {
        var identity = RunIdentity.Of(experiment, options);
        string run = $"{identity.Digest}/{count}";
        var liveJobs = LiveJobs(queue, run);
        List<string> arrays = [.. liveJobs[ShardJob]];
        List<string> merges = [.. liveJobs[MergeJob]];

        var tasks = queue.Where(task => arrays.Contains(task.Job)).Select(task => task.Index).OfType<int>();
        int[] finished = [.. Indices.Where(index => IsFinished(index, identity))];
        int[] queued = [.. tasks.Except(finished)];
        int[] missing = [.. Indices.Except(finished).Except(queued)];
        string status =
            $"{finished.Length} of {count} shards are finished, {queued.Length} queued or running, "
            + $"and {missing.Length} missing";
        if (missing.Length == 0 && merges.Count > 0)
            return [status, $"nothing to submit; the merge is job {merges[0]}"];
        if (missing.Length == 0 && queued.Length == 0 && IsMerged())
            return [status, $"nothing to submit; the tables are in {root}"];

        List<string> lines = [status];
        if (missing.Length > 0)
        {
            arrays.Add(SubmitShards(missing, run));
            lines.Add($"submitted shards {Slurm.Ranges(missing)} as job {arrays[^1]}");
        }

        merges.ForEach(Slurm.Cancel);
        string merge = SubmitMerge(arrays, run);
        lines.Add($"submitted the merge as job {merge}; the tables will be in {root}, and the logs in {Folder}");
        return lines;
    }

    /// <summary>The numbers of this folder's jobs that still wait or run, by their kind.</summary>
    /// <exception cref="SojournException">Some are of another run.</exception>
    private ILookup<string, string> LiveJobs(QueuedTask[] queue, string run)
    {
        List<(string Job, string Kind, string Run)> live = [];
        foreach (string line in File.Exists(Ledger) ? File.ReadAllLines(Ledger) : [])
        {
            if (line.Split(' ') is [string job, string kind, string itsRun] && queue.Any(task => task.Job == job))
                live.Add((job, kind, itsRun));
        }

        string[] stale = [.. live.Where(entry => entry.Run != run).Select(entry => entry.Job)];
        if (stale.Length > 0)
        {
            throw new SojournException(
                $"jobs {string.Join(' ', stale)} are still filling {root} with other inputs or settings; "
                    + "wait for them, or cancel them with scancel"
            );
        }

        return live.ToLookup(entry => entry.Kind, entry => entry.Job);
    }

    private string SubmitShards(int[] indices, string run)
    {
        const string Index = "$SLURM_ARRAY_TASK_ID";
        string folders = Slurm.Quote(Path.Combine(root, ShardJob));
        string command = ToolCommand(["run", .. runArguments]);
        command += $" --out {folders}/\"{Index}\" --shard \"{Index}/{count}\"";
        if (!runArguments.Contains("--threads"))
            command += " --threads \"${SLURM_CPUS_PER_TASK:-1}\"";
        return SubmitJob(ShardJob, run, command, "shard-%a.log", [$"--array={Slurm.Ranges(indices)}"]);
    }

    private string SubmitMerge(List<string> arrays, string run)
    {
        // With afterok a failed shard would leave the merge waiting for ever; this way it names what is missing.
        string[] dependency = arrays.Count > 0 ? [$"--dependency=afterany:{string.Join(':', arrays)}"] : [];
        string command = ToolCommand(["merge", .. Indices.Select(ShardFolder), "--out", root]);
        return SubmitJob(MergeJob, run, command, "merge.log", dependency);
    }

    private string SubmitJob(string kind, string run, string command, string logName, string[] ownOptions)
    {
        string script = Path.Combine(Folder, kind + ".sh");
        AtomicFile.Write(script, $"#!/bin/sh\nexec {command}\n");
        string log = Path.Combine(Folder.Replace("%", "%%", StringComparison.Ordinal), logName);
        string[] defaults = [$"--job-name=sojourn-{kind}", $"--chdir={Folder}", $"--output={log}"];
        string job = Slurm.Submit(script, [.. defaults, .. sbatchOptions, .. ownOptions]);
        File.AppendAllText(Ledger, $"{job} {kind} {run}\n");
        return job;
    }

    private string ToolCommand(IEnumerable<string> arguments) =>
        string.Join(' ', tool.Concat(arguments).Select(Slurm.Quote));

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

    /// <summary>Whether the tables are there, and no shard has finished since they were written.</summary>
    private bool IsMerged()
    {
        string record = Path.Combine(root, RunRecord.FileName);
        if (!File.Exists(record) || !File.Exists(Path.Combine(root, ErrorTable.FileName)))
            return false;
        var merged = File.GetLastWriteTimeUtc(record);
        var manifests = Indices.Select(index => Path.Combine(ShardFolder(index), ShardManifest.FileName));
        return manifests.All(manifest => File.GetLastWriteTimeUtc(manifest) <= merged);
    }
}

using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// Submits a run to Slurm as arrays of shards and a merge that waits for them, less what is finished or queued.
/// </summary>
/// <param name="experiment">The experiment.</param>
/// <param name="options">The run's options.</param>
/// <param name="size">The number of shards, and how many may run at once.</param>
/// <param name="tool">The words that start the tool on a node.</param>
/// <param name="runArguments">The experiment's path and the options that each shard is given.</param>
/// <param name="sbatchOptions">The user's options for sbatch.</param>
internal sealed class SlurmSubmission(
    Experiment experiment,
    RunOptions options,
    ArraySize size,
    string[] tool,
    string[] runArguments,
    SbatchOptions sbatchOptions
)
{
    private const string ShardJob = "shards";
    private const string MergeJob = "merge";

    private readonly string root = Path.GetFullPath(options.OutputFolder!);
    private readonly int count = size.Shards;
    private readonly RunIdentity identity = RunIdentity.Of(experiment, options);

    private string Folder => Path.Combine(root, "slurm");

    private JobLedger Ledger => new(Path.Combine(Folder, "jobs.txt"));

    private string Run => $"{identity.Digest}/{count}";

    private IEnumerable<int> Indices => Enumerable.Range(0, count);

    /// <summary>Says what it did, a line each.</summary>
    public List<string> Submit()
    {
        Runner.CheckOptions(experiment, options);
        if (options.Shard is not null || sbatchOptions.AnyReserved)
        {
            throw new SojournException(
                "--slurm makes the shards and the job array itself; leave out --shard, --array and --wrap. "
                    + "To run M shards at a time, write --slurm N%M"
            );
        }

        // Asking first means that a machine without Slurm is left with no folder.
        Slurm.Queue(cluster: null);
        return OutputException.Guard(root, () =>
        {
            Directory.CreateDirectory(Folder);
            using var held = new FolderLock(Folder, root);
            return SubmitMissing();
        });
    }

    /// <summary>
    /// The queue is read before the folders, so a shard that ends in between is found in one of them.
    /// </summary>
    private List<string> SubmitMissing()
    {
        var live = Ledger.Live();
        RefuseOtherRuns(live);
        var jobs = live.ToLookup(job => job.Entry.Kind, job => job.Entry.Job);
        List<SlurmJob> arrays = [.. jobs[ShardJob]];
        List<SlurmJob> merges = [.. jobs[MergeJob]];

        int[] finished = [.. Indices.Where(IsFinished)];
        int[] queued = [.. live.SelectMany(job => job.Shards).Except(finished)];
        int[] missing = [.. Indices.Except(finished).Except(queued)];
        string status =
            $"{finished.Length} of {count} shards are finished, {queued.Length} queued or running, "
            + $"and {missing.Length} missing";
        if (missing.Length == 0 && merges.Count > 0)
            return [status, $"nothing to submit; the merge is job {merges[0].Number}"];
        if (missing.Length == 0 && queued.Length == 0 && IsMerged())
            return [status, $"nothing to submit; the tables are in {root}"];

        List<string> lines = [status];
        foreach (var (first, shards) in SplitIntoArrays(missing, arrays))
        {
            arrays.Add(SubmitShards(first, shards, arrays));
            lines.Add($"submitted shards {Slurm.Ranges(shards)} as job {arrays[^1].Number}");
        }

        merges.ForEach(Slurm.Cancel);
        string merge = SubmitMerge(arrays).Number;
        lines.Add($"submitted the merge as job {merge}; the tables will be in {root}, and the logs in {Folder}");
        return lines;
    }

    private void RefuseOtherRuns(List<LiveJob> live)
    {
        string[] stale = [.. live.Where(job => job.Entry.Run != Run).Select(job => job.Entry.Job.Number)];
        if (stale.Length > 0)
        {
            throw new SojournException(
                $"jobs {string.Join(' ', stale)} are still filling {root} with other inputs or settings; "
                    + "wait for them, or cancel them with scancel"
            );
        }
    }

    /// <summary>Slurm limits a task's index, so each array counts its shards from a first one of its own.</summary>
    private (int First, int[] Shards)[] SplitIntoArrays(int[] shards, List<SlurmJob> earlier)
    {
        int limit = Slurm.ArrayLimit(earlier.FirstOrDefault().Cluster ?? sbatchOptions.Clusters);
        if (limit == 0)
            throw new SojournException("this cluster allows no job arrays; submit jobs of your own with --shard");
        return [.. shards.GroupBy(shard => shard - (shard % limit)).Select(array => (array.Key, array.ToArray()))];
    }

    private SlurmJob SubmitShards(int first, int[] shards, List<SlurmJob> earlier)
    {
        string folders = Slurm.Quote(Path.Combine(root, ShardJob));
        string command = ToolCommand(["run", .. runArguments]) + $" --out {folders}/$shard --shard $shard/{count}";
        bool setsThreads = runArguments.Contains("--threads");
        if (!setsThreads)
            command += " --threads \"${SLURM_CPUS_PER_TASK:-1}\"";
        string script = $"shard=$((${{1:-0}} + SLURM_ARRAY_TASK_ID))\nexec {command}";

        string log = first == 0 ? "shard-%a.log" : $"shard-{first}+%a.log";
        string[] processors = setsThreads ? [$"--cpus-per-task={options.Threads}"] : [];
        string array = $"--array={Slurm.Ranges(shards.Select(shard => shard - first))}";

        // A throttle holds within one array, so throttled arrays take turns.
        string[] own = size.AtOnce is int atOnce ? [$"{array}%{atOnce}", .. After(earlier)] : [array];
        return SubmitJob(ShardJob, script, [LogOption(log), .. processors], [.. own, .. Beside(earlier)], first);
    }

    private SlurmJob SubmitMerge(List<SlurmJob> arrays)
    {
        string command = ToolCommand(["merge", .. Indices.Select(ShardFolder), "--out", root]);
        return SubmitJob(MergeJob, $"exec {command}", [LogOption("merge.log")], [.. After(arrays), .. Beside(arrays)]);
    }

    /// <summary>With afterok a failed shard would leave the merge waiting; this way it names what is missing.</summary>
    private static string[] After(List<SlurmJob> jobs) =>
        jobs.Count > 0 ? [$"--dependency=afterany:{string.Join(':', jobs.Select(job => job.Number))}"] : [];

    /// <summary>A job can wait only for those of its own cluster, so all follow the first.</summary>
    private static string[] Beside(List<SlurmJob> jobs) => Slurm.On(jobs.FirstOrDefault().Cluster);

    /// <summary>The user's options override the <paramref name="defaults"/>, but not those that are needed.</summary>
    private SlurmJob SubmitJob(string kind, string commands, string[] defaults, string[] needed, int firstShard = 0)
    {
        string script = Path.Combine(Folder, kind + ".sh");
        AtomicFile.Write(script, $"#!/bin/sh\n{commands}\n");
        string[] common = [$"--job-name=sojourn-{kind}", $"--chdir={Folder}"];
        var job = Slurm.Submit([.. common, .. defaults, .. sbatchOptions.Passed, .. needed], script, $"{firstShard}");
        Ledger.Add(new LedgerEntry(job, kind, Run, firstShard));
        return job;
    }

    private string LogOption(string name) =>
        $"--output={Path.Combine(Folder.Replace("%", "%%", StringComparison.Ordinal), name)}";

    private string ToolCommand(IEnumerable<string> arguments) =>
        string.Join(' ', tool.Concat(arguments).Select(Slurm.Quote));

    private string ShardFolder(int index) => Path.Combine(root, ShardJob, $"{index}");

    private bool IsFinished(int index)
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

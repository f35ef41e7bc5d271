namespace Sojourn.Validation;

/// <summary>A job that was submitted for a folder.</summary>
/// <param name="Job">The job.</param>
/// <param name="Kind">Whether it runs shards or their merge.</param>
/// <param name="Run">What tells the run's inputs and settings from another's.</param>
/// <param name="FirstShard">The shard that an array's task 0 stands for.</param>
internal sealed record LedgerEntry(SlurmJob Job, string Kind, string Run, int FirstShard = 0);

/// <summary>A job that still waits or runs, with the shards that it has yet to finish.</summary>
internal sealed record LiveJob(LedgerEntry Entry, int[] Shards);

/// <summary>A file with a line for each job that was submitted for a folder.</summary>
internal sealed class JobLedger(string path)
{
    public void Add(LedgerEntry entry)
    {
        string first = entry.FirstShard > 0 ? $" {entry.FirstShard}" : "";
        File.AppendAllText(path, $"{entry.Job} {entry.Kind} {entry.Run}{first}\n");
    }

    /// <summary>Asks each cluster that was given a job, whichever one the present call is meant for.</summary>
    public List<LiveJob> Live()
    {
        string[] lines = File.Exists(path) ? File.ReadAllLines(path) : [];
        LedgerEntry[] entries = [.. lines.Select(Parse).OfType<LedgerEntry>()];
        var clusters = entries.Select(entry => entry.Job.Cluster).Distinct();
        var tasks = clusters.SelectMany(Slurm.Queue).ToLookup(task => task.Job, task => task.Index);
        List<LiveJob> live = [];
        foreach (var entry in entries.Where(entry => tasks.Contains(entry.Job)))
            live.Add(new LiveJob(entry, [.. tasks[entry.Job].OfType<int>().Select(task => entry.FirstShard + task)]));
        return live;
    }

    private static LedgerEntry? Parse(string line)
    {
        if (line.Split(' ') is not [string job, string kind, string run, .. var rest])
            return null;
        int firstShard = rest is [string typed] && int.TryParse(typed, out int first) ? first : 0;
        return new LedgerEntry(SlurmJob.Parse(job), kind, run, firstShard);
    }
}

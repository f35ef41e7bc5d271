using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A job's number, and its cluster if that is not the local one.</summary>
internal readonly record struct SlurmJob(string Number, string? Cluster)
{
    /// <summary>Reads a job as sbatch prints it: 12, or 12;cluster.</summary>
    public static SlurmJob Parse(string text) =>
        text.Split(';') is [string number, string cluster] ? new(number, cluster) : new(text, null);

    public override string ToString() => Cluster is null ? Number : $"{Number};{Cluster}";
}

/// <summary>A job that waits or runs.</summary>
/// <param name="Job">The job.</param>
/// <param name="Index">The index of the task, if the job is an array.</param>
internal readonly record struct QueuedTask(SlurmJob Job, int? Index);

/// <summary>Slurm's commands.</summary>
internal static partial class Slurm
{
    private const int DefaultMaxArraySize = 1001;

    /// <summary>Submits a script, which is followed by its arguments.</summary>
    public static SlurmJob Submit(IEnumerable<string> options, params string[] script)
    {
        string reply = Call("sbatch", [.. options, "--parsable", .. script]);
        if (JobInReply().Matches(reply) is [.., var last])
            return SlurmJob.Parse(last.Groups["job"].Value);
        throw new SojournException(
            $"sbatch gave no job number, so look in squeue for a job that it may have queued. It said: {reply.Trim()}"
        );
    }

    /// <summary>The user's jobs that wait or run, in hidden partitions too, with each task of an array.</summary>
    public static QueuedTask[] Queue(string? cluster)
    {
        string[] whose = [.. On(cluster), "--all", "--user", Environment.UserName];
        string reply = Call("squeue", [.. whose, "--noheader", "--array", "--format", "%F %K"]);
        string[] lines = reply.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return [.. lines.Select(line => ParseTask(line, cluster))];
    }

    public static void Cancel(SlurmJob job) => Call("scancel", [.. On(job.Cluster), job.Number]);

    /// <summary>The most tasks in an array that counts from 0, on whichever of some clusters it lands.</summary>
    public static int ArrayLimit(string? clusters) => (clusters?.Split(',') ?? [null!]).Min(ArrayLimitOf);

    /// <summary>The option that sends a command to a cluster; none for the local one.</summary>
    public static string[] On(string? cluster) => cluster is null ? [] : [$"--clusters={cluster}"];

    /// <summary>Indices as sbatch takes them, such as 0-3,7.</summary>
    public static string Ranges(IEnumerable<int> indices)
    {
        List<(int First, int Last)> runs = [];
        foreach (int index in indices.Order())
        {
            if (runs.Count > 0 && runs[^1].Last == index - 1)
                runs[^1] = (runs[^1].First, index);
            else
                runs.Add((index, index));
        }

        return string.Join(',', runs.Select(run => run.First == run.Last ? $"{run.First}" : $"{run.First}-{run.Last}"));
    }

    /// <summary>A word that a shell takes as it is.</summary>
    public static string Quote(string word) => $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    private static int ArrayLimitOf(string? cluster)
    {
        try
        {
            var limits = ArrayLimitInConfiguration().Matches(Call("scontrol", [.. On(cluster), "show", "config"]));
            return limits
                .Select(limit => int.Parse(limit.Groups["limit"].Value, CultureInfo.InvariantCulture))
                .DefaultIfEmpty(DefaultMaxArraySize)
                .Min();
        }
        catch (SojournException)
        {
            // Some sites keep scontrol from their users.
            return DefaultMaxArraySize;
        }
    }

    private static QueuedTask ParseTask(string line, string? cluster)
    {
        string[] words = line.Split(' ');
        int? task = words.Length > 1 && int.TryParse(words[^1], out int index) ? index : null;
        return new QueuedTask(new SlurmJob(words[0], cluster), task);
    }

    /// <summary>Whether a user's default would hide jobs from a command, or make an array of the merge.</summary>
    private static bool Misleads(string program, string variable) =>
        program == "sbatch"
            ? variable == "SBATCH_ARRAY_INX"
            : variable == "SLURM_CLUSTERS" || variable.StartsWith(program + "_", StringComparison.OrdinalIgnoreCase);

    private static string Call(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (string variable in start.Environment.Keys.Where(name => Misleads(program, name)).ToArray())
            start.Environment.Remove(variable);
        try
        {
            using var process = Process.Start(start)!;
            var errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new SojournException($"{program} failed: {errors.Result.Trim()}");
        }
        catch (Win32Exception)
        {
            throw new SojournException(
                $"{program} is not on the PATH; --slurm needs a machine from which Slurm jobs can be submitted"
            );
        }
    }

    [GeneratedRegex(@"^(?<job>[0-9]+(;\S+)?)\s*$", RegexOptions.Multiline)]
    private static partial Regex JobInReply();

    [GeneratedRegex(@"\b(MaxArraySize|max_array_tasks) *= *(?<limit>[0-9]{1,9})")]
    private static partial Regex ArrayLimitInConfiguration();
}

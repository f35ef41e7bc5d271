using System.ComponentModel;
using System.Diagnostics;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A job that waits or runs.</summary>
/// <param name="Job">Its number.</param>
/// <param name="Index">The index of the task, if the job is an array.</param>
internal readonly record struct QueuedTask(string Job, int? Index);

/// <summary>Slurm's commands.</summary>
internal static class Slurm
{
    /// <summary>Submits a script, and returns the job's number.</summary>
    public static string Submit(string script, IEnumerable<string> options)
    {
        string reply = Call("sbatch", [.. options, "--parsable", script]);
        string job = reply.Trim().Split('\n')[^1].Split(';')[0];
        return job.Length > 0 && job.All(char.IsAsciiDigit)
            ? job
            : throw new SojournException($"sbatch gave no job number: {reply.Trim()}");
    }

    /// <summary>The user's jobs that wait or run, with the index of each task of an array.</summary>
    public static QueuedTask[] Queue()
    {
        string reply = Call("squeue", ["--noheader", "--array", "--user", Environment.UserName, "--format", "%F %K"]);
        string[] lines = reply.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return [.. lines.Select(ParseTask)];
    }

    public static void Cancel(string job) => Call("scancel", [job]);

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

    private static QueuedTask ParseTask(string line)
    {
        string[] words = line.Split(' ');
        return new QueuedTask(words[0], words.Length > 1 && int.TryParse(words[^1], out int index) ? index : null);
    }

    private static string Call(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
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
}

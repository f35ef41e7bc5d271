using System.ComponentModel;
using System.Diagnostics;
using Sojourn.Model;

namespace Sojourn.Validation;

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
    public static (string Job, int? Task)[] Queue() =>
        [
            .. Call("squeue", ["--noheader", "--array", "--user", Environment.UserName, "--format", "%F %K"])
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(line => line.Split(' '))
                .Select(words =>
                    (words[0], int.TryParse(words[^1], out int task) && words.Length > 1 ? task : (int?)null)
                ),
        ];

    public static void Cancel(string job) => Call("scancel", [job]);

    /// <summary>Indices as sbatch takes them, such as 0-3,7.</summary>
    public static string Ranges(IEnumerable<int> indices) =>
        string.Join(
            ',',
            indices
                .Order()
                .Index()
                .GroupBy(index => index.Item - index.Index, index => index.Item)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    /// <summary>A word that a shell takes as it is.</summary>
    public static string Quote(string word) => $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    private static string Call(string program, IEnumerable<string> arguments)
    {
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
            )!;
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

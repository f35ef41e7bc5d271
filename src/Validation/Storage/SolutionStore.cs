using System.Diagnostics;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>
/// Simulations and slow solutions, each in a file named by a digest of its model, its options, the version and the
/// build. What another version stored is therefore never found.
/// </summary>
/// <param name="folder">Where they are kept; if null, nothing is.</param>
internal sealed class SolutionStore(string? folder)
{
    private static readonly TimeSpan WorthKeeping = TimeSpan.FromMilliseconds(100);
    private static readonly string SimulatorBuild =
        $"{typeof(Network).Module.ModuleVersionId} {typeof(Simulator).Module.ModuleVersionId}";

    private long simulations;
    private long reused;
    private long completions;
    private volatile bool holdsSlowSolutions = folder is not null && Directory.EnumerateFiles(folder, "solved-*").Any();

    public long Simulations => Interlocked.Read(ref simulations);

    public long Reused => Interlocked.Read(ref reused);

    public long Completions => Interlocked.Read(ref completions);

    /// <summary>A stored simulation, or else a new one.</summary>
    /// <param name="key">What the simulation depends on.</param>
    /// <param name="simulate">Makes it.</param>
    /// <param name="saved">Is told how long a stored one took, so that a method's cost does not vanish with it.</param>
    public Solution Get(Func<string> key, Func<Solution> simulate, Action<TimeSpan>? saved = null)
    {
        string? path = PathOf("simulated", SimulatorBuild, key);
        if (Load(path, saved) is { } stored)
        {
            Interlocked.Increment(ref reused);
            return stored;
        }

        long start = Stopwatch.GetTimestamp();
        var solution = simulate();
        Interlocked.Increment(ref simulations);
        Interlocked.Add(ref completions, solution.Run?.Completions ?? 0);
        Save(path, solution, Stopwatch.GetElapsedTime(start));
        return solution;
    }

    /// <summary>The same for an analytic solution, which is kept only if that is quicker than solving again.</summary>
    public Solution GetIfSlow(Func<string> key, Func<Solution> solve, Action<TimeSpan>? saved = null)
    {
        string? SolvedPath() => PathOf("solved", RunIdentity.Build, key);
        if (holdsSlowSolutions && Load(SolvedPath(), saved) is { } stored)
            return stored;

        long start = Stopwatch.GetTimestamp();
        var solution = solve();
        if (folder is not null && Stopwatch.GetElapsedTime(start) >= WorthKeeping)
        {
            holdsSlowSolutions = true;
            Save(SolvedPath(), solution, Stopwatch.GetElapsedTime(start));
        }

        return solution;
    }

    private static Solution? Load(string? path, Action<TimeSpan>? saved)
    {
        if (!File.Exists(path))
            return null;
        string line = OutputException.Guard(path, () => File.ReadAllText(path));
        var stored = Packing.Unpack(line, reader => new TimedSolution(reader.ReadSolution(), new(reader.ReadInt64())));
        if (stored is not null)
            saved?.Invoke(stored.Time);
        return stored?.Solution;
    }

    private void Save(string? path, Solution solution, TimeSpan time)
    {
        if (path is null)
            return;
        string line = Packing.Pack(writer =>
        {
            writer.WriteSolution(solution);
            writer.Write(time.Ticks);
        });
        OutputException.Guard(folder!, () => AtomicFile.Write(path, line));
    }

    private string? PathOf(string kind, string build, Func<string> key)
    {
        if (folder is null)
            return null;
        string digest = RunIdentity.Hash($"{RunIdentity.Version} {build} timed {key()}");
        return Path.Combine(folder, $"{kind}-{digest[..40]}");
    }

    private sealed record TimedSolution(Solution Solution, TimeSpan Time);
}

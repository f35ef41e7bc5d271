using System.Diagnostics;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>Simulations and slow solutions, each in a file named by a digest of its model, its settings and the build.</summary>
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
    public Solution Get(string key, Func<Solution> simulate)
    {
        string? path = PathOf("simulated", $"{SimulatorBuild} {key}");
        if (Load(path) is { } stored)
        {
            Interlocked.Increment(ref reused);
            return stored;
        }

        var solution = simulate();
        Interlocked.Increment(ref simulations);
        Interlocked.Add(ref completions, solution.Run?.Completions ?? 0);
        return Save(path, solution);
    }

    /// <summary>The same for an analytic solution, which is kept only if that is quicker than solving again.</summary>
    public Solution GetIfSlow(Func<string> key, Func<Solution> solve)
    {
        string? Path() => PathOf("solved", $"{RunIdentity.Build} {key()}");
        if (holdsSlowSolutions && Load(Path()) is { } stored)
            return stored;
        long start = Stopwatch.GetTimestamp();
        var solution = solve();
        if (folder is null || Stopwatch.GetElapsedTime(start) < WorthKeeping)
            return solution;
        holdsSlowSolutions = true;
        return Save(Path(), solution);
    }

    private static Solution? Load(string? path) =>
        !File.Exists(path)
            ? null
            : OutputException.Guard(path, () => Packing.Unpack(File.ReadAllText(path), reader => new Solution(
                    reader.ReadString(),
                    (SolutionKind)reader.ReadByte(),
                    reader.ReadList(reader.ReadResult)
                )
                {
                    Warnings = reader.ReadList(reader.ReadString),
                    Notes = reader.ReadList(reader.ReadString),
                    Run = reader.ReadBoolean()
                        ? new SimulationRun(reader.ReadInt64(), reader.ReadInt32(), reader.ReadInt64())
                        : null,
                }));

    private Solution Save(string? path, Solution solution) =>
        path is null ? solution : OutputException.Guard(folder!, () =>
            {
                AtomicFile.Write(
                    path,
                    Packing.Pack(writer =>
                    {
                        writer.Write(solution.Method);
                        writer.Write((byte)solution.Kind);
                        writer.WriteList(solution.Results, result => writer.Write(result));
                        writer.WriteList(solution.Warnings, writer.Write);
                        writer.WriteList(solution.Notes, writer.Write);
                        writer.Write(solution.Run is not null);
                        if (solution.Run is { } run)
                        {
                            writer.Write(run.Completions);
                            writer.Write(run.Replications);
                            writer.Write(run.Seed);
                        }
                    })
                );
                return solution;
            });

    private string? PathOf(string kind, string key) =>
        folder is null
            ? null
            : Path.Combine(folder, $"{kind}-{RunIdentity.Hash($"{RunIdentity.Version} {key}")[..40]}");
}

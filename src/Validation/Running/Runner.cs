using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// Runs an experiment: takes up the cases that an earlier run finished, solves the rest, and writes the tables.
/// </summary>
internal sealed class Runner
{
    private readonly Experiment experiment;
    private readonly RunOptions options;
    private readonly Journal? journal;
    private readonly SolutionStore store;
    private readonly Tabulator tables;
    private readonly long total;
    private long started;
    private long done;

    private Runner(Experiment experiment, RunOptions options, Journal? journal, SolutionStore store, Tabulator tables)
    {
        this.experiment = experiment;
        this.options = options;
        this.journal = journal;
        this.store = store;
        this.tables = tables;
        total = Jobs.Of(experiment, options).LongCount();
    }

    public static ExperimentResult Run(Experiment experiment, RunOptions options)
    {
        CheckOptions(experiment, options);
        return options.OutputFolder is null
            ? Run(experiment, options, null, new SolutionStore(null))
            : OutputFolder.Use(options.OutputFolder, folder => RunIn(folder, experiment, options));
    }

    /// <summary>Runs it in a folder that the caller holds, if in any.</summary>
    public static ExperimentResult Run(Experiment experiment, RunOptions options, Journal? journal, SolutionStore store)
    {
        using var tables = new Tabulator(experiment, options);
        return new Runner(experiment, options, journal, store, tables).RunAll();
    }

    public static void CheckOptions(Experiment experiment, RunOptions options)
    {
        foreach (var definition in experiment.Parts)
        {
            if (options.SimulationFor(definition).Fault is var (setting, message))
                throw new SojournException($"{setting} {message}");
        }

        var commands = experiment.Parts.SelectMany(definition => definition.Everyone).OfType<CommandCandidate>();
        if (!options.AllowCommands && commands.FirstOrDefault() is { } command)
            throw command.NotAllowed();
    }

    private static ExperimentResult RunIn(OutputFolder folder, Experiment experiment, RunOptions options)
    {
        var identity = RunIdentity.Of(experiment, options);
        string journalPath = folder.JournalPath(identity, options.Shard);
        ExperimentResult result;
        using (var journal = new Journal(journalPath))
            result = Run(experiment, options, journal, new SolutionStore(folder.Solutions));
        if (options.Shard is { } shard)
            ShardManifest.Write(folder, experiment, options, identity, shard);
        folder.RemoveJournals(except: options.Shard is null ? null : journalPath);
        return result;
    }

    private ExperimentResult RunAll()
    {
        long resumed = Resume();
        started = done = resumed;

        // The workers list the jobs under a lock, where nothing may throw; they notice a cancellation themselves.
        var remaining = Jobs.Of(experiment, options with { Cancellation = default }).Skip((int)resumed);
        int threads = (int)Math.Clamp(total - resumed, 1, options.Threads);
        var workers = new OrderedWork<Job, ErrorRow[][]>(job => job.Definition, threads, Solve);
        workers.Run(remaining, Keep, options.Cancellation);

        journal?.Finish();
        var result = tables.Finish();
        result.Effort = new Effort(total, resumed, store.Simulations, store.Reused, store.Completions);
        return result;
    }

    /// <summary>Tabulates the cases that the journal holds, and counts them.</summary>
    private long Resume()
    {
        if (journal is null)
            return 0;
        long resumed = 0;
        foreach (var job in Jobs.Of(experiment, options))
        {
            if (journal.TryRead(job) is not { } rows)
                break;
            tables.Add(job, rows);
            resumed++;
        }

        return resumed;
    }

    private ErrorRow[][] Solve(IReadOnlyList<Job> jobs, CancellationToken cancellation)
    {
        // The last cases each take all threads, since the others would stand idle.
        long notStarted = total - Interlocked.Add(ref started, jobs.Count);
        int threads = notStarted < options.Threads ? options.Threads : 1;

        var definition = jobs[0].Definition;
        var simulation = options.SimulationFor(definition) with { Threads = threads, Cancellation = cancellation };
        int stateLimit = options.StateLimitFor(definition);
        var cases = jobs.Select(job => definition.Design[job.Index]);
        return CaseSolver.Solve([
            .. cases.Select(point => new Trial(definition, point, simulation, stateLimit, store)),
        ]);
    }

    private void Keep(IReadOnlyList<Job> jobs, ErrorRow[][] results)
    {
        journal?.Append(jobs, results);
        foreach (var (job, rows) in jobs.Zip(results))
            tables.Add(job, rows);
        done += jobs.Count;
        options.Progress?.Report((double)done / total);
    }
}

/// <summary>What a run had to do. It depends on earlier runs, so it is in no table.</summary>
internal sealed record Effort(long Cases, long Resumed, long Simulations, long Reused, long Completions);

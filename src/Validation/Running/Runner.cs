using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Runs an experiment: takes up the cases that an earlier run finished, solves the rest, and writes the tables.</summary>
internal static class Runner
{
    public static ExperimentResult Run(Experiment experiment, RunOptions options)
    {
        CheckOptions(experiment, options);
        if (options.OutputFolder is null)
            return Run(experiment, options, null, new SolutionStore(null));
        return OutputFolder.Use(options.OutputFolder, folder =>
        {
            var identity = RunIdentity.Of(experiment, options);
            ExperimentResult result;
            string journalPath = folder.JournalPath(identity, options.Shard);
            using (var journal = new Journal(journalPath))
                result = Run(experiment, options, journal, new SolutionStore(folder.Solutions));
            if (options.Shard is { } shard)
                ShardManifest.Write(folder, experiment, options, identity, shard);
            folder.RemoveJournals(except: options.Shard is null ? null : journalPath);
            return result;
        });
    }

    public static void CheckOptions(Experiment experiment, RunOptions options)
    {
        if (
            experiment
                .Parts.Select(definition => options.SimulationFor(definition).Fault)
                .FirstOrDefault(fault => fault is not null)
            is var (setting, message)
        )
            throw new SojournException($"{setting} {message}");
        if (
            !options.AllowCommands
            && experiment
                .Parts.SelectMany(definition => definition.Everyone)
                .OfType<CommandCandidate>()
                .FirstOrDefault()
                is { } command
        )
            throw new SojournException(
                $"method {command.Name} would run the command '{command.CommandLine}'; pass --allow-commands if you trust it"
            );
    }

    /// <summary>Runs it in a folder that the caller holds, if in any.</summary>
    public static ExperimentResult Run(Experiment experiment, RunOptions options, Journal? journal, SolutionStore store)
    {
        using var tables = new Tabulator(experiment, options);
        long total = Schedule.Of(experiment, options).LongCount(),
            done = 0;
        foreach (var job in journal is null ? [] : Schedule.Of(experiment, options))
        {
            if (journal!.TryRead(job) is not { } rows)
                break;
            tables.Add(job, rows);
            done++;
        }

        // The last cases each take all threads, since the others would stand idle.
        long resumed = done,
            started = done;
        ErrorRow[][] Solve(IReadOnlyList<Job> jobs, CancellationToken cancellation)
        {
            var definition = jobs[0].Definition;
            bool nearEnd = total - Interlocked.Add(ref started, jobs.Count) < options.Threads;
            var simulation = options.SimulationFor(definition) with
            {
                Threads = nearEnd ? options.Threads : 1,
                Cancellation = cancellation,
            };
            return CaseSolver.Solve([
                .. jobs.Select(job => new Trial(
                    definition,
                    definition.Design[job.Index],
                    simulation,
                    options.StateLimitFor(definition),
                    store
                )),
            ]);
        }

        void Take(IReadOnlyList<Job> jobs, ErrorRow[][] results)
        {
            journal?.Append(jobs, results);
            foreach (var (job, rows) in jobs.Zip(results))
                tables.Add(job, rows);
            options.Progress?.Report((double)(done += jobs.Count) / total);
        }

        var left = Schedule.Of(experiment, options with { Cancellation = default }).Skip((int)resumed);
        OrderedWork.Run(
            left,
            job => job.Definition,
            (int)Math.Clamp(total - resumed, 1, options.Threads),
            Solve,
            Take,
            options.Cancellation
        );
        journal?.Finish();
        var result = tables.Finish();
        result.Effort = new Effort(total, resumed, store.Simulations, store.Reused, store.Completions);
        return result;
    }
}

/// <summary>What a run had to do. It depends on earlier runs, so it is in no table.</summary>
internal sealed record Effort(long Cases, long Resumed, long Simulations, long Reused, long Completions);

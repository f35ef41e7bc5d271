using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>How to run an experiment. What is left out is as the experiment file says.</summary>
public sealed record RunOptions
{
    /// <summary>Where to write the tables and keep finished work; if null, nothing is written.</summary>
    public string? OutputFolder { get; init; }

    /// <summary>The seed of the simulations.</summary>
    public long? Seed { get; init; }

    /// <summary>The relative half-width that simulations reach.</summary>
    public double? Precision { get; init; }

    /// <summary>The engine of the simulations.</summary>
    public SimulationEngine? Engine { get; init; }

    /// <summary>Whether to trade precision for time, as the experiment's <c>quick</c> key says.</summary>
    public bool Quick { get; init; }

    /// <summary>
    /// The most cases to solve at once. The results do not depend on it. Your own methods are called from this many
    /// threads.
    /// </summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether the commands that the experiment file names may be run.</summary>
    public bool AllowCommands { get; init; }

    /// <summary>Is told the fraction of the cases that are done.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Stops the run. With an <see cref="OutputFolder"/>, the next one resumes.</summary>
    public CancellationToken Cancellation { get; init; }

    internal Shard? Shard { get; init; }

    /// <summary>Whether the result holds every row, which a large study cannot afford.</summary>
    internal bool KeepRows { get; init; } = true;

    /// <summary>Is shown each row as it is made.</summary>
    internal Action<ErrorRow>? Watcher { get; init; }

    internal SimulationOptions SimulationFor(Definition definition)
    {
        var stated = definition.Simulation;
        double usualPrecision = Quick ? Math.Max(definition.Quick.Precision, stated.Precision) : stated.Precision;
        return stated with
        {
            Seed = Seed ?? stated.Seed,
            Engine = Engine ?? stated.Engine,
            Precision = Precision ?? usualPrecision,
            Completions = Precision is null ? stated.Completions : null,
            Threads = Threads,
            Cancellation = Cancellation,
        };
    }

    internal int StateLimitFor(Definition definition) =>
        Quick ? Math.Min(definition.Quick.StateLimit, definition.StateLimit) : definition.StateLimit;
}

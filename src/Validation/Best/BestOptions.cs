using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>
/// How <see cref="Best"/> simulates. The same options give the same answer, on any number of threads.
/// </summary>
public sealed record BestOptions
{
    /// <summary>
    /// The service completions of the check. An answer by simulation takes up to eight times as many.
    /// </summary>
    public long CheckCompletions { get; init; } = 2_000_000;

    /// <summary>
    /// If set, an answer by simulation runs until it has this relative half-width, however long that is.
    /// </summary>
    public double? Precision { get; init; }

    /// <summary>The seed of the simulations.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The engine of the simulations.</summary>
    public SimulationEngine Engine { get; init; } = SimulationEngine.Auto;

    /// <summary>The most threads to use.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Is told the estimated fraction done of a run to <see cref="Precision"/>.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>
    /// What every simulation of one solve shares; all that it takes from the solve's options passes here.
    /// </summary>
    internal SimulationOptions ForSimulation(SolveOptions solving) =>
        new()
        {
            Seed = Seed,
            Engine = Engine,
            Threads = Threads,
            Metrics = solving.Metrics,
            Cancellation = solving.Cancellation,
        };
}

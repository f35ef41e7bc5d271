using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>How precisely, and for how long, to simulate.</summary>
public sealed record SimulationOptions
{
    internal const long FewestCompletions = 1_000;
    internal const long SmallestBudget = 10_000;

    /// <summary>
    /// The relative half-width to reach. A probability p gets this times p, with p held between 0.02 and 0.2.
    /// </summary>
    public double Precision { get; init; } = 0.01;

    /// <summary>The level of the intervals.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>If set, the service completions to simulate over all replications, whatever the precision.</summary>
    public long? Completions { get; init; }

    /// <summary>The most completions to spend on reaching <see cref="Precision"/>.</summary>
    public long Budget { get; init; } = 1_000_000_000;

    /// <summary>The same seed gives the same result, on any number of threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>SimSharp unless it is set. The tool and experiments use <see cref="SimulationEngine.Auto"/>.</summary>
    public SimulationEngine Engine { get; init; } = SimulationEngine.SimSharp;

    /// <summary>The most threads to use.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>If set, only these figures are collected, and each must reach the precision.</summary>
    public IReadOnlyList<Measure>? Measures { get; init; }

    /// <summary>
    /// Metrics to give beside the usual ones, and to bring to the precision. They are not used with
    /// <see cref="Measures"/>.
    /// </summary>
    public IReadOnlyList<MetricName> Metrics { get; init; } = [];

    /// <summary>Whether to narrow the intervals with the known moments of the inputs.</summary>
    public bool ControlVariates { get; init; } = true;

    /// <summary>
    /// If set, one run of this length in the model's time is made in place of replications, to replay an older study.
    /// </summary>
    public double? Duration { get; init; }

    /// <summary>With <see cref="Duration"/>: the time cut from the start of the run.</summary>
    public double WarmUp { get; init; }

    /// <summary>Is told, now and then, the estimated fraction done.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Stops the simulation within milliseconds.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The first setting that is out of range, with what it must be; null if all are fine.</summary>
    internal (string Setting, string Message)? Fault
    {
        get
        {
            if (Precision is not (> 0 and < 1))
                return ("precision", "must be above 0 and below 1; 0.01 asks for ±1%");
            if (Confidence is not (>= 0.5 and <= 0.9999))
                return ("confidence", "must be from 0.5 to 0.9999; 0.95 asks for 95%");
            if (Completions < FewestCompletions)
                return ("completions", $"must be at least {FewestCompletions}");
            if (Budget < SmallestBudget)
                return ("budget", $"must be at least {SmallestBudget}");
            if (!Enum.IsDefined(Engine))
                return ("engine", "must be auto, simsharp or recursion");
            if (Threads < 1)
                return ("threads", "must be at least 1");
            if (Duration is double duration && !(double.IsFinite(duration) && duration > WarmUp && WarmUp >= 0))
                return ("duration", "must be longer than the warm-up, which must not be negative");
            return null;
        }
    }
}

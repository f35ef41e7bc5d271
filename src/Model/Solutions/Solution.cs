namespace Sojourn.Model;

/// <summary>How far a solution can be trusted.</summary>
public enum SolutionKind
{
    /// <summary>Right up to rounding, or to a checked numerical error.</summary>
    Exact,

    /// <summary>An approximation.</summary>
    Approximate,

    /// <summary>A proven upper or lower bound.</summary>
    Bound,

    /// <summary>A statistical estimate.</summary>
    Simulation,
}

/// <summary>What a simulation did.</summary>
/// <param name="Completions">Service completions over all replications, warm-up included.</param>
/// <param name="Replications">The number of independent runs.</param>
/// <param name="Seed">The seed that repeats it.</param>
public sealed record SimulationRun(long Completions, int Replications, long Seed)
{
    /// <summary>The engine that ran: simsharp or recursion.</summary>
    public string Engine { get; init; } = "simsharp";
}

/// <summary>The figures that one method gives for one network.</summary>
/// <param name="Method">The name of the method.</param>
/// <param name="Kind">How far they can be trusted.</param>
/// <param name="Results">The figures.</param>
public sealed record Solution(string Method, SolutionKind Kind, IReadOnlyList<Result> Results)
{
    private const int MaxScanned = 2_000;

    /// <summary>A long schedule has so many figures that looking for each in turn would take quadratic time.</summary>
    private readonly Lazy<ILookup<Measure, Result>>? byMeasure =
        Results.Count > MaxScanned ? IndexOf([.. Results]) : null;

    /// <summary>The figures.</summary>
    public IReadOnlyList<Result> Results { get; } = Results is ResultList ? Results : [.. Results];

    /// <summary>Reasons to doubt some of the figures.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>How the figures were reached, where the method's name does not say it all.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What the simulation did, if this is one.</summary>
    public SimulationRun? Run { get; init; }

    /// <summary>The value of a figure.</summary>
    /// <exception cref="KeyNotFoundException">The method does not give it.</exception>
    public double this[Metric metric, string? station = null, string? customerClass = null, int? state = null] =>
        Find(new Measure(metric, station, customerClass, state))?.Value
        ?? throw new KeyNotFoundException($"{Method} gives no {new Measure(metric, station, customerClass, state)}.");

    /// <summary>The value of a figure whose metric has a number in its name.</summary>
    /// <exception cref="KeyNotFoundException">The method does not give it.</exception>
    public double ValueOf(MetricName metric, string? station = null, string? customerClass = null) =>
        Find(metric.At(station, customerClass))?.Value
        ?? throw new KeyNotFoundException($"{Method} gives no {metric.At(station, customerClass)}.");

    /// <summary>A figure, or null if the method does not give it.</summary>
    public Result? Find(Measure measure)
    {
        if (byMeasure is not null)
            return byMeasure.Value[measure].Cast<Result?>().FirstOrDefault();
        for (int i = 0; i < Results.Count; i++)
        {
            if (Results[i].Measure == measure)
                return Results[i];
        }

        return null;
    }

    private static Lazy<ILookup<Measure, Result>> IndexOf(Result[] results) =>
        new(() => results.ToLookup(result => result.Measure));
}

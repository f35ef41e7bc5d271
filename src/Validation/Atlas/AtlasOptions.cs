namespace Sojourn.Validation;

/// <summary>The cases of a family that are used.</summary>
public enum AtlasHalf
{
    /// <summary>The even cases, on which results are published.</summary>
    Scoring,

    /// <summary>The odd cases, on which methods may be tuned.</summary>
    Development,

    /// <summary>Every case.</summary>
    Both,
}

/// <summary>Which part of the atlas to score, and where to write it.</summary>
public sealed record AtlasOptions
{
    /// <summary>The families; all if there are none.</summary>
    public IReadOnlyList<string> Families { get; init; } = [];

    /// <summary>The half.</summary>
    public AtlasHalf Half { get; init; }

    /// <summary>If set, only so many cases of each family are used, spread evenly over the half.</summary>
    public int? Sample { get; init; }

    /// <summary>If set, each family's tables go to a folder of its name in this one.</summary>
    public string? OutputFolder { get; init; }

    /// <summary>If set, a folder of references that is used in place of the built-in ones.</summary>
    public string? ReferenceFolder { get; init; }

    /// <summary>The most threads to use. Results do not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Is told the fraction done.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Stops the scoring. The families that are done stay written.</summary>
    public CancellationToken Cancellation { get; init; }
}

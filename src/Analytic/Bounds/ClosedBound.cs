namespace Sojourn.Analytic;

/// <summary>The forms of <see cref="ClosedBounds"/>.</summary>
public enum ClosedBound
{
    /// <summary>Asymptotic bounds from below.</summary>
    AsymptoticLower,

    /// <summary>Asymptotic bounds from above.</summary>
    AsymptoticUpper,

    /// <summary>Balanced-job bounds from below.</summary>
    BalancedJobLower,

    /// <summary>Balanced-job bounds from above.</summary>
    BalancedJobUpper,
}

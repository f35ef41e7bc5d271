namespace Sojourn.Analytic;

/// <summary>The forms of <see cref="RheePerros"/>.</summary>
public enum RheePerrosVariant
{
    /// <summary>The bounds of sections 3.1, 3.2 and 4.2, with Krämer and Langenbach-Belz's formula for each.</summary>
    Standard,

    /// <summary>Marchal's expressions (8) and (9) for the two queues; the wait only.</summary>
    Marchal,

    /// <summary>The bounds tightened with the slowest station's G/D/1 queue, as in sections 3.4 and 4.2.2.</summary>
    Tight,

    /// <summary>Whitt's (35) in place of (36) for the variance.</summary>
    Whitt,
}

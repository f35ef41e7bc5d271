namespace Sojourn.Model;

/// <summary>The time that brings a server nearer to its next failure.</summary>
public enum FailsWhen
{
    /// <summary>Only the time in which it serves.</summary>
    Busy,

    /// <summary>All the time in which it is up.</summary>
    Always,
}

/// <summary>What becomes of a service that a failure has interrupted.</summary>
public enum AfterRepair
{
    /// <summary>It goes on from where it stopped.</summary>
    Resume,

    /// <summary>It begins again, with a new time.</summary>
    Restart,
}

/// <summary>
/// The failures and repairs of a station's servers, each on its own. A customer stays with its server.
/// </summary>
/// <param name="Up">The time from a repair to the next failure.</param>
/// <param name="Down">The time that a repair takes.</param>
public sealed record Breakdowns(Distribution Up, Distribution Down)
{
    /// <summary>The time that counts towards <see cref="Up"/>.</summary>
    public FailsWhen FailsWhen { get; init; }

    /// <summary>What becomes of an interrupted service.</summary>
    public AfterRepair AfterRepair { get; init; }

    /// <summary>Whether a server ever fails: an up time of rate 0 does not end.</summary>
    internal bool Happen => double.IsFinite(Up.Mean);

    /// <summary>The share of time that a server is up if it always has work.</summary>
    internal double Efficiency => Happen ? Up.Mean / (Up.Mean + Down.Mean) : 1;
}

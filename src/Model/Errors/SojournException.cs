namespace Sojourn.Model;

/// <summary>A failure whose message is written for the user.</summary>
/// <param name="message">What went wrong and, where possible, how to mend it.</param>
public class SojournException(string message) : Exception(message);

/// <summary>A method was given a network outside its assumptions, or too large for it.</summary>
/// <param name="message">Why it does not apply.</param>
public sealed class NotApplicableException(string message) : SojournException(message);

/// <summary>There is no trustworthy answer: no convergence, an unstable network or a deadlock.</summary>
/// <param name="message">The cause, with the stations concerned.</param>
public sealed class NoAnswerException(string message) : SojournException(message)
{
    /// <summary>Whether the network itself has no steady state, so that no other method could do better.</summary>
    public bool NoSteadyState { get; init; }

    internal bool IsDeadlock { get; private init; }

    internal static NoAnswerException Unstable(FormattableString cause) =>
        new("the network is unstable: " + FormattableString.Invariant(cause)) { NoSteadyState = true };

    internal static NoAnswerException Deadlock(string cause) =>
        new("deadlock: " + cause) { NoSteadyState = true, IsDeadlock = true };
}

using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Why a point has no figures.</summary>
public enum PointFailure
{
    /// <summary>A queue grows without end.</summary>
    Unstable,

    /// <summary>The network deadlocks.</summary>
    Deadlock,

    /// <summary>The values do not make a valid model.</summary>
    Invalid,

    /// <summary>The method does not apply.</summary>
    NotApplicable,

    /// <summary>The method found no answer that it could trust.</summary>
    NoAnswer,
}

/// <summary>A model at one value of each varied parameter.</summary>
/// <param name="Values">The values, in the order of the parameters.</param>
public sealed record SweepPoint(IReadOnlyList<string> Values)
{
    /// <summary>The figures; null if there is a <see cref="Failure"/>.</summary>
    public Solution? Solution { get; init; }

    /// <summary>Why there are no figures; null if there are.</summary>
    public PointFailure? Failure { get; init; }

    /// <summary>The failure in full; empty if there is none.</summary>
    public string Reason { get; init; } = "";

    /// <summary>The word for its kind of answer or of failure.</summary>
    internal string Kind => Solution is null ? Keyword.Of(Failure!.Value) : Keyword.Of(Solution.Kind);

    /// <summary>Solves a point. A failure that is the point's own is kept in it, and any other is thrown.</summary>
    internal static SweepPoint Of(IReadOnlyList<string> values, Func<Solution> solve)
    {
        try
        {
            return new(values) { Solution = solve() };
        }
        catch (SojournException failure) when (FailureOf(failure) is { } kind)
        {
            return new(values) { Failure = kind, Reason = failure.Message };
        }
    }

    private static PointFailure? FailureOf(SojournException failure) =>
        failure switch
        {
            NoAnswerException { IsDeadlock: true } => PointFailure.Deadlock,
            NoAnswerException { NoSteadyState: true } => PointFailure.Unstable,
            NoAnswerException => PointFailure.NoAnswer,
            NotApplicableException => PointFailure.NotApplicable,
            InvalidFileException or InvalidModelException => PointFailure.Invalid,
            _ => null,
        };
}

using Sojourn.Model;

namespace Sojourn.Validation;

internal enum ClaimVerdict
{
    Holds,
    Fails,
    Inconclusive,
}

/// <summary>Whose claim it is, and on whose inputs it is tested. Only the first kind can prove a paper wrong.</summary>
internal enum ClaimBasis
{
    PaperInputs,
    OurInputs,
    OurQuestion,
}

/// <summary>Draws a number from an experiment's rows and fits.</summary>
internal delegate Estimate ClaimEstimator(IReadOnlyList<ErrorRow> rows, IReadOnlyList<FitResult> fits);

/// <summary>A statement in prose that bounds a number.</summary>
internal sealed record Claim(string Text, string Stated, double Least, double Most, ClaimEstimator Measure)
{
    /// <summary>The bound, if the claim is that a method's relative error never passes it.</summary>
    public double? ErrorBound { get; init; }

    /// <summary>Null if the experiment does not say.</summary>
    public ClaimBasis? Basis { get; init; }

    public ClaimResult Judge(string experiment, IReadOnlyList<ErrorRow> rows, IReadOnlyList<FitResult> fits)
    {
        var measured = Measure(rows, fits);
        return new ClaimResult(experiment, Text, Stated, measured, VerdictOn(measured), Basis);
    }

    private ClaimVerdict VerdictOn(Estimate measured)
    {
        if (measured.Low >= Least && measured.High <= Most)
            return ClaimVerdict.Holds;
        if (measured.High < Least || measured.Low > Most)
            return ClaimVerdict.Fails;
        return ClaimVerdict.Inconclusive;
    }
}

/// <summary>A row of claims.csv.</summary>
internal sealed record ClaimResult(
    string Experiment,
    string Claim,
    string Stated,
    Estimate Measured,
    ClaimVerdict Verdict,
    ClaimBasis? Basis
)
{
    public static readonly string[] Header = ["claim", "stated", "measured", "verdict", "basis"];
    public static readonly string[] IntervalHeader = ["experiment", "claim", "low", "high"];

    public object?[] ToCells() =>
        [Claim, Stated, Measured.Value, Keyword.Of(Verdict), Basis is { } basis ? Keyword.Of(basis) : null];

    public object?[] ToIntervalCells() => [Experiment, Claim, Measured.Low, Measured.High];
}

using Sojourn.Model;

namespace Sojourn.Validation;

internal enum ClaimVerdict
{
    Holds,
    Fails,
    Inconclusive,
}

/// <summary>Draws a number from an experiment's rows and fits.</summary>
internal delegate Estimate ClaimEstimator(IReadOnlyList<ErrorRow> rows, IReadOnlyList<FitResult> fits);

/// <summary>A statement in prose that bounds a number.</summary>
internal sealed record Claim(string Text, string Stated, double Least, double Most, ClaimEstimator Measure)
{
    /// <summary>The bound, if the claim is that a method's relative error never passes it.</summary>
    public double? ErrorBound { get; init; }

    public ClaimResult Judge(string experiment, IReadOnlyList<ErrorRow> rows, IReadOnlyList<FitResult> fits)
    {
        var measured = Measure(rows, fits);
        return new ClaimResult(experiment, Text, Stated, measured, VerdictOn(measured));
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
    ClaimVerdict Verdict
)
{
    public static readonly string[] Header = ["claim", "stated", "measured", "verdict"];
    public static readonly string[] IntervalHeader = ["experiment", "claim", "low", "high"];

    public object?[] ToCells() => [Claim, Stated, Measured.Value, Keyword.Of(Verdict)];

    public object?[] ToIntervalCells() => [Experiment, Claim, Measured.Low, Measured.High];
}

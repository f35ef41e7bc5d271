using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A published value of one figure.</summary>
/// <param name="Measure">The figure.</param>
/// <param name="Printed">Its digits as they are quoted.</param>
internal sealed record QuotedValue(Measure Measure, string Printed)
{
    /// <summary>The figure over the printed quantity, where that is a mean over several stations.</summary>
    public int Scale { get; init; } = 1;

    public Tolerance? Tolerance { get; init; }
}

/// <summary>A network from the literature.</summary>
/// <param name="Source">The publication.</param>
/// <param name="QuotedBy">The repository from which its numbers were taken.</param>
/// <param name="Network">The network.</param>
/// <param name="Figures">What is scored, which includes every figure that has a quoted value.</param>
/// <param name="Quoted">The published values.</param>
internal sealed record PublishedCase(
    string Source,
    string QuotedBy,
    Network Network,
    IReadOnlyList<ScoredFigure> Figures,
    IReadOnlyList<QuotedValue> Quoted
);

/// <summary>A published value beside the atlas's reference.</summary>
internal sealed record PrintedAudit(
    string Case,
    PublishedCase Published,
    QuotedValue Quoted,
    string? Method,
    ReferenceValue? Reference
)
{
    public static readonly string[] Header =
    [
        "case",
        "source",
        "second_hand_from",
        "measure",
        "published",
        "method",
        "recomputed",
        "half_width",
        "verdict",
        "note",
    ];

    public PrintedVerdict Verdict => Judgement.Verdict;

    private ReferenceValue? Recomputed =>
        Reference is var (value, halfWidth) ? new(value / Quoted.Scale, halfWidth / Quoted.Scale) : null;

    private (PrintedVerdict Verdict, string? Remark) Judgement =>
        Recomputed is var (value, halfWidth)
            ? PrintedValue.Compare(
                Quoted.Printed,
                Quoted.Tolerance,
                new Estimate(value, value - halfWidth, value + halfWidth)
            )
            : (PrintedVerdict.Unavailable, "the case has no reference");

    public object?[] ToCells() =>
        [
            Case,
            Published.Source,
            Published.QuotedBy,
            Quoted.Scale > 1 ? $"{Quoted.Measure} per station" : $"{Quoted.Measure}",
            Quoted.Printed,
            Method,
            Recomputed is { } known ? Setting.Round(known.Value, 6) : null,
            Recomputed is { HalfWidth: > 0 } noisy ? Setting.Round(noisy.HalfWidth, 3) : null,
            Keyword.Of(Verdict),
            Judgement.Remark,
        ];
}

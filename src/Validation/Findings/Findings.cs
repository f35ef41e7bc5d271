namespace Sojourn.Validation;

/// <summary>What one experiment's rows say about its fits, claims and printed values.</summary>
internal sealed class Findings
{
    /// <param name="definition">The experiment.</param>
    /// <param name="rows">Its rows.</param>
    /// <param name="thinned">Whether a quick run left cases out, so that the whole design cannot be judged.</param>
    public Findings(Definition definition, IReadOnlyList<ErrorRow> rows, bool thinned)
    {
        Definition = definition;
        foreach (var fit in definition.Fits)
            Fits.AddRange(fit.Solve(definition, rows, Fits));

        var claims = definition.Claims.Select(claim => claim.Judge(definition.Name, rows, Fits));
        Claims = [.. claims.Select(result => thinned ? result with { Verdict = ClaimVerdict.Inconclusive } : result)];

        var printed = definition.Published.Select(value => thinned ? value.WithoutAllCases() : value);
        Published = [.. printed.Select(value => value.Judge(definition, rows, Fits))];
    }

    public Definition Definition { get; }

    public List<FitResult> Fits { get; } = [];

    public IReadOnlyList<ClaimResult> Claims { get; }

    public IReadOnlyList<PrintedResult> Published { get; }
}

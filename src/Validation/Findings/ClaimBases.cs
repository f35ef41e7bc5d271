namespace Sojourn.Validation;

/// <summary>Keeps claims of different bases apart wherever they are counted.</summary>
internal static class ClaimBases
{
    /// <summary>The claims of each basis, under its description; those that state none come last.</summary>
    public static IEnumerable<IGrouping<string, T>> Apart<T>(IEnumerable<T> claims, Func<T, ClaimBasis?> basisOf) =>
        claims.OrderBy(claim => (int?)basisOf(claim) ?? int.MaxValue).GroupBy(claim => Describe(basisOf(claim)));

    private static string Describe(ClaimBasis? basis) =>
        basis switch
        {
            ClaimBasis.PaperInputs => "claims on the paper's inputs",
            ClaimBasis.OurInputs => "claims on our inputs",
            ClaimBasis.OurQuestion => "our own questions",
            _ => "claims",
        };
}

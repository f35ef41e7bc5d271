namespace Sojourn.Validation;

/// <summary>
/// The totals of one method over all its rows, over those with an independent reference, and over those that it
/// shares with every other method. The three are one tally until a row tells them apart.
/// </summary>
internal sealed class FairTally
{
    private readonly ErrorTally all = new();
    private ErrorTally? independent;
    private ErrorTally? likeForLike;

    /// <param name="row">The row.</param>
    /// <param name="rivalIsReference">Whether some method is its own reference for this case and measure.</param>
    public void Add(ErrorRow row, bool rivalIsReference)
    {
        bool measuresNothing = row.IsOwnReference && !row.Failed;
        AddUnless(measuresNothing, ref independent, row);
        AddUnless(measuresNothing || rivalIsReference, ref likeForLike, row);
        all.Add(row);
    }

    public ErrorSummary Complete(ErrorSummary blank) =>
        all.Complete(blank).WithParts(independent?.Complete(blank), likeForLike?.Complete(blank));

    private void AddUnless(bool leftOut, ref ErrorTally? part, ErrorRow row)
    {
        if (leftOut)
            part ??= all.Copy();
        else
            part?.Add(row);
    }
}

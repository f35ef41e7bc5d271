namespace Sojourn.Formats;

/// <summary>A user's own names. One typed in another letter case is the same name, unless two would fit.</summary>
internal sealed class Names(IEnumerable<string> defined)
{
    private readonly HashSet<string> exact = [.. defined];
    private ILookup<string, string>? loose;

    public IEnumerable<string> All => exact;

    public string? Find(string typed)
    {
        if (exact.Contains(typed))
            return typed;
        loose ??= exact.ToLookup(Fields.Fold);
        var alike = loose[Fields.Fold(typed)];
        return alike.Count() == 1 ? alike.First() : null;
    }
}

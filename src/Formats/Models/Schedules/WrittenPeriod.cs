namespace Sojourn.Formats;

/// <summary>One period as it was written.</summary>
/// <param name="Length">Its length, whose place stands for the period in messages.</param>
/// <param name="Values">The values that it gives to parameters.</param>
internal sealed record WrittenPeriod(Node Length, IReadOnlyDictionary<string, Node> Values)
{
    /// <summary>The cells of its row that are not read.</summary>
    public IReadOnlyList<(string Column, string Text)> Labels { get; init; } = [];

    public WrittenPeriod With(string parameter, double value)
    {
        var cell = new Scalar(Length.File, Length.Line, parameter, Cells.Number(value));
        return this with { Values = new Dictionary<string, Node>(Values) { [parameter] = cell } };
    }
}

namespace Sojourn.Formats;

/// <summary>One period as it was written.</summary>
/// <param name="Length">Its length, whose place stands for the period in messages.</param>
/// <param name="Values">The values that it gives to parameters.</param>
internal sealed record WrittenPeriod(Node Length, IReadOnlyDictionary<string, Node> Values);

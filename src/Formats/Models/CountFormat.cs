using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>A whole number that may be left to chance, as a model file has it: 3, or sizes and probabilities.</summary>
internal static class CountFormat
{
    /// <summary>The count; null if it is left out or cannot be read.</summary>
    public static Count? Read(Scope scope, Node? node)
    {
        if (node is null)
            return null;
        if (scope.Resolve(node) is not Mapping mapping)
            return scope.Whole(node, 0, Count.Largest) is int size ? new Count(size) : null;

        int faultsBefore = scope.Faults.Count;
        var fields = scope.Fields(mapping, ModelKeys.Count);
        int[] sizes = [.. scope.Items(fields.Need("sizes")).Select(size => scope.Whole(size) ?? 1)];
        double[] probabilities = scope.Numbers(fields.Need("probabilities"));
        try
        {
            return scope.Faults.Count == faultsBefore ? new Count(sizes, probabilities) : null;
        }
        catch (InvalidModelException invalid)
        {
            scope.Faults.Add(fields[invalid.Faults[0].Path[0]] ?? node, invalid.Faults[0].Message);
            return null;
        }
    }

    public static object? Write(Count? count) =>
        count switch
        {
            null => null,
            { IsConstant: true } => count.Min,
            _ => new Tree { { "sizes", count.Sizes }, { "probabilities", count.Probabilities } },
        };
}

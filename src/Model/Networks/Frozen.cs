using System.Collections.ObjectModel;

namespace Sojourn.Model;

/// <summary>Copies what a caller gives, so that a model cannot change after it has been checked.</summary>
internal static class Frozen
{
    public static ReadOnlyDictionary<string, T> Copy<T>(IReadOnlyDictionary<string, T> source) =>
        new(new OrderedDictionary<string, T>(source));
}

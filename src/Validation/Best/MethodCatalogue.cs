using Sojourn.Analytic;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The methods that commands and experiments can name: <see cref="Best"/>, and the analytic ones.</summary>
internal static class MethodCatalogue
{
    public static IReadOnlyList<IMethod> All { get; } = [Best.Method, .. Methods.All];

    /// <summary>The method of that name, in any letter case; null if there is none.</summary>
    public static IMethod? Find(string name) => Keyword.Normalise(name) == Best.Name ? Best.Method : Methods.Find(name);
}

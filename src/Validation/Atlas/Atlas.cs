using Sojourn.Analytic;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A standard benchmark: families of networks with stored references, on which methods are ranked.</summary>
public static class Atlas
{
    /// <summary>The names of the families.</summary>
    public static IReadOnlyList<string> Families { get; } = [.. AtlasFamily.All.Select(family => family.Name)];

    /// <summary>A family's networks by their labels, such as <c>station-007</c>.</summary>
    /// <exception cref="SojournException">There is no such family.</exception>
    public static IReadOnlyDictionary<string, Network> Networks(string family, AtlasHalf half) =>
        new OrderedDictionary<string, Network>(
            AtlasFamily
                .Named(family)
                .CasesOf(half, sample: null)
                .Select(point => KeyValuePair.Create(point.Label, point.Network))
        );

    /// <summary>Ranks methods, your own or those of <see cref="Methods"/>, in each family.</summary>
    /// <exception cref="SojournException">A family is unknown, or the output cannot be written.</exception>
    public static IReadOnlyList<AtlasRanking> Score(IEnumerable<IMethod> methods, AtlasOptions? options = null)
    {
        var entrants = AtlasMethods.Distinct(methods.Select(AtlasMethods.Enter));
        return [.. new AtlasRun(entrants, options ?? new AtlasOptions()).Run().SelectMany(family => family.Rankings)];
    }
}

using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// A fixed set of networks of one kind. Its cases must never change: methods are tuned on them, and their references
/// are costly.
/// </summary>
internal abstract class AtlasFamily
{
    /// <summary>The widest relative half-width that the reference of a main figure may have.</summary>
    public const double RequiredPrecision = 0.005;

    /// <summary>A model belongs to the first that holds it, so the narrow families stand before the wide.</summary>
    public static IReadOnlyList<AtlasFamily> All { get; } =
    [
        .. PaperFamily.Five,
        new StationFamily(),
        new FiniteStationFamily(),
        new LargeStationFamily(),
        new OpenFamily(),
        new ClosedFamily(),
        new LineFamily(),
        new PriorityFamily(),
        new ForkFamily(),
    ];

    public abstract string Name { get; }

    public abstract string Description { get; }

    public virtual int Count => 200;

    /// <summary>The relative half-width that a simulated reference gets where that is affordable.</summary>
    public virtual double Precision => RequiredPrecision;

    public IEnumerable<AtlasCase> Cases => Enumerable.Range(1, Count).Select(Case);

    public static AtlasFamily Named(string typed) =>
        All.FirstOrDefault(family => Keyword.Normalise(family.Name) == Keyword.Normalise(typed))
        ?? throw new SojournException(
            $"unknown family '{typed}'{Spelling.Hint(typed, All.Select(family => family.Name))}"
        );

    /// <summary>The family of networks like this one; null if there is none.</summary>
    public static AtlasFamily? Of(Network network) => All.FirstOrDefault(family => family.Holds(network));

    public virtual AtlasCase Case(int number)
    {
        var network = Draw(new Dice(Name, number));
        return new AtlasCase(this, number, network, [.. Figures(network)]);
    }

    /// <summary>Whether a network is of this kind. Its size and its loads may still lie outside the family's.</summary>
    public abstract bool Holds(Network network);

    protected abstract Network Draw(Dice dice);

    protected abstract IEnumerable<ScoredFigure> Figures(Network network);

    /// <summary>Whether a network has no features but these, general times and several servers.</summary>
    protected static bool HasOnly(Network network, params Feature[] features) =>
        network.Features.All(feature =>
            feature is Feature.GeneralService or Feature.RenewalArrivals or Feature.SeveralServers
            || features.Contains(feature)
        );
}

using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A family whose networks are drawn at random, each from a seed of its own.</summary>
internal abstract class DrawnFamily : AtlasFamily
{
    public override AtlasCase Case(int number)
    {
        var network = Draw(new Dice(Name, number));
        return new AtlasCase(this, number, network, [.. Figures(network)]);
    }

    /// <summary>Whether a network has no features but these, general times and several servers.</summary>
    protected static bool HasOnly(Network network, params Feature[] features) =>
        network.Features.All(feature =>
            feature is Feature.GeneralService or Feature.RenewalArrivals or Feature.SeveralServers
            || features.Contains(feature)
        );

    protected abstract Network Draw(Dice dice);

    protected abstract IEnumerable<ScoredFigure> Figures(Network network);
}

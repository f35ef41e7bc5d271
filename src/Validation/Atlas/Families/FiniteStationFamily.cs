using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>GI/G/c/K. A loss is tiny only where it is known exactly: with phases, or in M/G/1/K.</summary>
internal sealed class FiniteStationFamily : DrawnFamily
{
    private const int MostWaitingPlaces = 400;

    public override string Name => "finite-station";

    public override string Description => "One GI/G/c/K station, with losses down to 1e-15";

    public override bool Holds(Network network) =>
        network.Stations is [{ Capacity: not null }] && HasOnly(network, Feature.OpenClasses, Feature.Loss);

    protected override Network Draw(Dice dice) =>
        dice.Uniform() switch
        {
            < 0.4 => Phased(dice),
            < 0.6 => WithRareLoss(dice, Shapes.Memoryless, dice.AnyTime(), 1),
            _ => Crowding.FirstCrowded(() => WithCommonLoss(dice)),
        };

    protected override IEnumerable<ScoredFigure> Figures(Network network) =>
        [new("loss", new Measure(Metric.LossProbability, StationFamily.StationName))];

    private static Network Phased(Dice dice)
    {
        int servers = dice.Servers(0.7, StationFamily.MostServers);
        return WithRareLoss(dice, dice.PhasedTime(5), dice.PhasedTime(servers <= 4 ? 4 : 2), servers);
    }

    private static Network WithRareLoss(Dice dice, Distribution arrivals, Distribution service, int servers)
    {
        double load = dice.Between(servers <= 4 ? 0.4 : 0.6, Loads.Heaviest);
        double places = PlacesFor(dice.LogBetween(1e-15, 0.1), load, Loads.Variability(arrivals, service));
        int capacity = servers + (int)Math.Min(places, MostWaitingPlaces);
        return StationFamily.OneStation(arrivals, service, servers, load, capacity);
    }

    private static Network WithCommonLoss(Dice dice)
    {
        int servers = dice.Servers(0.65, StationFamily.MostServers);
        var (arrivals, service) = StationFamily.AnyTimes(dice, Shapes.LargestScv);
        double variability = Loads.Variability(arrivals, service);
        double lightest = Math.Clamp(Loads.SquareRootLoad(servers, variability, 0.5), 0.6, 0.9);
        double load = dice.Between(lightest, Loads.Heaviest);

        // Only about 1 - load of the arrivals that would find the line this long are lost.
        double places = PlacesFor(dice.Between(0.25, 0.9), load, variability);
        return StationFamily.OneStation(arrivals, service, servers, load, servers + (int)places);
    }

    /// <summary>Roughly the length of line that is passed with a given chance.</summary>
    private static double PlacesFor(double chance, double load, double variability) =>
        variability * Math.Log(chance) / Math.Log(load);
}

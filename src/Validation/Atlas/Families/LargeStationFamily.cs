using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>GI/G/c with many servers, staffed by the square-root rule so that a fair share waits.</summary>
internal sealed class LargeStationFamily : DrawnFamily
{
    private const int FewestServers = StationFamily.MostServers + 1;
    private const int MostServers = 500;

    /// <summary>The chain of two phases of service grows with the square of the servers.</summary>
    private const int MostServersWithPhases = 100;

    public override string Name => "large-station";

    public override string Description => "One GI/G/c station of 21 to 500 servers, at which a fair share waits";

    public override bool Holds(Network network) =>
        network.Stations is [{ Servers: >= FewestServers }] && HasOnly(network, Feature.OpenClasses);

    protected override Network Draw(Dice dice) =>
        dice.Uniform() switch
        {
            < 0.3 => Staffed(
                dice.PhasedTime(10),
                Shapes.Memoryless,
                dice.LogWhole(60, MostServers),
                dice.Between(0.25, 1.3)
            ),
            < 0.85 => Phased(dice),
            _ => Crowding.FirstCrowded(() => General(dice)),
        };

    protected override IEnumerable<ScoredFigure> Figures(Network network) => [StationFamily.Wait];

    private static Network Phased(Dice dice)
    {
        var (arrivals, service) = (dice.PhasedTime(2), dice.PhasedTime(2));
        bool hasLongLines = Loads.Variability(arrivals, service) > 1.2;
        int servers = dice.LogWhole(FewestServers, hasLongLines ? MostServersWithPhases / 2 : MostServersWithPhases);
        return Staffed(arrivals, service, servers, dice.Between(0.5, 1.3));
    }

    /// <summary>A simulation costs in proportion to the servers, so few of these are large.</summary>
    private static Network General(Dice dice)
    {
        int servers = dice.Chance(0.15) ? dice.LogWhole(100, MostServers) : dice.LogWhole(FewestServers, 60);
        var (arrivals, service) = StationFamily.AnyTimes(dice, servers < 35 ? 4 : 1.5);
        return Staffed(arrivals, service, servers, dice.Between(0.6, 1));
    }

    private static Network Staffed(Distribution arrivals, Distribution service, int servers, double grade)
    {
        // Many servers smooth out erratic service, so it adds little to the spread of the number who are busy.
        double peakedness = (arrivals.Scv + Math.Min(1, service.Scv)) / 2;
        return StationFamily.OneStation(arrivals, service, servers, Loads.SquareRootLoad(servers, peakedness, grade));
    }
}

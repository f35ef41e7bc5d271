using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>GI/G/c with up to 20 servers.</summary>
internal sealed class StationFamily : DrawnFamily
{
    public const int MostServers = 20;
    public const string StationName = "station";

    /// <summary>With less variability than this hardly anybody waits.</summary>
    private const double LeastVariability = 0.08;

    public override string Name => "station";

    public override string Description => "One GI/G/c station of 1 to 20 servers";

    public override double Precision => 0.002;

    public static ScoredFigure Wait { get; } = new("wait", new Measure(Metric.WaitingTime, StationName));

    public static Network OneStation(
        Distribution arrivals,
        Distribution service,
        int servers,
        double load,
        int? capacity = null
    )
    {
        var station = new Station(StationName, service) { Servers = servers, Capacity = capacity };
        return new Network(
            [station],
            [CustomerClass.Open("jobs", arrivals.WithMean(1 / (load * servers)), StationName)]
        );
    }

    /// <summary>Any two times that are not both nearly constant.</summary>
    public static (Distribution Arrivals, Distribution Service) AnyTimes(Dice dice, double largestScv)
    {
        while (true)
        {
            var arrivals = dice.Chance(0.15) ? Shapes.Memoryless : dice.AnyTime(largestScv);
            var service = dice.AnyTime(largestScv);
            if (Loads.Variability(arrivals, service) >= LeastVariability)
                return (arrivals, service);
        }
    }

    public override bool Holds(Network network) =>
        network.Stations is [{ Servers: <= MostServers }] && HasOnly(network, Feature.OpenClasses);

    protected override Network Draw(Dice dice) =>
        dice.Chance(0.5) ? Phased(dice) : Crowding.FirstCrowded(() => General(dice));

    protected override IEnumerable<ScoredFigure> Figures(Network network) => [Wait];

    private static Network Phased(Dice dice)
    {
        int servers = dice.Servers(0.7, MostServers);
        var arrivals = dice.PhasedTime(servers <= 4 ? 10 : 4);
        var service = dice.PhasedTime(
            servers switch
            {
                1 => 20,
                <= 4 => 4,
                <= 8 => 3,
                _ => 2,
            }
        );
        double variability = Math.Min(1, Loads.Variability(arrivals, service));
        double load = Loads.SquareRootLoad(servers, variability, dice.LogBetween(0.08, 0.9));
        return OneStation(arrivals, service, servers, Math.Clamp(load, 0.3, Loads.Heaviest));
    }

    private static Network General(Dice dice)
    {
        int servers = dice.Servers(0.6, MostServers);
        var (arrivals, service) = AnyTimes(dice, servers <= 6 ? Shapes.LargestScv : 4);
        double variability = Loads.Variability(arrivals, service);
        double lightest = Math.Max(0.35, Loads.SquareRootLoad(servers, Math.Min(1, variability), 0.9));
        double heaviest = Math.Max(lightest, dice.AffordableLoad(variability, 40));
        return OneStation(arrivals, service, servers, Math.Min(dice.Between(lightest, heaviest), Loads.Heaviest));
    }
}

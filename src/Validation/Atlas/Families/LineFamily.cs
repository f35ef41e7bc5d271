using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Lines with small buffers and blocking after service: fed by arrivals, never starved, or closed.</summary>
internal sealed class LineFamily : DrawnFamily
{
    public override string Name => "lines";

    public override string Description =>
        "Buffered lines of 2 to 10 stations, open, saturated or closed, with several servers and breakdowns";

    public override double Precision => 0.002;

    public override bool Holds(Network network) =>
        network.Stations.Count > 1
        && network.Features.Contains(Feature.BlockingAfterService)
        && HasOnly(
            network,
            Feature.OpenClasses,
            Feature.ClosedClasses,
            Feature.Loss,
            Feature.BlockingAfterService,
            Feature.Breakdowns,
            Feature.SaturatedSource
        );

    protected override Network Draw(Dice dice)
    {
        bool phased = dice.Chance(0.35);
        string[] names = Layouts.Names(phased ? dice.Whole(2, 4) : dice.Whole(3, 10));
        var style = new Style(
            phased,
            LargestScv: dice.OneOf(1.5, 3, Shapes.LargestScv),
            ChanceOfSeveralServers: dice.OneOf(0, 0.5),
            ChanceOfBreakdowns: dice.OneOf(0, 0, 0.6),
            MostPlaces: phased ? 3 : dice.OneOf(2, 5, 10)
        );
        Station[] stations = [.. names.Select(name => Machine(dice, name, style, mustVary: name == names[0]))];
        switch (dice.Whole(0, 2))
        {
            case 0:
                var arrivals = dice.VaryingTime(phased, style.LargestScv).WithMean(1 / dice.Between(0.6, 1.2));
                return new Network(stations, [CustomerClass.Open("parts", arrivals, names)]);
            case 1:
                stations[0] = stations[0] with { Capacity = null };
                return new Network(stations, [CustomerClass.Open("parts", new Saturated(), names)]);
            default:
                return new Network(stations, [CustomerClass.Closed("parts", Pallets(dice, stations), names)]);
        }
    }

    protected override IEnumerable<ScoredFigure> Figures(Network network) => [Layouts.Throughput];

    /// <summary>Enough to block the smallest station, and too few to fill the loop, which would deadlock.</summary>
    private static int Pallets(Dice dice, Station[] stations)
    {
        int[] capacities = [.. stations.Select(station => station.Capacity!.Value)];
        int pallets = (int)Math.Round(capacities.Sum() * dice.Between(0.25, 0.85));
        return Math.Min(Math.Max(pallets, capacities.Min() + 1), capacities.Sum() - 1);
    }

    private static Station Machine(Dice dice, string name, Style style, bool mustVary)
    {
        int servers = dice.Servers(style.ChanceOfSeveralServers, style.Phased ? 2 : 4);
        var time = mustVary
            ? dice.VaryingTime(style.Phased, style.LargestScv)
            : dice.Time(style.Phased, style.LargestScv);
        return new Station(name, time.WithMean(servers * dice.Between(0.7, 1.1)))
        {
            Servers = servers,
            Capacity = servers + dice.Whole(0, style.MostPlaces),
            Breakdowns = dice.Chance(style.ChanceOfBreakdowns) ? Failures(dice, style.Phased) : null,
        };
    }

    private static Breakdowns Failures(Dice dice, bool phased)
    {
        double up = dice.LogBetween(10, 100);
        var repair = phased || dice.Chance(0.5) ? Shapes.Memoryless : dice.AnyTime(2);
        return new Breakdowns(Exponential.WithMean(up), repair.WithMean(up * dice.Between(0.03, 0.2)));
    }

    private sealed record Style(
        bool Phased,
        double LargestScv,
        double ChanceOfSeveralServers,
        double ChanceOfBreakdowns,
        int MostPlaces
    );
}

using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Open networks of one class: a line of stations, with skips, feedback and a second source added.</summary>
internal sealed class OpenFamily : DrawnFamily
{
    public override string Name => "open";

    public override string Description => "Open networks of 2 to 6 stations, with feedback and several servers";

    public override bool Holds(Network network) =>
        network.Stations.Count > 1 && HasOnly(network, Feature.OpenClasses, Feature.DelayStations);

    protected override Network Draw(Dice dice)
    {
        bool phased = dice.Chance(0.25);
        string[] names = Layouts.Names(phased ? 2 : dice.Whole(3, 6));
        double largestScv = dice.OneOf(2, 4, Shapes.LargestScv);
        Dictionary<string, Distribution> arrivals = new() { [names[0]] = dice.VaryingTime(phased, largestScv) };
        if (!phased && dice.Chance(0.25))
            arrivals[names[dice.Whole(1, names.Length - 1)]] = dice.VaryingTime(phased, largestScv)
                .WithMean(dice.Between(1, 4));
        var jobs = new CustomerClass("jobs") { Arrivals = arrivals, Routing = Routing(dice, names) };
        Station[] stations =
        [
            .. names.Select(name => new Station(name, dice.Time(phased, largestScv))
            {
                Servers = dice.Servers(0.35, phased ? 2 : 6),
            }),
        ];
        return new Network(Loaded(dice, stations, jobs, effort: phased ? 20 : 40), [jobs]);
    }

    protected override IEnumerable<ScoredFigure> Figures(Network network) =>
        [
            new("total response", new Measure(Metric.ResponseTime)),
            .. network.Stations.Select(station => new ScoredFigure(
                "stations' waits",
                new Measure(Metric.WaitingTime, station.Name),
                IsMain: false
            )),
        ];

    private static List<Move> Routing(Dice dice, string[] names)
    {
        double chanceOfFeedback = dice.OneOf(0, 0.3, 0.6);
        List<Move> moves = [];
        for (int from = 0; from < names.Length; from++)
        {
            double back = dice.Chance(chanceOfFeedback) ? dice.Between(0.1, 0.45) : 0;
            double skip = from + 2 < names.Length && dice.Chance(0.3) ? dice.Between(0.1, 0.4) : 0;
            if (back > 0)
                moves.Add(new Move(names[from], names[dice.Whole(Math.Max(0, from - 2), from)], back));
            if (skip > 0)
                moves.Add(new Move(names[from], names[dice.Whole(from + 2, names.Length - 1)], skip));
            if (from + 1 < names.Length)
                moves.Add(new Move(names[from], names[from + 1], Math.Round(1 - back - skip, 3)));
        }

        return moves;
    }

    /// <summary>One station is the bottleneck, and the others carry from half of its load to all of it.</summary>
    private static Station[] Loaded(Dice dice, Station[] stations, CustomerClass jobs, double effort)
    {
        var unloaded = new Network(stations, [jobs]);
        double rate = jobs.Arrivals.Values.Sum(gap => 1 / gap.Mean);
        int bottleneck = dice.Whole(0, stations.Length - 1);
        double arrivalScv = jobs.Arrivals.Values.Max(gap => gap.Scv);
        double serviceScv = stations.Average(station => station.Service!.Scv);
        double heaviest =
            dice.AffordableLoad((arrivalScv + serviceScv) / 2, effort) * Math.Min(1, dice.Between(0.8, 1.1));

        Station WithLoad(Station station, int index)
        {
            double load = index == bottleneck ? heaviest : heaviest * dice.Between(0.5, 1);
            double flow = rate * unloaded.VisitRatio(station.Name, jobs.Name);
            return station with { Service = station.Service!.WithMean(load * station.Servers / flow) };
        }

        return [.. stations.Select(WithLoad)];
    }
}

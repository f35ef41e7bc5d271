using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>One fork and its join, with like or unlike branches of one or two stations; open or closed.</summary>
internal sealed class ForkFamily : DrawnFamily
{
    private const string Front = "front";
    private const string Split = "split";
    private const string Merge = "merge";

    public override string Name => "forks";

    public override string Description => "A fork of 2 to 10 branches and its join, open or closed";

    public override bool Holds(Network network) =>
        network.Features.Contains(Feature.Forks)
        && HasOnly(
            network,
            Feature.OpenClasses,
            Feature.ClosedClasses,
            Feature.DelayStations,
            Feature.Forks,
            Feature.PartialJoins
        );

    protected override Network Draw(Dice dice)
    {
        bool phased = dice.Chance(0.35);
        bool isClosed = dice.Chance(phased ? 0.5 : 0.15);
        int width = phased ? dice.Whole(2, isClosed ? 3 : 2) : dice.LogWhole(2, 10);
        var branches = Branches(dice, width, phased);
        List<Station> stations = [.. branches.SelectMany(branch => branch)];
        List<Move> routing = [.. branches.SelectMany(Moves)];
        if (isClosed || (!phased && dice.Chance(0.25)))
        {
            stations.Insert(0, new Station(Front, dice.VaryingTime(phased, 4).WithMean(dice.Between(0.4, 1))));
            routing.Add(new Move(Front, Split, 1));
        }

        var jobs = isClosed
            ? new CustomerClass("jobs")
            {
                Population = dice.LogWhole(2, phased ? 6 : 20),
                Routing = [.. routing, new Move(Merge, Front, 1)],
            }
            : new CustomerClass("jobs") { Arrivals = Arrivals(dice, stations, phased), Routing = routing };
        bool hasQuorum = !isClosed && width > 2 && dice.Chance(0.15);
        var join = new Join(Merge)
        {
            Quorum = hasQuorum ? new Quorum { Tasks = dice.Whole(2, width - 1) } : Quorum.All,
        };
        var fork = Fork.To(Split, [.. branches.Select(branch => branch[0].Name)]);
        return new Network(
            new NetworkParts
            {
                Stations = stations,
                Classes = [jobs],
                Junctions = [fork, join],
            }
        );
    }

    protected override IEnumerable<ScoredFigure> Figures(Network network) =>
        [new("response", new Measure(Metric.ResponseTime))];

    private static Station[][] Branches(Dice dice, int width, bool phased)
    {
        double largestScv = dice.OneOf(2, 4, Shapes.LargestScv);
        var common = dice.Chance(0.4) ? dice.VaryingTime(phased, largestScv) : null;
        double chanceOfSecondStation = phased || width > 5 ? 0 : dice.OneOf(0, 0.5);

        Station Drawn(string name)
        {
            if (common is not null)
                return new Station(name, common);
            int servers = phased ? 1 : dice.Servers(0.2, 4);
            var time = dice.Time(phased, largestScv).WithMean(servers * dice.Between(0.5, 1));
            return new Station(name, time) { Servers = servers };
        }

        Station[] Branch(string name) =>
            dice.Chance(chanceOfSecondStation) ? [Drawn(name), Drawn($"{name}b")] : [Drawn(name)];
        return [.. Layouts.Names(width).Select(Branch)];
    }

    private static IEnumerable<Move> Moves(Station[] branch) =>
        branch.Select(
            (station, index) => new Move(station.Name, branch.ElementAtOrDefault(index + 1)?.Name ?? Merge, 1)
        );

    private static Dictionary<string, Distribution> Arrivals(Dice dice, List<Station> stations, bool phased)
    {
        var gaps = dice.Chance(0.6) ? Shapes.Memoryless : dice.VaryingTime(phased, 4);
        double variability = stations.Average(station => Loads.Variability(gaps, station.Service!));
        double load = dice.AffordableLoad(variability, phased ? 12 : 30) * Math.Min(1, dice.Between(0.55, 1.1));
        double slowest = stations.Max(station => station.Service!.Mean / station.Servers);
        return new() { [stations[0].Name == Front ? Front : Split] = gaps.WithMean(slowest / load) };
    }
}

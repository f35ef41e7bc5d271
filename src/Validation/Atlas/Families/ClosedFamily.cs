using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Closed networks of one class: cycles, central servers and cycles with short cuts.</summary>
internal sealed class ClosedFamily : DrawnFamily
{
    public override string Name => "closed";

    public override string Description => "Closed networks of 2 to 8 stations with general times and 2 to 40 customers";

    public override double Precision => 0.0015;

    public override bool Holds(Network network) => HasOnly(network, Feature.ClosedClasses, Feature.DelayStations);

    protected override Network Draw(Dice dice)
    {
        bool phased = dice.Chance(0.4);
        string[] names = Layouts.Names(phased ? dice.Whole(2, 4) : dice.Whole(3, 8));
        var jobs = new CustomerClass("jobs")
        {
            Population = dice.LogWhole(2, phased ? 14 : 40),
            Routing = [.. dice.Chance(0.3) ? CentralServer(dice, names) : Cycle(dice, names, dice.OneOf(0, 0.5))],
        };
        var visits = new Network(names.Select(name => new Station(name, Shapes.Memoryless)), [jobs]);
        double largestScv = dice.OneOf(2, Shapes.LargestScv, Shapes.LargestScv);
        bool isRegular = !phased && dice.Chance(0.15);
        double lightest = dice.OneOf(0.3, 0.6, 0.9);

        Station Drawn(string name)
        {
            var time =
                isRegular ? Gamma.WithMeanScv(1, dice.LogBetween(0.02, 0.3))
                : name == names[0] ? dice.VaryingTime(phased, largestScv)
                : dice.Time(phased, largestScv);
            double demand = dice.Between(lightest, 1) / visits.VisitRatio(name, jobs.Name);
            if (name == names[^1] && dice.Chance(0.25))
                return Station.Delay(name, time.WithMean(demand * jobs.Population!.Value / 2));
            int servers = dice.Servers(0.3, phased ? 3 : 5);
            return new Station(name, time.WithMean(demand * servers)) { Servers = servers };
        }

        return new Network([.. names.Select(Drawn)], [jobs]);
    }

    protected override IEnumerable<ScoredFigure> Figures(Network network) => [Layouts.Throughput];

    private static IEnumerable<Move> CentralServer(Dice dice, string[] names)
    {
        int[] weights = [.. names.Skip(1).Select(_ => dice.Whole(1, 4))];
        foreach (var (name, weight) in names.Skip(1).Zip(weights))
        {
            yield return new Move(names[0], name, (double)weight / weights.Sum());
            yield return new Move(name, names[0], 1);
        }
    }

    private static IEnumerable<Move> Cycle(Dice dice, string[] names, double chanceOfShortCut)
    {
        for (int from = 0; from < names.Length; from++)
        {
            double aside = names.Length > 2 && dice.Chance(chanceOfShortCut) ? dice.Between(0.1, 0.5) : 0;
            if (aside > 0)
                yield return new Move(
                    names[from],
                    names[(from + dice.Whole(2, names.Length - 1)) % names.Length],
                    aside
                );
            yield return new Move(names[from], names[(from + 1) % names.Length], Math.Round(1 - aside, 3));
        }
    }
}

using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// Several classes, of which c1 has the highest priority. All pass the stations in one order, and a closed class never
/// outranks an open one, so loads below 1 are enough for stability.
/// </summary>
internal sealed class PriorityFamily : DrawnFamily
{
    private const string Think = "think";

    public override string Name => "priorities";

    public override string Description => "2 to 4 classes with priorities at 1 to 4 stations: open, closed or mixed";

    public override bool Holds(Network network) =>
        network.Classes.Count > 1
        && HasOnly(
            network,
            Feature.OpenClasses,
            Feature.ClosedClasses,
            Feature.SeveralClasses,
            Feature.DelayStations,
            Feature.Priorities,
            Feature.PreemptivePriorities
        );

    protected override Network Draw(Dice dice) =>
        dice.Uniform() switch
        {
            < 0.15 => Drawn(dice, phased: true, stations: 1, open: 2, closed: 0),
            < 0.25 => Drawn(dice, phased: true, stations: 1, open: 1, closed: 1),
            < 0.4 => Drawn(dice, phased: true, stations: 2, open: 0, closed: 2),
            < 0.8 => Drawn(dice, phased: false, stations: dice.Whole(1, 4), open: dice.Whole(2, 4), closed: 0),
            _ => Drawn(dice, phased: false, stations: dice.Whole(2, 4), open: dice.Whole(1, 2), closed: 1),
        };

    protected override IEnumerable<ScoredFigure> Figures(Network network) =>
        Layouts.ByClass(network, "response by class", Metric.ResponseTime);

    private static Network Drawn(Dice dice, bool phased, int stations, int open, int closed)
    {
        bool mayBeFcfs = !phased && closed > 0;
        Station[] queues = [.. Layouts.Names(stations).Select(name => Queue(dice, name, phased, mayBeFcfs))];
        double largestScv = phased ? 4 : dice.OneOf(2, 4, Shapes.LargestScv);
        List<CustomerClass> classes = [];
        for (int rank = 0; rank < open + closed; rank++)
        {
            // Everybody visits the first station, so that the classes meet, and c1 visits them all.
            Station[] route = [.. queues.Where((_, index) => index == 0 || rank == 0 || dice.Chance(0.75))];
            var service = route.ToDictionary(
                queue => queue.Name,
                queue => dice.Time(phased, largestScv).WithMean(queue.Servers * dice.LogBetween(0.5, 2))
            );
            var customers =
                rank < open ? OpenClass(dice, route, service, phased) : ClosedClass(dice, route, service, phased);
            classes.Add(customers with { Name = $"c{rank + 1}", Priority = open + closed - rank });
        }

        if (open > 0)
            classes = Loaded(dice, queues, classes, share: closed > 0 ? 0.75 : 1);
        return new Network(closed > 0 ? [Station.Delay(Think), .. queues] : queues, classes);
    }

    private static Station Queue(Dice dice, string name, bool phased, bool mayBeFcfs) =>
        new(name)
        {
            Servers = dice.Servers(0.35, phased ? 2 : 4),
            Discipline =
                mayBeFcfs && dice.Chance(0.4) ? Discipline.Fcfs
                : dice.Chance(0.4) ? Discipline.PriorityPreemptive
                : Discipline.Priority,
        };

    private static CustomerClass OpenClass(
        Dice dice,
        Station[] route,
        Dictionary<string, Distribution> service,
        bool phased
    )
    {
        var gaps = dice.Chance(0.65) ? Shapes.Memoryless : dice.VaryingTime(phased, 4);
        string[] names = [.. route.Select(queue => queue.Name)];
        return CustomerClass.Open("open", gaps.WithMean(dice.LogBetween(1, 3)), names) with { Service = service };
    }

    private static CustomerClass ClosedClass(
        Dice dice,
        Station[] route,
        Dictionary<string, Distribution> service,
        bool phased
    )
    {
        int population = dice.Whole(1, phased ? 4 : 10);
        service[Think] = Shapes.Memoryless.WithMean(population * dice.Between(1, 3));
        string[] names = [Think, .. route.Select(queue => queue.Name)];
        return CustomerClass.Closed("closed", population, names) with { Service = service };
    }

    /// <summary>Scales all arrival rates alike, to give the busiest station its share of an affordable load.</summary>
    private static List<CustomerClass> Loaded(Dice dice, Station[] queues, List<CustomerClass> classes, double share)
    {
        var open = classes.FindAll(customers => !customers.IsClosed);
        static Distribution Gaps(CustomerClass customers) => customers.Arrivals.Values.Single();
        double LoadAt(Station queue) =>
            open.Sum(customers => (customers.Service.GetValueOrDefault(queue.Name)?.Mean ?? 0) / Gaps(customers).Mean)
            / queue.Servers;

        double variability = open.Average(customers =>
            (Gaps(customers).Scv + customers.Service.Values.Max(time => time.Scv)) / 2
        );
        double load = share * dice.AffordableLoad(variability, 30) * Math.Min(1, dice.Between(0.7, 1.1));
        double stretch = queues.Max(LoadAt) / load;
        return classes.ConvertAll(customers =>
            customers with
            {
                Arrivals = customers.Arrivals.ToDictionary(
                    at => at.Key,
                    at => at.Value.WithMean(at.Value.Mean * stretch)
                ),
            }
        );
    }
}

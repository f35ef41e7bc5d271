using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Lists the figures that a simulation reports.</summary>
internal sealed class Figures
{
    /// <summary>A wait under this fraction of the service is as good as none.</summary>
    private const double NegligibleWait = 1e-3;

    private readonly Plan plan;
    private readonly Layout layout;
    private readonly double perTick;
    private readonly bool canBlock;

    private Figures(Plan plan)
    {
        (this.plan, layout, perTick) = (plan, plan.Layout, 1 / plan.TicksPerUnit);
        canBlock = Enumerable.Range(0, plan.Network.Stations.Count).Any(plan.Network.CanTurnAway);
    }

    /// <summary>The measures asked for, all of them targets; or else every usual figure, with the headline ones as targets.</summary>
    public static Figure[] Of(Plan plan, IReadOnlyList<Measure>? measures)
    {
        var all = new Figures(plan).All();
        if (measures is null)
            return
            [
                .. all.Where(figure => figure.Measure.Metric < Metric.ServiceTime)
                    .Select(figure => figure with { IsTarget = IsHeadline(figure.Measure) }),
            ];
        var wanted = measures.ToHashSet();
        return
        [
            .. all.Where(figure => wanted.Contains(figure.Measure)).Select(figure => figure with { IsTarget = true }),
        ];
    }

    private static bool IsHeadline(Measure measure) =>
        (measure.Station is null || measure.Class is null)
        && measure.Metric
            is Metric.Throughput
                or Metric.Utilization
                or Metric.Population
                or Metric.WaitingTime
                or Metric.ResponseTime
                or Metric.LossProbability
                or Metric.Availability;

    private static Figure AsWait(Figure figure, double service, bool canQueue) =>
        figure with
        {
            Negligible = NegligibleWait * service,
            MayBeRare = canQueue,
            RareSize = service,
        };

    private static int[] Three(int first) => [first, first + 1, first + 2];

    private IEnumerable<Figure> All()
    {
        var network = plan.Network;
        int[] classes = [.. Enumerable.Range(0, network.Classes.Count)];
        return OfNetwork(null, classes, layout.OfNetwork())
            .Concat(classes.SelectMany(index => OfNetwork(network.Classes[index].Name, [index], layout.OfClass(index))))
            .Concat(Enumerable.Range(0, network.Stations.Count).SelectMany(OfStation));
    }

    private IEnumerable<Figure> OfNetwork(string? name, int[] classes, int first)
    {
        var paths = classes.Select(index => plan.Network.Flows[index]).ToArray();
        int Column(ClassSum sum) => first + (int)sum;
        Figure Ratio(Metric metric, int top, int bottom, double scale = 1) =>
            new(new Measure(metric, null, name), Formula.Ratio, [top, bottom], scale)
            {
                IsIdle = !classes.Any(plan.IsActive),
            };

        yield return Ratio(Metric.Throughput, Column(ClassSum.Exits), Layout.Time, plan.TicksPerUnit);
        yield return Ratio(Metric.Population, Column(ClassSum.Present), Layout.Time);
        yield return AsWait(
            Ratio(Metric.WaitingTime, Column(ClassSum.Wait), Column(ClassSum.Exits), perTick),
            paths.Min(path =>
                path.Stations.Where(station => !plan.Network.Stations[station].IsDelay).Sum(path.DemandAt)
            ),
            plan.Network.HasExternalQueue || paths.Any(path => !path.Stations.All(plan.Network.NeverQueues))
        );
        yield return Ratio(Metric.ResponseTime, Column(ClassSum.Response), Column(ClassSum.Exits), perTick);
        if (paths.All(path => path.Class.IsClosed))
            yield break;
        bool noArrivals = paths.All(path => path.ArrivalRate == 0);
        yield return Ratio(Metric.LossProbability, Column(ClassSum.Lost), Column(ClassSum.Arrivals)) with
        {
            Highest = 1,
            IsIdle = noArrivals,
            MayBeRare = paths.Any(path => !path.Class.IsClosed && Stability.CanLose(plan.Network, path.Chain)),
        };
        yield return new Figure(
            new Measure(Metric.InterdepartureVariance, null, name),
            Formula.Variance,
            Three(Column(ClassSum.Gaps)),
            perTick * perTick
        )
        {
            IsIdle = noArrivals,
        };
    }

    private IEnumerable<Figure> OfStation(int index)
    {
        var station = plan.Network.Stations[index];
        var visits = plan.VisitsAt[index];
        bool idle = !visits.Any(visit => plan.IsActive(plan.Visits[visit].Class));
        Figure Whole(Metric metric, Formula formula, int[] columns, double scale = 1) =>
            new(new Measure(metric, station.Name), formula, columns, scale) { IsIdle = idle };

        var byClass = visits.SelectMany(visit =>
            OfVisits(index, plan.Network.Classes[plan.Visits[visit].Class].Name, [visit], layout.OfVisit(visit))
        );
        foreach (var figure in OfVisits(index, null, visits, layout.OfAllVisits(index)).Concat(byClass))
            yield return figure;
        yield return Whole(
            Metric.Availability,
            Formula.Complement,
            [layout.OfStation(index, StationSum.Halted), Layout.Time]
        ) with
        {
            Highest = 1,
            MayBeRare = station.HaltsBelow > 0,
        };
        yield return Whole(Metric.InterarrivalScv, Formula.Scv, Three(layout.OfStation(index, StationSum.Gaps)));
        int services = layout.OfStation(index, StationSum.Services);
        yield return Whole(Metric.ServiceTime, Formula.Ratio, [services + 1, services], perTick);
        yield return Whole(Metric.ServiceScv, Formula.Scv, Three(services));
        if (layout.CorrelatedStation == index)
            yield return Whole(
                Metric.ServiceArrivalCorrelation,
                Formula.Correlation,
                [.. Enumerable.Range(layout.Correlation, PairMoments.Columns)]
            ) with
            {
                Highest = 1,
            };
        foreach (var (_, state, column) in layout.States.Where(wanted => wanted.Station == index))
            yield return new Figure(
                new Measure(Metric.Probability, station.Name, null, state),
                Formula.Ratio,
                [column, Layout.Time]
            )
            {
                Highest = 1,
                MayBeRare = !(state > plan.Network.MaxPresent(index)),
            };
    }

    private IEnumerable<Figure> OfVisits(int index, string? name, IReadOnlyList<int> visits, int first)
    {
        var station = plan.Network.Stations[index];
        var plans = visits.Select(visit => plan.Visits[visit]).ToArray();
        double perServer = station.IsDelay ? 1 : 1.0 / station.Servers,
            highest = station.IsDelay ? double.PositiveInfinity : 1;
        int departures = first + (int)VisitSum.Departures;
        Figure Ratio(Metric metric, VisitSum top, int bottom, double scale = 1) =>
            new(new Measure(metric, station.Name, name), Formula.Ratio, [first + (int)top, bottom], scale)
            {
                IsIdle = !plans.Any(visit => plan.IsActive(visit.Class)),
            };

        yield return Ratio(Metric.Throughput, VisitSum.Departures, Layout.Time, plan.TicksPerUnit);
        yield return Ratio(Metric.Utilization, VisitSum.Serving, Layout.Time, perServer) with
        {
            Highest = highest,
        };
        yield return Ratio(Metric.Blocked, VisitSum.Blocked, Layout.Time, perServer) with
        {
            Highest = highest,
            MayBeRare = canBlock && plans.Any(visit => MayBeBlocked(visit, index)),
        };
        yield return Ratio(Metric.Population, VisitSum.Present, Layout.Time);
        yield return AsWait(
            Ratio(Metric.WaitingTime, VisitSum.Wait, departures, perTick),
            plans.Select(visit => plan.Sources[visit.Source].Time.Mean).DefaultIfEmpty(0).Max(),
            !plan.Network.NeverQueues(index)
        );
        yield return Ratio(Metric.ResponseTime, VisitSum.Response, departures, perTick);
        if (plans.Any(visit => !plan.Network.Classes[visit.Class].IsClosed))
        {
            bool entered = plans.Any(visit => plan.Network.Classes[visit.Class].Arrivals.ContainsKey(station.Name));
            yield return Ratio(Metric.LossProbability, VisitSum.Lost, first + (int)VisitSum.Arrivals) with
            {
                Highest = 1,
                MayBeRare = (entered || station.WhenFull == WhenFull.Drop) && plan.Network.CanTurnAway(index),
            };
        }
    }

    private bool MayBeBlocked(VisitPlan visit, int station)
    {
        var path = plan.Network.Flows[visit.Class];
        var graph = plan.Network.Graph;
        return path
            .Steps.Where(step => graph.StationOf(step) == station)
            .SelectMany(graph.Successors)
            .Select(graph.StationOf)
            .Any(to =>
                to != station && plan.Network.Stations[to].WhenFull == WhenFull.Block && plan.Network.CanTurnAway(to)
            );
    }
}

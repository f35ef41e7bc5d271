using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// The shares that give up and that balk: wherever they can, and as 0 elsewhere if they are asked for.
/// </summary>
internal sealed class LeaverStatistics(Plan plan, IReadOnlyList<Metric> asked)
{
    private readonly Network network = plan.Network;
    private readonly Layout layout = plan.Layout;

    public IEnumerable<Statistic> All() => Of(Metric.AbandonmentProbability).Concat(Of(Metric.BalkingProbability));

    private IEnumerable<Statistic> Of(Metric metric)
    {
        if (!plan.Behaviour.HasLeavers && !asked.Contains(metric))
            return [];
        var atStations = Enumerable.Range(0, network.Stations.Count).SelectMany(station => AtStation(metric, station));
        return InNetwork(metric).Concat(atStations).Where(share => share.MayBeRare || asked.Contains(metric));
    }

    /// <summary>A task that leaves does not count here: its parent is lost if the join cannot fire.</summary>
    private IEnumerable<Statistic> InNetwork(Metric metric)
    {
        ClassFlow[] open = [.. network.Flows.Where(flow => !flow.IsClosed)];
        int[] VisitsOf(ClassFlow flow) =>
            [
                .. flow
                    .Steps.Where(step => network.Graph.Steps[step] is { IsStation: true, IsTask: false })
                    .Select(step => plan.Steps[step].Visit),
            ];

        var all = layout.AllClasses;
        if (open.Length > 0)
            yield return Share(new Measure(metric), [.. open.SelectMany(VisitsOf)], all.Leavers, all.Arrivals);
        foreach (var flow in open)
        {
            var sums = layout.Classes[flow.Index];
            int whole = flow.Chain.Classes.Length > 1 ? sums.Ended : sums.Arrivals;
            yield return Share(new Measure(metric, null, flow.Class.Name), VisitsOf(flow), sums.Leavers, whole);
        }
    }

    private IEnumerable<Statistic> AtStation(Metric metric, int station)
    {
        var measure = new Measure(metric, network.Stations[station].Name);
        var all = layout.AllVisits[station];
        yield return Share(measure, [.. plan.VisitsAt[station]], all.Leavers, all.Arrivals);
        foreach (int visit in plan.VisitsAt[station])
        {
            var own = measure with { Class = network.Classes[plan.Visits[visit].Class].Name };
            yield return Share(own, [visit], layout.Visits[visit].Leavers, layout.Visits[visit].Arrivals);
        }
    }

    private Statistic Share(Measure measure, int[] visits, LeaverColumns? sums, int whole)
    {
        bool isBalking = measure.Metric == Metric.BalkingProbability;
        if (!visits.Any(isBalking ? plan.Behaviour.Balks : plan.Behaviour.GivesUp))
            return new Statistic(measure, new SumFunction([layout.Time], _ => 0));
        var share = new Statistic(measure, SumFunction.Ratio(isBalking ? sums!.Balked : sums!.Abandoned, whole))
        {
            IsIdle = !visits.Any(visit => plan.IsActive(plan.Visits[visit].Class)),
        };
        return StatisticCatalog.AsShare(share, mayBeRare: true);
    }
}

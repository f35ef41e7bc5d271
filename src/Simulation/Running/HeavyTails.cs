using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Finds times whose tails are too heavy for a mean, or for a confidence interval, to exist.</summary>
internal static class HeavyTails
{
    private const int SmallRoom = 5;

    /// <summary>With these, the queue behind one long service need not grow for as long as it lasts.</summary>
    private static readonly Feature[] WaysRoundAQueue =
    [
        Feature.ShortestQueue,
        Feature.AdaptiveRouting,
        Feature.Regions,
        Feature.ClassCapacity,
        Feature.ForkLimit,
        Feature.Patience,
        Feature.Balking,
        Feature.SaturatedSource,
    ];

    /// <summary>Returns warnings about intervals that rest on moments which are infinite.</summary>
    /// <exception cref="NoAnswerException">A mean wait is infinite.</exception>
    public static IEnumerable<string> Check(Plan plan)
    {
        List<string> warnings = [];
        bool canAvoidQueues = plan.Network.Features.Overlaps(WaysRoundAQueue);
        foreach (var visit in plan.Visits.Where(visit => plan.IsActive(visit.Class)))
        {
            var source = plan.Sources[visit.Source];
            var station = plan.Network.Stations[visit.Station];
            bool queuesWithoutBound = QueuesWithoutBound(plan.Network, visit.Station);
            bool oneServiceHoldsUpAll =
                station.Servers == 1
                && !station.Preempts
                && !canAvoidQueues
                && plan.Behaviour.Failures[visit.Station] is not { Restarts: true };
            if (source.Time.TailIndex <= 2 && queuesWithoutBound && oneServiceHoldsUpAll)
                throw InfiniteWait(source);

            if (source.Time.TailIndex <= (queuesWithoutBound ? 4 : 2))
            {
                warnings.Add(
                    $"the {source.Description} have so heavy a tail that the estimates have infinite variance; "
                        + "the intervals are too narrow"
                );
            }
            else if (source.Time.TailIndex <= LightestHarmfulTail(plan.Network, visit.Station))
            {
                warnings.Add(
                    $"the {source.Description} have so heavy a tail that a few rare services decide the estimates, "
                        + "though the queue is bounded; the intervals may be too narrow"
                );
            }
        }

        foreach (var (station, failures) in plan.Behaviour.Failures.Index())
        {
            if (failures is not null && OfRepairs(plan, station, failures, canAvoidQueues) is string warning)
                warnings.Add(warning);
        }

        var others = plan
            .Entries.Select(entry => entry.Source)
            .Concat(plan.Behaviour.Patience.OfType<int>())
            .Concat(plan.Behaviour.Failures.OfType<FailurePlan>().Select(failures => failures.UpSource));
        foreach (var source in others.Select(source => plan.Sources[source]))
        {
            if (source.Time.TailIndex <= 2)
                warnings.Add($"the {source.Description} have infinite variance; the intervals are too narrow");
        }

        return warnings;
    }

    /// <summary>A long repair holds up a queue as a long service does, under every discipline.</summary>
    private static string? OfRepairs(Plan plan, int station, FailurePlan failures, bool canAvoidQueues)
    {
        var network = plan.Network;
        var source = plan.Sources[failures.DownSource];
        bool isUnbounded =
            Backlog.UnboundedQueues(network).Contains(station)
            && network.Visitors(station).Any(flow => flow.Chain.ArrivalRate > 0);
        if (source.Time.TailIndex <= 2 && isUnbounded && network.Stations[station].Servers == 1 && !canAvoidQueues)
            throw InfiniteWait(source);
        return source.Time.TailIndex <= (isUnbounded ? 4 : 3)
            ? $"the {source.Description} have so heavy a tail that a few rare repairs decide the estimates; "
                + "the intervals may be too narrow"
            : null;
    }

    private static NoAnswerException InfiniteWait(SourcePlan source) =>
        new($"the {source.Description} have infinite variance, so the mean wait there is infinite")
        {
            NoSteadyState = true,
        };

    /// <summary>Until it fills the room, the queue behind one long service grows as it would without a bound.</summary>
    private static double LightestHarmfulTail(Network network, int index)
    {
        var station = network.Stations[index];
        if (network.NeverQueues(index) || NoLongServiceHoldsUp(station))
            return 2;
        return network.MaxPresent(index) - station.Servers < SmallRoom ? 3 : 4;
    }

    private static bool NoLongServiceHoldsUp(Station station) =>
        station.SharesServers || station.Discipline is Discipline.Srpt or Discipline.LcfsPreemptive;

    private static bool QueuesWithoutBound(Network network, int station) =>
        !network.NeverQueues(station)
        && !Backlog.LimitsItself(network, station)
        && !NoLongServiceHoldsUp(network.Stations[station])
        && (network.MaxPresent(station) is null || network.HasExternalQueue);
}

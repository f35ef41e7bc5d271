using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Finds times whose tails are too heavy for a mean, or for a confidence interval, to exist.</summary>
internal static class HeavyTails
{
    /// <summary>Returns warnings about intervals that rest on moments which are infinite.</summary>
    /// <exception cref="NoAnswerException">A mean wait is infinite.</exception>
    public static IEnumerable<string> Check(Plan plan)
    {
        List<string> warnings = [];
        foreach (var visit in plan.Visits.Where(visit => plan.IsActive(visit.Class)))
        {
            var source = plan.Sources[visit.Source];
            var station = plan.Network.Stations[visit.Station];
            bool queuesWithoutBound =
                !plan.Network.NeverQueues(visit.Station)
                && station.Discipline != Discipline.Ps
                && (plan.Network.MaxPresent(visit.Station) is null || plan.Network.HasExternalQueue);
            if (
                source.Time.TailIndex <= 2
                && queuesWithoutBound
                && station.Servers == 1
                && station.Discipline != Discipline.PriorityPreemptive
            )
                throw new NoAnswerException(
                    $"the {source.Description} have infinite variance, so the mean wait there is infinite"
                )
                {
                    NoSteadyState = true,
                };
            if (source.Time.TailIndex <= (queuesWithoutBound ? 4 : 2))
                warnings.Add(
                    $"the {source.Description} have so heavy a tail that the estimates have infinite variance; the intervals are too narrow"
                );
        }

        warnings.AddRange(
            plan.Entries.Select(entry => plan.Sources[entry.Source])
                .Where(source => source.Time.TailIndex <= 2)
                .Select(source => $"the {source.Description} have infinite variance; the intervals are too narrow")
        );
        return warnings;
    }
}

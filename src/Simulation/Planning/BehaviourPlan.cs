using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>How the servers of a station fail, and the sources of their times.</summary>
internal sealed record FailurePlan(Breakdowns Rules, int UpSource, int DownSource)
{
    public bool OnlyWhenBusy { get; } = Rules.FailsWhen == FailsWhen.Busy;

    public bool Restarts => Rules.AfterRepair == AfterRepair.Restart;
}

/// <summary>What replications share about customers who leave, servers that fail and saturated sources.</summary>
internal sealed class BehaviourPlan
{
    /// <param name="plan">The network, with its visits laid out.</param>
    /// <param name="addSource">Numbers a source from its time, role, station and owner.</param>
    public BehaviourPlan(Plan plan, Func<Distribution, string, string, string, int> addSource)
    {
        var network = plan.Network;
        int? PatienceOf(VisitPlan visit) =>
            network.PatienceOf(network.Classes[visit.Class], visit.Station) is { } patience
                ? addSource(
                    patience,
                    "patience",
                    network.Stations[visit.Station].Name,
                    network.Classes[visit.Class].Name
                )
                : null;
        FailurePlan? FailuresOf(Station station) =>
            station.Breakdowns is { Happen: true } rules
                ? new FailurePlan(
                    rules,
                    addSource(rules.Up, "up", station.Name, "the servers"),
                    addSource(rules.Down, "repair", station.Name, "the servers")
                )
                : null;

        Patience = [.. plan.Visits.Select(PatienceOf)];
        Balking = [.. plan.Visits.Select(visit => network.BalkingOf(network.Classes[visit.Class], visit.Station))];
        Failures = [.. network.Stations.Select(FailuresOf)];
        SaturatedSteps = [.. network.Graph.Entries.Where(entry => entry.IsSaturated).Select(entry => entry.Step)];
    }

    /// <summary>For each visit: the source of its patience, if that can run out.</summary>
    public int?[] Patience { get; }

    /// <summary>For each visit: the chances of balking, or none.</summary>
    public IReadOnlyList<double>[] Balking { get; }

    /// <summary>For each station; null where the servers never fail.</summary>
    public FailurePlan?[] Failures { get; }

    public int[] SaturatedSteps { get; }

    /// <summary>Whether anyone can balk or give up.</summary>
    public bool HasLeavers => Enumerable.Range(0, Patience.Length).Any(visit => GivesUp(visit) || Balks(visit));

    public bool GivesUp(int visit) => Patience[visit] is not null;

    public bool Balks(int visit) => Balking[visit].Count > 0;
}

using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// Chooses starts far from the ordinary one. A crowd is as large as the network should clear in a batch, so one that
/// stays is a sign of another regime and not of its own size.
/// </summary>
internal sealed class ProbeStarts
{
    private const int SmallestCrowd = 4;
    private const int LargestCrowd = 10_000;

    /// <summary>The time that a probe stays in a trap varies widely, so it is measured more than once.</summary>
    private const int ProbesOfTrap = 4;

    private readonly Plan plan;
    private readonly Network network;
    private readonly double[] batch;
    private readonly long length;
    private readonly int[] places;
    private readonly int[] traps;

    /// <param name="plan">The network.</param>
    /// <param name="batch">The mean row of the ordinary replications.</param>
    /// <param name="length">The completions in it.</param>
    public ProbeStarts(Plan plan, double[] batch, long length)
    {
        this.plan = plan;
        this.batch = batch;
        this.length = length;
        network = plan.Network;
        var used = plan.Visits.Where(visit => plan.IsActive(visit.Class)).Select(visit => visit.Station).Distinct();
        places = [.. used.OrderByDescending(IsTrap).ThenBy(station => station)];
        traps = [.. places.Where(IsTrap)];
    }

    /// <summary>Whether some station, once crowded, is too slow for the work that it is seen to get.</summary>
    public bool HasTrap => traps.Length > 0;

    /// <summary>At most so many starts. Where the places are more, several are crowded in one start.</summary>
    public StartingState[] Choose(int most)
    {
        if (!StartingState.CanVary(network))
            return [];
        List<StartingState> others = [.. Reordered()];
        if (!network.IsClosed && places.Length > 1)
            others.Add(Crowded("crowded everywhere", places));

        int groups = Math.Clamp(most - others.Count, 1, places.Length);
        StartingState[] crowds = [.. Enumerable.Range(0, groups).Select(group => CrowdedGroup(group, groups))];
        var repeats = Enumerable.Repeat(crowds.Take(traps.Length), ProbesOfTrap - 1).SelectMany(starts => starts);
        return [.. crowds.Concat(others).Concat(repeats).Where(IsUnusual).Take(most)];
    }

    private bool IsUnusual(StartingState start) =>
        start.IsReversed || start.IsStaggered || !start.Customers.SequenceEqual(plan.InitialCustomers);

    private IEnumerable<StartingState> Reordered()
    {
        var ordinary = StartingState.Ordinary(plan);
        int closedChains = network.Graph.Chains.Count(chain => chain.Population > 0);
        int timedStreams = plan.Entries.Count(entry => !plan.Sources[entry.Source].Time.IsExponential);
        if (closedChains > 1 || timedStreams > 1)
            yield return ordinary with
            {
                Name = "with the classes in reverse order",
                IsReversed = true,
            };
        if (timedStreams > 0 && timedStreams + closedChains > 1)
            yield return ordinary with
            {
                Name = "with the arrivals offset",
                IsStaggered = true,
            };
    }

    private StartingState CrowdedGroup(int group, int groups)
    {
        int[] stations = [.. places.Where((_, position) => position % groups == group)];
        string more = stations.Length > 3 ? " and others" : "";
        return Crowded($"crowded at {Stability.Names(network, stations.Take(3))}{more}", stations);
    }

    private StartingState Crowded(string name, int[] stations)
    {
        int pastSlowdown = 2 * stations.Where(IsTrap).Select(SpeedsListed).DefaultIfEmpty(0).Max();
        int open = SmallestCrowd + pastSlowdown + (int)(Math.Min(Clearable(), LargestCrowd) / stations.Length);

        // Only a crowd of everyone is sure to empty a trap as well as to fill one.
        int population = plan.InitialCustomers.Sum();
        double movable = Math.Min(population, Math.Max(population / 10.0, length / 4.0 / places.Length));
        int closed = HasTrap ? population : SmallestCrowd + (int)(movable / stations.Length);
        return StartingState.Crowded(plan, name, stations, open, closed);
    }

    /// <summary>Half of the further customers that the station with least to spare could serve in a batch.</summary>
    private double Clearable()
    {
        double Spare(int station)
        {
            var sums = plan.Layout.AllVisits[station];
            double held = batch[sums.Serving] + batch[sums.Blocked];
            double available = network.Stations[station].Servers * batch[plan.Layout.Time];
            return held > 0 ? batch[sums.Departures] * Math.Max(0, (available / held) - 1) : length;
        }

        return Math.Min(places.Min(Spare), (double)length / places.Length) / 2;
    }

    private int SpeedsListed(int station) => network.Stations[station].Speed.Count;

    private bool IsTrap(int station)
    {
        var speeds = network.Stations[station].Speed;
        var falling = speeds.Skip(1).Where((speed, before) => speed < speeds[before]);
        double slowest = falling.DefaultIfEmpty(double.PositiveInfinity).Min();
        double work = plan.VisitsAt[station].Sum(WorkDone);
        return work >= 0.9 * slowest * batch[plan.Layout.Time];
    }

    /// <summary>In ticks of one server at speed 1.</summary>
    private double WorkDone(int visit) =>
        batch[plan.Layout.Visits[visit].Departures]
        * plan.Sources[plan.Visits[visit].Source].Time.Mean
        * plan.TicksPerUnit;
}

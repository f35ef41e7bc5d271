using MathNet.Numerics.Distributions;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// Intervals for what happens seldom and in bursts. A hundred losses in two bursts are two observations, so the sum is
/// taken as a few episodes of unlike size, with one more that was not seen, and bounded by a gamma distribution.
/// </summary>
internal sealed class RareEpisodes(Plan plan, double[][] rows, double[] total, double confidence)
{
    /// <summary>A station that is never idle has no spare capacity to size its episodes by.</summary>
    private const double MostReturns = 100;

    /// <summary>From this many episodes on, the usual interval holds.</summary>
    private readonly double enough = Math.Min(50, rows.Length / 4.0);
    private readonly double normalQuantile = Normal.InvCDF(0, 1, (1 + confidence) / 2);

    public Result Widen(Result result, Statistic statistic)
    {
        if (!statistic.MayBeRare || statistic.Function.Columns is not [int top, int bottom])
            return result;
        double sum = total[top];
        double squares = rows.Sum(row => row[top] * row[top]);
        bool areMany = sum * sum > enough * squares;
        if (areMany || result.HalfWidth is not double halfWidth)
            return result;

        double seenSize = sum > 0 ? squares / sum : 0;
        double likelySize = statistic.Measure.Metric switch
        {
            Metric.LossProbability or Metric.DropRate => LossBurst(statistic.Measure.Station),
            Metric.AbandonmentProbability or Metric.BalkingProbability => LeaverBurst(statistic.Measure.Station),
            Metric.Availability => RepairBurst(statistic.Measure.Station!),
            Metric.WaitingTime when sum > 0 => WaitBurst(statistic.Measure),
            Metric.WaitingProbability => LateBurst(statistic.Measure.Station),
            Metric.WaitingTimeWithin or Metric.ResponseTimeWithin => LateBurst(statistic.Measure.Station),
            _ => 0,
        };
        double unseenSize = Math.Max(seenSize, likelySize);
        if (unseenSize == 0)
            return result;

        // Waits differ far more in size than losses do, so a few small episodes say little of their variance.
        double variance = statistic.Measure.Metric == Metric.WaitingTime ? sum * unseenSize : squares;
        double upper = GammaBound(sum + unseenSize, variance + (unseenSize * unseenSize));
        double reach = Math.Abs(statistic.Function.Evaluate([upper, total[bottom]]) - result.Value);
        return result with { HalfWidth = Math.Max(halfWidth, Math.Min(reach, statistic.Highest)) };
    }

    /// <summary>The same for the share of time in a state, from the ticks that each replication spent in it.</summary>
    public Result WidenState(Result result, int station, double[] ticks)
    {
        double sum = ticks.Sum();
        double squares = ticks.Sum(own => own * own);
        bool areMany = sum * sum > ticks.Length / 2.0 * squares;
        if (areMany || result.HalfWidth is not double halfWidth)
            return result;

        double unseenSize = Math.Max(sum > 0 ? squares / sum : 0, StateBurst(station));
        if (unseenSize == 0)
            return result;
        double upper = GammaBound(sum + unseenSize, (sum + unseenSize) * unseenSize) / total[plan.Layout.Time];
        return result with { HalfWidth = Math.Max(halfWidth, Math.Min(1, upper) - result.Value) };
    }

    /// <summary>How much larger the share of long times may be, if few groups had any; else 0.</summary>
    public double ErrorOfTail(Measure measure, double[] beyond, double[] all)
    {
        double sum = beyond.Sum();
        double squares = beyond.Sum(own => own * own);
        if (sum * sum > beyond.Length / 2.0 * squares)
            return 0;
        double unseenSize = Math.Max(sum > 0 ? squares / sum : 1, LateBurst(measure.Station));
        return (GammaBound(sum + unseenSize, squares + (unseenSize * unseenSize)) - sum) / all.Sum();
    }

    /// <summary>The upper quantile of a gamma distribution, by the cube-root approximation.</summary>
    private double GammaBound(double mean, double variance)
    {
        double spread = variance / (9 * mean * mean);
        return mean * Math.Pow(1 - spread + (normalQuantile * Math.Sqrt(spread)), 3);
    }

    /// <summary>
    /// About how many are lost together. A full M/M/1 queue of load ρ loses 1 / (1 - ρ) on average before it drains;
    /// this is doubled for the spread of that number, and raised further where the times vary more.
    /// </summary>
    private double LossBurst(string? stationName)
    {
        var network = plan.Network;
        var stations = Enumerable
            .Range(0, network.Stations.Count)
            .Where(station => (stationName ?? NameOf(station)) == NameOf(station));
        var inRegions = network
            .Regions.Where(region => (stationName ?? region.Name) == region.Name)
            .SelectMany(region => region.Stations);
        var limited = stations
            .Where(station =>
                network.PopulationLimit is not null || network.HasRulesByClass(station) || MayFill(station)
            )
            .Concat(inRegions.Select(network.IndexOf).Where(station => station >= 0));
        var variations = plan.Sources.Select(source => source.Time.Scv).Where(double.IsFinite);
        var bursts = limited.Select(station => TurnsWhileFull(station) + Surge(station));
        return (1 + variations.Append(1).Max()) * bursts.DefaultIfEmpty(0).Max();
    }

    /// <summary>About how many balk or give up together, by the same reasoning.</summary>
    private double LeaverBurst(string? stationName)
    {
        bool HasLeavers(int station) =>
            (stationName ?? NameOf(station)) == NameOf(station)
            && plan.VisitsAt[station].Any(visit => plan.Behaviour.GivesUp(visit) || plan.Behaviour.Balks(visit));
        var stations = Enumerable.Range(0, plan.Network.Stations.Count).Where(HasLeavers);
        return 2 * stations.Max(station => Math.Min(MostReturns, TurnsWhileFull(station)) + Surge(station));
    }

    /// <summary>The ticks of the whole station that one repair takes, with the long ones weighing more.</summary>
    private double RepairBurst(string stationName)
    {
        int station = plan.Network.IndexOf(stationName);
        return plan.Behaviour.Failures[station] is { } failures
            ? 2 * Plan.MeanResidual(failures.Rules.Down) * plan.TicksPerUnit / plan.Network.Stations[station].Servers
            : 0;
    }

    /// <summary>
    /// The further customers that a batch, a burst or the time of a repair brings to a station at once.
    /// </summary>
    private double Surge(int station)
    {
        double rate = total[plan.Layout.AllVisits[station].Arrivals] / total[plan.Layout.Time] * plan.TicksPerUnit;
        int batch = plan.Entries.Select(entry => entry.Batch.Max).Append(1).Max();
        return batch - 1 + (rate * plan.Cycles.LongestUpset);
    }

    /// <summary>
    /// About how many have a long time together. A queue of load ρ that has passed a level stays near it for some
    /// 2 / (1 - ρ)² services, and for more where the times vary more.
    /// </summary>
    private double LateBurst(string? stationName)
    {
        const double MostTurns = 30;
        var network = plan.Network;
        int own = stationName is null ? -1 : network.IndexOf(stationName);
        var stations = own >= 0 ? [own] : Enumerable.Range(0, network.Stations.Count);
        var queues = stations.Where(station => !network.NeverQueues(station));
        double turns = Math.Min(MostTurns, queues.Select(TurnsWhileFull).DefaultIfEmpty(0).Max());
        var variations = plan.Sources.Select(source => source.Time.Scv).Where(double.IsFinite);
        return 2 * variations.Append(0).Max() * turns * turns;
    }

    /// <summary>
    /// The ticks in a rare state in one episode. A queue comes back to it about as often as a full one loses a
    /// customer, and stays for the time between two departures.
    /// </summary>
    private double StateBurst(int station)
    {
        double departures = total[plan.Layout.AllVisits[station].Departures];
        double returns = Math.Min(MostReturns, TurnsWhileFull(station));
        return departures > 0 ? 2 * returns * total[plan.Layout.Time] / departures : 0;
    }

    /// <summary>
    /// The ticks waited in one of the episodes that make most of the mean, which a short run is apt to miss. While its
    /// c servers are busy a station is an M/M/1 queue, whose episodes weigh about 4 / (c (1 - ρ)³) service times;
    /// half as much again allows for one episode leading to the next.
    /// </summary>
    private double WaitBurst(Measure measure)
    {
        const double MostServices = 10;
        var network = plan.Network;
        bool Counts(VisitPlan visit) =>
            network.Stations[visit.Station] is { Servers: > 1 } station
            && !network.NeverQueues(visit.Station)
            && (measure.Station ?? station.Name) == station.Name
            && (measure.Class is null || measure.Class == network.Classes[visit.Class].Name);

        double Ticks(VisitPlan visit)
        {
            double spare = Math.Max(0, 1 - Load(visit.Station));
            double services = 6 / (network.Stations[visit.Station].Servers * Math.Pow(spare, 3));
            return Math.Min(MostServices, services) * plan.Sources[visit.Source].Time.Mean * plan.TicksPerUnit;
        }

        return plan.Visits.Where(Counts).Select(Ticks).DefaultIfEmpty(0).Max();
    }

    /// <summary>
    /// False for a room so far beyond the queue that a geometric tail, stretched for services that vary more, expects
    /// under a tenth of a loss in the whole run. Bursts would then only hold the run up.
    /// </summary>
    private bool MayFill(int station)
    {
        if (!plan.Network.CanTurnAway(station))
            return false;
        var sums = plan.Layout.AllVisits[station];
        double variation = plan.Visits.Select(visit => plan.Sources[visit.Source].Time.Scv).Append(1).Max();
        double scale = variation * total[sums.Present] / total[plan.Layout.Time] / Load(station);
        double expected = total[sums.Arrivals] * Math.Exp(-Room(station) / scale);
        return total[sums.Lost] > 0 || Surge(station) > 0 || !(expected < 0.1);
    }

    private double TurnsWhileFull(int station) => Math.Min(Room(station), 1 / Math.Max(0, 1 - Load(station)));

    private string NameOf(int station) => plan.Network.Stations[station].Name;

    private int Room(int station) => plan.Network.MaxPresent(station) ?? int.MaxValue;

    private double Load(int station)
    {
        var sums = plan.Layout.AllVisits[station];
        double servers = Math.Min(plan.Network.Stations[station].Servers, Room(station));
        return (total[sums.Serving] + total[sums.Blocked]) / (servers * total[plan.Layout.Time]);
    }
}

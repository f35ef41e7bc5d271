using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>One class at one exponential station under a schedule. Periods are counted from 0 here.</summary>
internal sealed class ScheduledStation
{
    public static readonly HashSet<Feature> OfSchedules =
    [
        Feature.RepeatingSchedule,
        Feature.EndingSchedule,
        Feature.Shifts,
    ];

    public static readonly HashSet<Feature> Features =
    [
        .. OfSchedules,
        Feature.OpenClasses,
        Feature.SeveralServers,
        Feature.Loss,
        Feature.Patience,
        Feature.Balking,
    ];

    private readonly IReadOnlyList<double> balking;

    public ScheduledStation(Network network)
    {
        var (timetable, station, customers) = (network.Timetable!, network.Stations[0], network.Classes[0]);
        Network = network;
        Repeats = timetable.Repeats;
        Lengths = timetable.Lengths;
        Rates = timetable.RatesOf(0) ?? [.. Lengths.Select(_ => network.Flows[0].ArrivalRate)];
        Servers = [.. Lengths.Select((_, period) => timetable.Servers(0, period))];
        FewestServers = Servers.Min();
        HasShifts = Servers.Max() > FewestServers;
        Interrupts = HasShifts && station.WhenShiftEnds == WhenShiftEnds.Interrupt;
        ServiceRate = 1 / network.Flows[0].MeanServiceAt(0);
        GivingUpRate = network.PatienceOf(customers, 0) is { } patience ? 1 / patience.Mean : 0;
        Capacity = station.Capacity ?? int.MaxValue;
        Initial = customers.Initial.Values.Sum();
        balking = network.BalkingOf(customers, 0);
        if (Servers.Max() == 0 && GivingUpRate == 0)
            throw new NoAnswerException($"station {station.Name} has no server in any period, so no wait ends");
    }

    public Network Network { get; }

    public bool Repeats { get; }

    public int Periods => Lengths.Length;

    public double[] Lengths { get; }

    public double[] Rates { get; }

    public int[] Servers { get; }

    public int FewestServers { get; }

    public bool HasShifts { get; }

    /// <summary>Whether the end of a shift can interrupt a service.</summary>
    public bool Interrupts { get; }

    public double ServiceRate { get; }

    public double GivingUpRate { get; }

    public int Capacity { get; }

    public int Initial { get; }

    public bool Balks => balking.Count > 0;

    public bool TurnsAway => Balks || Capacity < int.MaxValue;

    /// <summary>Whether it matters who has started: they go on being served, or they do not give up.</summary>
    public bool RemembersStarts => !Interrupts || GivingUpRate > 0;

    public static string? WhyNot(Network network) =>
        network.Schedule is null ? "the network has no schedule" : LoneStation.WhyNot(network);

    public double BalkingChance(int present) => Balks ? balking[Math.Min(present, balking.Count - 1)] : 0;

    public double JoiningChance(int present) => present >= Capacity ? 0 : 1 - BalkingChance(present);

    public int Serving(int started, int servers) => Interrupts ? Math.Min(started, servers) : started;

    /// <summary>All that follows a period. A schedule that ends is followed by its last shift, for ever.</summary>
    public IEnumerable<(double Length, int Servers)> After(int period)
    {
        for (int next = period + 1; Repeats || next < Periods; next++)
        {
            next %= Periods;
            yield return (Lengths[next], Servers[next]);
        }

        yield return (double.PositiveInfinity, Servers.LastOrDefault(count => count > 0));
    }

    /// <summary>The totals that the schedule itself gives.</summary>
    public PeriodTotals NoTotals(int period) =>
        new()
        {
            Length = Lengths[period],
            Offered = Lengths[period] * (Network.Stations[0].IsDelay ? 1 : Servers[period]),
            Arrivals = Lengths[period] * Rates[period],
        };
}

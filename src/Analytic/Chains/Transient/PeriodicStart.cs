using static System.FormattableString;

namespace Sojourn.Analytic;

/// <summary>
/// The state in which a station starts one period of each cycle. Cycles are run from an empty station and from the
/// fullest one. Where a fuller start stays fuller, the periodic state lies between the two, and the gap between their
/// mean populations bounds the chance that it differs from either.
/// </summary>
internal sealed record PeriodicStart(int Period, ShiftStates States, string Note)
{
    private const double Tolerance = 1e-9;

    /// <summary>
    /// Runs are compared about this often in a cycle, so that none goes on long after it has settled.
    /// </summary>
    private const int Legs = 32;

    public static PeriodicStart Of(ScheduledStation station, ShiftWalk walk)
    {
        int[][] legs = [.. Enumerable.Range(0, station.Periods).Chunk(1 + (station.Periods / Legs))];
        int leg = 0;
        ShiftStates AfterLeg(ShiftStates states)
        {
            foreach (int period in legs[leg])
            {
                states = states.Restaffed(station.Servers[period], station.RemembersStarts);
                states = walk.Advance(states, station.Rates[period], station.Lengths[period]);
            }

            return states;
        }

        var cycleBefore = new ShiftStates?[legs.Length];
        var low = Certain(station.Servers[^1], present: 0, started: 0);
        int cutOff = 0;
        for (; cycleBefore[leg] is not { } before || low.DistanceTo(before) > Tolerance; leg = (leg + 1) % legs.Length)
        {
            (cycleBefore[leg], low) = (low, AfterLeg(low));
            cutOff = Math.Max(cutOff, low.MostPresent);
        }

        var high = Certain(low.Servers, cutOff, Math.Min(cutOff, low.Servers + low.Layers - 1));
        for (; Gap(low, high) > Tolerance; leg = (leg + 1) % legs.Length)
            (low, high) = (AfterLeg(low), AfterLeg(high));

        double gap = Math.Max(Gap(low, high), 1e-15);
        string starts = Invariant($"cycles from an empty station and from {cutOff} present agree to {gap:0e0}");
        string note = KeepsOrder(station) ? $"{starts}, which bounds the distance to the periodic state" : starts;
        return new(legs[leg][0], low, note);
    }

    public static ShiftStates Certain(int servers, int present, int started)
    {
        var states = new ShiftStates(servers);
        states.Add(present, started, 1);
        return states;
    }

    /// <summary>With overtime, a fuller station can turn away one who then lengthens the other's line.</summary>
    private static bool KeepsOrder(ScheduledStation station) =>
        !station.HasShifts || !station.RemembersStarts || !station.TurnsAway;

    private static double Gap(ShiftStates low, ShiftStates high) =>
        Math.Max(low.DistanceTo(high), Math.Abs(high.Sum((present, _) => present) - low.Sum((present, _) => present)));
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Eight replications of a line or a cycle, which take each round together.</summary>
internal sealed class LineRun
{
    public LaneMoments ExitGaps;

    /// <summary>Over all stages together.</summary>
    private const int BlocksBetweenChecks = 1 << 9;

    /// <summary>The clock is wound back after this, well before a double stops counting single ticks.</summary>
    private const double LatestTick = 1L << 46;

    private readonly LinePlan line;
    private readonly CancellationToken cancellation;
    private readonly LaneStage[] inOrder;
    private readonly StateTimes[] countedInBlocks;
    private readonly LaneStage pacemaker;
    private readonly bool keepsExitGaps;
    private Lanes woundBack;

    /// <summary>The completions that were asked for and did not make a whole round.</summary>
    private long owed;

    public LineRun(LinePlan line, int firstReplication, CancellationToken cancellation)
    {
        this.line = line;
        this.cancellation = cancellation;
        var plan = line.Plan;
        LaneTimes NewTimes(int source) => new(plan, source, firstReplication);
        RoundHistory[] departures = [.. line.Stages.Select((_, index) => new RoundHistory(LongestLag(index)))];
        if (!line.IsClosed)
            Entrance = new LineEntrance(line, departures, line.Gaps is int gaps ? NewTimes(gaps) : null, cancellation);
        Stages = [.. line.Stages.Select((stage, index) => NewStage(index, NewTimes(stage.Source), departures))];
        inOrder = [.. line.OrderOfRound().Select(index => Stages[index])];
        countedInBlocks =
        [
            .. Stages.Where(stage => stage.HeldBack is []).Select(stage => stage.States).OfType<StateTimes>(),
        ];
        pacemaker = line.IsClosed ? Stages.MaxBy(stage => line.TicksPerService(stage.Plan))! : Stages[0];
        keepsExitGaps = !line.IsClosed && plan.Layout.Wants(Metric.InterdepartureVariance, null);
        Times = plan.Layout.Times is { } times ? new LineTimes(line, times, Stages, Entrance) : null;
        if (plan.Drift is { Stations: var busy })
            Drift = new LineDrift(line, Entrance!, [.. Stages.Where(stage => busy.Contains(stage.Plan.Station))]);
    }

    /// <summary>Null for a cycle.</summary>
    public LineEntrance? Entrance { get; }

    public LaneStage[] Stages { get; }

    public LineTimes? Times { get; }

    public LineDrift? Drift { get; }

    public long Rounds { get; private set; }

    /// <summary>The ticks since the start.</summary>
    public Lanes Elapsed => woundBack + Clock;

    /// <summary>
    /// A round's time is that of its arrival, or else of its departure from the station that sets the pace.
    /// </summary>
    private Lanes Clock => Entrance is { Gaps: not null } ? Entrance.Arrived : pacemaker.Departures[Rounds - 1];

    /// <summary>Runs every lane for the whole rounds in so many further completions.</summary>
    public void Advance(long completions)
    {
        (long rounds, owed) = Math.DivRem(owed + completions, Stages.Length);
        long until = Rounds + rounds;
        while (Rounds < until)
        {
            cancellation.ThrowIfCancellationRequested();
            ServeUntil(Math.Min(until, Rounds + (StateTimes.Block * (1 + (BlocksBetweenChecks / Stages.Length)))));
            if (Vector512.GreaterThanAny(Clock, Vector512.Create(LatestTick)))
                WindBack(Clock);
        }
    }

    [MethodImpl(Lane.Hot)]
    private void ServeUntil(long end)
    {
        while (Rounds < end)
        {
            long first = Rounds;
            ServeRounds(Math.Min(end, first + StateTimes.Block));
            foreach (var states in countedInBlocks)
                states.AddBlock(first, Rounds);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ServeRounds(long end)
    {
        var exits = Stages[^1].Departures;
        for (long round = Rounds; round < end; round++)
        {
            Entrance?.Admit(round);
            foreach (var stage in inOrder)
                stage.Serve(round);
            if (keepsExitGaps)
                ExitGaps.Add(exits[round] - exits[round - 1]);
            Drift?.Note(round);
            Times?.Note(round);
        }

        Rounds = end;
    }

    private void WindBack(Lanes ticks)
    {
        woundBack += ticks;
        Entrance?.Arrived -= ticks;
        Entrance?.Admissions.WindBack(ticks);
        Drift?.WindBack(ticks);
        foreach (var stage in Stages)
            stage.WindBack(ticks);
    }

    private bool Wants(Metric metric, int stage) =>
        line.Plan.Layout.Wants(metric, line.Plan.Network.Stations[line.Stages[stage].Station].Name);

    /// <summary>The most rounds after which a stage's departure is still needed.</summary>
    private int LongestLag(int index)
    {
        int next = (index + 1) % line.Stages.Length;
        int ofRoom = line.Stages[index].Capacity ?? 1;
        int ofTokens = next == 0 ? (int)(line.FreeTokens ?? 0) : line.Ahead[next];
        int ofStates = Wants(Metric.Probability, index) ? StateTimes.LeastHistory : 0;
        int ofNextStates = Wants(Metric.Probability, next) ? line.Ahead[next] + StateTimes.Block : 0;
        return new[] { ofRoom, line.Stages[index].ServerLag, ofTokens, ofStates, ofNextStates }.Max();
    }

    private LaneStage NewStage(int index, LaneTimes services, RoundHistory[] departures)
    {
        int? blocker = line.BlockerOf(index);
        var stage = new LaneStage(line.Stages[index], services, departures[index])
        {
            Upstream = index > 0 ? departures[index - 1] : Entrance?.Admissions ?? departures[^1],
            UpstreamLag = line.Ahead[index],
            Downstream = blocker is null ? null : departures[blocker.Value],
            DownstreamLag = blocker is null ? 0 : line.RoomLag(blocker.Value),
            KeepsGaps = Wants(Metric.InterarrivalScv, index),
        };
        if (Wants(Metric.Probability, index))
            stage.States = new StateTimes(stage, line.Plan.Network.Stations[stage.Plan.Station].Name);
        return stage;
    }
}

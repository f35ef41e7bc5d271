using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Lets one customer into an open line in each round, after any that are lost.</summary>
internal sealed class LineEntrance
{
    /// <summary>When the latest customer came from outside, and how long it then waited for a token.</summary>
    public Lanes Arrived;
    public Lanes Waited;

    /// <summary>Those who were lost just before it.</summary>
    public Lanes Lost;

    public Lanes TotalWait;
    public Lanes TotalLost;

    /// <summary>With this many losses a customer, a run would take days.</summary>
    private const long MaxLossesPerRound = 20_000;
    private const long LossesBetweenChecks = 1 << 16;

    private readonly CancellationToken cancellation;
    private readonly string firstStation;

    /// <summary>The departures that a customer waits for, and those before which it is lost.</summary>
    private readonly (RoundHistory Departures, int Lag)[] awaited;
    private readonly (RoundHistory Departures, int Lag)? required;
    private long losses;

    public LineEntrance(LinePlan line, RoundHistory[] departures, LaneTimes? gaps, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        Gaps = gaps;
        var network = line.Plan.Network;
        firstStation = network.Stations[line.Stages[0].Station].Name;
        awaited = line.FreeTokens is long tokens ? [(departures[^1], (int)tokens)] : [];
        LosesAtStation = gaps is not null && line.Stages[0].Capacity is not null;
        if (gaps is null)
            awaited = [.. awaited, (departures[0], line.Stages[0].ServerLag)];
        else if (LosesAtStation)
            required = (departures[0], line.RoomLag(0));
        else if (awaited is [var token] && network.WhenLimitReached == WhenFull.Drop)
            (required, awaited) = (token, []);
    }

    /// <summary>Null for a saturated source.</summary>
    public LaneTimes? Gaps { get; }

    /// <summary>Whether those who are lost have come to the first station.</summary>
    public bool LosesAtStation { get; }

    /// <summary>When the latest customer came to the first station.</summary>
    public RoundHistory Admissions { get; } = new(StateTimes.Block);

    [MethodImpl(Lane.Hot)]
    public void Admit(long round)
    {
        if (Gaps is not null)
            Arrived += Gaps.Next();
        if (required is var (departures, lag))
            LoseUntil(departures[round - lag], round);
        var admitted = Arrived;
        foreach (var release in awaited)
            admitted = Vector512.MaxNative(admitted, release.Departures[round - release.Lag]);
        if (Gaps is null)
            Arrived = admitted;
        Waited = admitted - Arrived;
        TotalWait += Waited;
        Admissions[round] = admitted;
    }

    [MethodImpl(Lane.Hot)]
    private void LoseUntil(in Lanes room, long round)
    {
        Lost = Lanes.Zero;
        while (Vector512.LessThanAny(Arrived, room))
        {
            var isEarly = Vector512.LessThan(Arrived, room);
            Lost += Lanes.One & isEarly;
            Arrived += Gaps!.NextIn(isEarly);
            if (++losses % LossesBetweenChecks == 0)
                CheckAlive(round);
        }

        TotalLost += Lost;
    }

    private void CheckAlive(long round)
    {
        cancellation.ThrowIfCancellationRequested();
        if (losses > MaxLossesPerRound * (round + 1000))
            throw new NoAnswerException($"services hardly ever end while arrivals go on at {firstStation}");
    }
}

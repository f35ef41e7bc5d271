using Sojourn.Analytic.Kit;

namespace Sojourn.Analytic;

/// <summary>
/// The open flows of one rank at a station. With those above them they are a queue of their own, whose work is that
/// of one server as fast as all.
/// </summary>
internal sealed class OpenLevel
{
    /// <summary>However regular its arrivals, a queue keeps the work in service.</summary>
    private readonly double leastWork;

    public OpenLevel(RankedStation station, StationFlow[] flows, OpenLevel? above)
    {
        Flows = flows;
        Above = above;
        WithAbove = [.. above?.WithAbove ?? [], .. flows];
        OwnLoad = station.Load(flows);
        Load = LoadAbove + OwnLoad;
        leastWork = WithAbove.Sum(flow => station.Load([flow]) * RankedStation.Residual(flow)) / station.Servers;
        PoissonWork = leastWork / (1 - Load);
        AllBusy = station.AllBusy(station.Preempts ? Load : station.Load(station.Open));
        double service = Load * station.Servers / WithAbove.Sum(RankedStation.Rate);
        LagWithoutQueue = service * (1 - (station.AllBusy(Load) / Load));
        ShareQueued = station.AllBusy(Load) / Load;
    }

    public StationFlow[] Flows { get; }

    public StationFlow[] WithAbove { get; }

    public OpenLevel? Above { get; }

    public double OwnLoad { get; }

    /// <summary>The load of this rank and those above.</summary>
    public double Load { get; }

    public double LoadAbove => Above?.Load ?? 0;

    /// <summary>Erlang's chance that an arrival of this rank finds no server.</summary>
    public double AllBusy { get; }

    /// <summary>The mean work of this rank and those above if their arrivals were Poisson.</summary>
    public double PoissonWork { get; }

    /// <summary>What their true arrivals add to it, which is negative if they are regular.</summary>
    public double ExtraWork
    {
        get;
        set => field = Math.Max(value, leastWork - PoissonWork);
    }

    /// <summary>
    /// The work that each flow's arrivals find because they come with others, beyond the rank's mean.
    /// </summary>
    public Dictionary<StationFlow, double> ExtraFound { get; } = [];

    public double Work => PoissonWork + ExtraWork;

    /// <summary>The chance that an arrival finds no server, which bursts raise as they do in GI/M/1.</summary>
    public double FoundBusy => 1 - ((1 - AllBusy) * Math.Min(1, PoissonWork / Work));

    /// <summary>The time over which the queue remembers a renewal stream; equation (2).</summary>
    public double ShortMemory => Work / Load;

    /// <summary>The time over which it remembers what stations upstream did to its arrivals.</summary>
    public double LongMemory => ShortMemory * (1 + (Load / (1 - Load) / 2));

    /// <summary>The time by which the work done follows the work brought; equation (3).</summary>
    public double Lag => LagWithoutQueue + (ShareQueued * ShortMemory / (1 - Load));

    private double LagWithoutQueue { get; }

    private double ShareQueued { get; }
}

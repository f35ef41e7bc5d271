using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>The traces that are replayed. Classes that share a station's trace read it in turn.</summary>
internal sealed class TracePlan(Network network)
{
    private readonly Dictionary<int, int> ofStation = [];
    private readonly HashSet<int> serving = [];

    public List<ReplayedTrace> All { get; } = [];

    /// <summary>The number of the trace from which a source reads; null if its times are drawn.</summary>
    public int? Add(Distribution time, int station, bool isService)
    {
        if (time is not ReplayedTrace { IsConstant: false } trace)
            return null;
        if (isService)
            serving.Add(station);
        bool isShared = isService && ReferenceEquals(trace, network.Stations[station].Service);
        if (isShared && !ofStation.TryAdd(station, All.Count))
            return ofStation[station];
        All.Add(trace);
        return All.Count - 1;
    }

    /// <summary>Whether a station serves out of order, so that its replayed times must be dealt on arrival.</summary>
    public bool MustDealOnArrival(int station) =>
        serving.Contains(station) && network.DisciplineInForce(station) != Discipline.Fcfs;
}

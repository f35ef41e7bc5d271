using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// A network as the parts of a chain's state: the state of each station, the line of customers blocked on each station that
/// can be full, the external queue, and the phase of each stream of arrivals.
/// </summary>
internal sealed class ChainModel
{
    public ChainModel(Network network, Func<Distribution, PhaseType> phasesOf)
    {
        Network = network;
        int[] counts = new int[network.Stations.Count];
        int number = 0;
        Dictionary<Distribution, PhaseType> fitted = [];
        PhaseType Phases(Distribution time) =>
            fitted.TryGetValue(time, out var phases) ? phases : fitted[time] = phasesOf(time);
        CustomerKind[][] byClass =
        [
            .. network.Flows.Select(
                (path, index) =>
                    !IsActive(path)
                        ? []
                        : path
                            .Stops.Select(
                                (station, step) =>
                                    new CustomerKind(
                                        index,
                                        path.Steps[step],
                                        station,
                                        counts[station]++,
                                        Phases(path.ServiceAt(station)!),
                                        path.Class.Priority,
                                        !path.Class.IsClosed
                                    )
                                    {
                                        Number = number++,
                                    }
                            )
                            .ToArray()
            ),
        ];
        Kinds = [.. byClass.SelectMany(kinds => kinds)];
        var kindAt = Kinds.ToDictionary(kind => kind.Step);
        foreach (var kind in Kinds)
            kind.Onward =
            [
                .. network
                    .Graph.Branches[kind.Step]
                    .Select(branch => (branch.To == RoutingGraph.Exit ? null : kindAt[branch.To], branch.Probability)),
            ];
        var byStation = Kinds.ToLookup(kind => kind.Station);
        Stations = [.. network.Stations.Select((station, index) => new StationStates(station, [.. byStation[index]]))];
        Streams =
        [
            .. network.Flows.SelectMany(
                (path, index) =>
                    path
                        .Entries.Where(entry => entry.Rate > 0)
                        .Select(entry => (kindAt[entry.Step], Phases(entry.Interarrival)))
            ),
        ];

        int parts = Stations.Length;
        BlockedPart =
        [
            .. network.Stations.Select(
                (station, index) => station.WhenFull == WhenFull.Block && network.CanTurnAway(index) ? parts++ : -1
            ),
        ];
        ExternalPart = network.HasExternalQueue ? parts++ : -1;
        FirstStreamPart = parts;
        Parts = parts + Streams.Length;
        SlowestRate =
            fitted.Values.SelectMany(phases => phases.Rates).DefaultIfEmpty(1).Min()
            * network.Stations.SelectMany(station => station.Speed).Append(1).Min();
    }

    public Network Network { get; }

    public CustomerKind[] Kinds { get; }

    public StationStates[] Stations { get; }

    public (CustomerKind Entering, PhaseType Interarrival)[] Streams { get; }

    /// <summary>The states of every line of blocked customers, each labelled by its kind and the kind that it will become.</summary>
    public LineStates[] BlockedLines => field ??= [.. Stations.Select(_ => new LineStates())];

    /// <summary>The states of the external queue, whose customers are labelled by their kinds.</summary>
    public LineStates ExternalLine { get; } = new();

    public int[] BlockedPart { get; }

    public int ExternalPart { get; }

    public int FirstStreamPart { get; }

    public int Parts { get; }

    public double SlowestRate { get; }

    public static bool IsActive(ClassFlow path) => path.Class.Population > 0 || path.ArrivalRate > 0;

    /// <summary>The state from which the simulator starts too.</summary>
    public int[] InitialState()
    {
        int[] state = new int[Parts];
        int[] placed = Placement.Initial(Network);
        foreach (var kind in Kinds)
        {
            for (int i = 0; i < placed[kind.Step]; i++)
                state[kind.Station] = Stations[kind.Station].Arrive(state[kind.Station], kind)[0].State;
        }

        foreach (var (index, stream) in Streams.Index())
            state[FirstStreamPart + index] = stream.Interarrival.Starts[0].To;
        return state;
    }
}

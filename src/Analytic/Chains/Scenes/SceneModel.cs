using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// A network whose states are whole <see cref="Scene"/>s. That is slower than a <see cref="ChainModel"/>, and can hold
/// any rule. A state has one part, the number of its scene.
/// </summary>
internal sealed class SceneModel : IChainModel
{
    private readonly Dictionary<(int Junction, int Class), int> dialOfPointer = [];
    private readonly Branch[][] onlyStep;

    /// <param name="network">The network.</param>
    /// <param name="fit">Gives the phases of each of its times.</param>
    /// <param name="countsWaits">Whether the chance of waiting is wanted, which can take more states.</param>
    public SceneModel(Network network, Func<Distribution, PhaseType> fit, bool countsWaits = false)
    {
        Network = network;
        CountsWaits = countsWaits;
        OnDuty = [.. network.Stations.Select(station => station.Servers)];
        Steps = network.Graph.Steps;
        IsOpen = [.. Steps.Select(step => !network.Flows[step.Class].IsClosed)];
        var phases = PlacedTime.AllOf(network).Select(placed => placed.Time).Distinct().ToDictionary(time => time, fit);
        Service = [.. Steps.Select(step => step.IsStation ? phases.GetValueOrDefault(TimeAt(step)) : null)];
        Patience = [.. Steps.Select(step => PatienceAt(step) is { } time ? phases.GetValueOrDefault(time) : null)];
        Balking =
        [
            .. Steps.Select(step => step.IsStation ? network.BalkingOf(network.Classes[step.Class], step.Station) : []),
        ];
        HasPatience = Patience.Any(patience => patience is not null);
        ArrivalStream StreamOf(Entry entry) =>
            entry.Interarrival is MarkovArrivals process
                ? ArrivalStream.Of(entry, process)
                : ArrivalStream.Of(entry, phases[entry.Interarrival]);
        Streams = [.. network.Graph.Entries.Where(entry => !entry.IsSaturated && entry.Rate > 0).Select(StreamOf)];
        SaturatedSteps = [.. network.Graph.Entries.Where(entry => entry.IsSaturated).Select(entry => entry.Step)];
        SlowestRate = SlowestRateOf(network, phases.Values);

        ClassCapacity = [.. Steps.Select(CapacityOfClass)];
        RegionLimits = [.. network.Regions.Select(region => region.Constraints(network.Classes))];
        RegionsOfStep = [.. Steps.Select(step => step.IsTransparent ? 0 : RegionsAround(network.PlaceOf(step)))];

        Dials = Streams.Length;
        foreach (var step in Steps.Where(step => ChoiceAt(step) is { Rule: ChoiceRule.RoundRobin }))
            Dials += dialOfPointer.TryAdd((step.Junction, step.Class), Dials) ? 1 : 0;
        Conditions = new ServerConditions?[network.Stations.Count];
        foreach (var (index, station) in network.Stations.Index().Where(at => ServerConditions.AreNeeded(at.Item)))
        {
            Conditions[index] = new ServerConditions(station, time => phases[time], Dials);
            Dials += Conditions[index]!.Count;
        }

        KeepsBehaviour = countsWaits || HasPatience || network.Stations.Any(ServerConditions.AreNeeded);
        Lists = new SceneLists(network);
        Pools = new Branch[]?[Lists.Count];

        // A pooled line has a fixed mix of classes, which a schedule does not keep.
        for (int station = 0; station < network.Stations.Count && network.Schedule is null; station++)
            Pools[SceneLists.Waiting(station)] = PooledLines.At(network, station);
        onlyStep = [.. Steps.Select((_, step) => new[] { new Branch(step, 1) })];
        SceneQueues = Lists.Queues();
        Codes = new SceneCodes(this);
    }

    public Network Network { get; }

    public Step[] Steps { get; }

    /// <summary>By station: its servers, which a search under a schedule sets to those of a period.</summary>
    public int[] OnDuty { get; }

    /// <summary>By step: whether its routing chain is open.</summary>
    public bool[] IsOpen { get; }

    /// <summary>By step: the phases of its service; null at a junction.</summary>
    public PhaseType?[] Service { get; }

    /// <summary>The streams of arrivals. Each keeps its phase in the dial of its own number.</summary>
    public ArrivalStream[] Streams { get; }

    /// <summary>The steps that have a saturated source.</summary>
    public int[] SaturatedSteps { get; }

    /// <summary>By step: the phases of its patience; null where nobody gives up.</summary>
    public PhaseType?[] Patience { get; }

    public bool HasPatience { get; }

    /// <summary>By step: the chance of balking with 0, 1, 2, ... present; empty where nobody balks.</summary>
    public IReadOnlyList<double>[] Balking { get; }

    /// <summary>By station; null where the servers are alike and never fail.</summary>
    public ServerConditions?[] Conditions { get; }

    /// <summary>
    /// By list: the steps for which each of its customers stands, if it is one of <see cref="PooledLines"/>.
    /// </summary>
    public Branch[]?[] Pools { get; }

    public bool CountsWaits { get; }

    /// <summary>Whether any customer can have a <see cref="SceneCustomer.Behaviour"/>.</summary>
    public bool KeepsBehaviour { get; }

    /// <summary>By step: the most of its class that its station holds.</summary>
    public int?[] ClassCapacity { get; }

    public (int Limit, int[] Weights)[][] RegionLimits { get; }

    /// <summary>By step: a bit for each region that it is in.</summary>
    public int[] RegionsOfStep { get; }

    /// <summary>The length of <see cref="Scene.Dials"/>.</summary>
    public int Dials { get; }

    public SceneLists Lists { get; }

    public SceneQueue[] SceneQueues { get; }

    public SceneCodes Codes { get; }

    public double SlowestRate { get; }

    public int Parts => 1;

    public QueueExtent[] Queues => [.. SceneQueues.Select(queue => queue.Extent)];

    public int PointerDial(int step) => dialOfPointer[(Steps[step].Junction, Steps[step].Class)];

    /// <summary>The steps that a customer in a list may be at, with their chances.</summary>
    public Branch[] StepsOf(SceneCustomer customer, int list) => Pools[list] ?? onlyStep[customer.Step];

    public CustomerClass ClassAt(int step) => Network.Classes[Steps[step].Class];

    public Choice? ChoiceAt(Step step) =>
        step.Kind == StepKind.Choice ? (Choice)Network.Junctions[step.Junction] : null;

    /// <summary>What the station of a step does with its class when it is full.</summary>
    public WhenFull RuleAt(int step) => Network.Stations[Steps[step].Station].WhenFullFor(ClassAt(step));

    public bool CanBeFull(int step) =>
        Steps[step].IsStation && (ClassCapacity[step] ?? Network.Stations[Steps[step].Station].Capacity) is not null;

    public int RegionsAround(string place) =>
        Network.Regions.Index().Where(region => region.Item.Stations.Contains(place)).Sum(region => 1 << region.Index);

    public int[] InitialState() => [SceneStarts.Usual(this)];

    public int[]? ShuffledStart(Random random) => SceneStarts.Shuffled(this, random) is int scene ? [scene] : null;

    public IChainWalk Walk(int[] levels, StateTable states, TransitionQueue transitions) =>
        new SceneWalk(this, levels, states, transitions);

    private static double SlowestRateOf(Network network, IEnumerable<PhaseType> times)
    {
        var processes = network.Graph.Entries.Select(entry => entry.Interarrival).OfType<MarkovArrivals>();
        var switching = processes.SelectMany(process => process.D0.Concat(process.D1)).SelectMany(row => row);
        double slowestServer = network.Stations.SelectMany(station => station.ServerSpeeds).Append(1).Min();
        return switching.Where(rate => rate > 0).Append(slowestServer * ChainModel.SlowestRateOf(network, times)).Min();
    }

    private Distribution? PatienceAt(Step step) =>
        step.IsStation ? Network.PatienceOf(Network.Classes[step.Class], step.Station) : null;

    private Distribution TimeAt(Step step) => Network.Flows[step.Class].ServiceAt(step.Station)!;

    private int? CapacityOfClass(Step step) =>
        step.IsStation
        && Network.Stations[step.Station].ClassCapacity.TryGetValue(Network.Classes[step.Class].Name, out int most)
            ? most
            : null;
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// A network whose states are whole <see cref="Scene"/>s. That is slower than a <see cref="ChainModel"/>, and can hold
/// any rule. A state has one part, the number of its scene.
/// </summary>
internal sealed class SceneModel : IChainModel
{
    private readonly Dictionary<(int Junction, int Class), int> dialOfPointer = [];

    /// <param name="network">The network.</param>
    /// <param name="fit">Gives the phases of each of its times.</param>
    public SceneModel(Network network, Func<Distribution, PhaseType> fit)
    {
        Network = network;
        Steps = network.Graph.Steps;
        IsOpen = [.. Steps.Select(step => !network.Flows[step.Class].IsClosed)];
        var phases = PlacedTime.AllOf(network).Select(placed => placed.Time).Distinct().ToDictionary(time => time, fit);
        Service = [.. Steps.Select(step => step.IsStation ? phases.GetValueOrDefault(TimeAt(step)) : null)];
        Streams = [.. network.Graph.Entries.Where(at => at.Rate > 0).Select(at => (at.Step, phases[at.Interarrival]))];
        SlowestRate = ChainModel.SlowestRateOf(network, phases.Values);

        ClassCapacity = [.. Steps.Select(CapacityOfClass)];
        RegionLimits = [.. network.Regions.Select(region => region.Constraints(network.Classes))];
        RegionsOfStep = [.. Steps.Select(step => step.IsTransparent ? 0 : RegionsAround(network.PlaceOf(step)))];

        Dials = Streams.Length;
        foreach (var step in Steps.Where(step => ChoiceAt(step) is { Rule: ChoiceRule.RoundRobin }))
            Dials += dialOfPointer.TryAdd((step.Junction, step.Class), Dials) ? 1 : 0;
        Lists = new SceneLists(network);
        SceneQueues = Lists.Queues();
        Codes = new SceneCodes(this);
    }

    public Network Network { get; }

    public Step[] Steps { get; }

    /// <summary>By step: whether its routing chain is open.</summary>
    public bool[] IsOpen { get; }

    /// <summary>By step: the phases of its service; null at a junction.</summary>
    public PhaseType?[] Service { get; }

    /// <summary>The streams of arrivals. Each keeps its phase in the dial of its own number.</summary>
    public (int Step, PhaseType Gap)[] Streams { get; }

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

    public IChainWalk Walk(int[] levels, StateTable states, GeneratorBuilder generator) =>
        new SceneWalk(this, levels, states, generator);

    private Distribution TimeAt(Step step) => Network.Flows[step.Class].ServiceAt(step.Station)!;

    private int? CapacityOfClass(Step step) =>
        step.IsStation
        && Network.Stations[step.Station].ClassCapacity.TryGetValue(Network.Classes[step.Class].Name, out int most)
            ? most
            : null;
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The steps of a network with forks, as queues see them. The tasks that a parent sends down one branch come to its
/// first station as one group.
/// </summary>
internal sealed class ForkTraffic
{
    private readonly ILookup<int, int> stepsAt;
    private readonly double[] groupSize;
    private readonly double[] groupSquare;

    public ForkTraffic(Network network)
    {
        Network = network;
        Steps = [.. Graph.Chains.Where(chain => chain.HasCustomers).SelectMany(chain => chain.Steps)];
        stepsAt = Steps.ToLookup(Graph.StationOf);
        groupSize = [.. Graph.Steps.Select(_ => 1.0)];
        groupSquare = [.. groupSize];
        foreach (var fork in Graph.Forks.Values)
        {
            foreach (
                var (step, branch) in fork.TaskSteps.Zip(fork.Split.Branches).Where(pair => pair.First != Step.None)
            )
            {
                var sizes = branch.Tasks.Sizes.Zip(branch.Tasks.Probabilities).Where(size => size.First > 0).ToArray();
                double chance = sizes.Sum(size => size.Second);
                groupSize[step] = branch.Tasks.Mean / chance;
                groupSquare[step] = sizes.Sum(size => size.Second * size.First * size.First) / chance;
            }
        }
    }

    public Network Network { get; }

    public RoutingGraph Graph => Network.Graph;

    /// <summary>The steps of the chains that have customers.</summary>
    public int[] Steps { get; }

    public IEnumerable<int> StepsAt(int station) => stepsAt[station];

    public RoutingChain ChainOf(int step) => Graph.ChainOf(Graph.Steps[step].Class);

    public Distribution Service(int step) => Network.Flows[Graph.Steps[step].Class].ServiceAt(Graph.StationOf(step))!;

    public bool IsShared(int station) => Network.Stations[station].Discipline == Discipline.Ps;

    /// <summary>The outermost fork around a task's step; <see cref="Step.None"/> for any other.</summary>
    public int OutermostFork(int step) => Graph.ForksAround(step).LastOrDefault(Step.None);

    public double GroupSize(int step) => groupSize[step];

    public double GroupMean(int step) => groupSize[step] * Service(step).Mean;

    /// <summary>The second moment of a group's work.</summary>
    public double GroupSquare(int step) =>
        (groupSize[step] * Service(step).Variance) + (groupSquare[step] * Math.Pow(Service(step).Mean, 2));

    /// <summary>The mean wait of a task behind others of its own group.</summary>
    public double WaitInGroup(int step)
    {
        var station = Network.Stations[Graph.StationOf(step)];
        double ahead = ((groupSquare[step] / groupSize[step]) - 1) / 2;
        double beyondServers = Math.Max(0, ahead - ((station.Servers - 1) / 2.0));
        return ahead > 0 ? beyondServers * beyondServers / ahead * Service(step).Mean / station.Servers : 0;
    }

    /// <summary>
    /// The mean wait at a step, from that of its station, which sharing spreads in proportion to service.
    /// </summary>
    public double WaitAt(int step, double stationWait, double meanService) =>
        IsShared(Graph.StationOf(step)) && meanService > 0
            ? stationWait * Service(step).Mean / meanService
            : stationWait;
}

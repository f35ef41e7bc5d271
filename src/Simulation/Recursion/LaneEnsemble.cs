namespace Sojourn.Simulation;

/// <summary>The replications of the recursion, eight to a <see cref="LineRun"/>.</summary>
internal sealed class LaneEnsemble : IEnsemble
{
    /// <summary>The batches of a replication, at least.</summary>
    private const int BatchesOfRun = 16;

    private readonly LinePlan line;
    private readonly SimulationOptions options;
    private readonly LineRun[] runs;
    private readonly LaneReplication[] replications;

    public LaneEnsemble(LinePlan line, SimulationOptions options)
    {
        this.line = line;
        this.options = options;
        var groups = Enumerable.Range(0, Study.Replications / Lane.Count);
        runs = [.. groups.Select(group => new LineRun(line, group * Lane.Count, options.Cancellation))];
        var lanes = Enumerable.Range(0, Lane.Count);
        replications = [.. runs.SelectMany(run => lanes.Select(lane => new LaneReplication(line, run, lane)))];
    }

    public string Engine => "recursion";

    public IReadOnlyList<IReplication> Replications => replications;

    public IReadOnlyList<IBatchCollector> Collectors => replications;

    public int Count => replications.Length;

    public long Completions => runs.Sum(run => run.Rounds) * line.Stages.Length * Lane.Count;

    public void Advance(int stretches, Func<int, long> completions, Action<int, int>? afterEach = null)
    {
        void AdvanceGroup(int group)
        {
            int first = group * Lane.Count;
            for (int stretch = 0; stretch < stretches; stretch++)
            {
                runs[group].Advance(completions(first));
                for (int number = first; number < first + Lane.Count; number++)
                    afterEach?.Invoke(number, stretch);
            }
        }

        ReplicationLoop.Run(runs.Length, options, AdvanceGroup);
    }

    /// <summary>
    /// A line has one regime, unless its times are too regular to shuffle the customers through its limited room within
    /// the run. A random walk needs the square of the room, over the variance of a step.
    /// </summary>
    public bool MayRememberStart(long batchLength)
    {
        double Scv(int source) => line.Plan.Sources[source].Time.Scv;
        double variability = line.Gaps is int gaps
            ? Scv(gaps)
            : line.Stages.Select(stage => Scv(stage.Source)).Order().Skip(1).FirstOrDefault(1);
        double room = line.FreeTokens ?? line.Stages.Sum(stage => stage.Capacity ?? 0);
        return variability * BatchesOfRun * batchLength / line.Stages.Length < room * room;
    }
}

using System.Runtime.CompilerServices;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Solves the chains of all the clusters together, for one choice of phases.</summary>
internal sealed class ClusterAgreement
{
    private const int SweepsPerRound = 3;
    private const int StepsMixed = 8;

    /// <summary>The probability that may move in a round, in the mean over the clusters.</summary>
    private const double Tolerance = 3e-6;

    /// <summary>Mixing may cut a chance to this part of what a plain round gave, and so keeps it positive.</summary>
    private const double DeepestCut = 0.2;

    /// <summary>Once a round moves less than this, flows that differ will go on differing.</summary>
    private const double Standstill = 1e-9;

    public const double UsualImbalance = 2e-3;

    /// <summary>The windows of a ring can settle on flows that differ a little.</summary>
    private const double LargestImbalance = 0.03;

    private const double SteepestTilt = 2;

    private readonly StageNetwork network;
    private readonly PhaseChain[] chains;
    private readonly CrossingSupply[][] supplies;
    private readonly RestOfNetwork? rest;
    private readonly Dictionary<int[], SharedStages> shared = new(SameIntegers.Comparer);

    /// <param name="network">The stages.</param>
    /// <param name="clusters">The clusters, in order along a line.</param>
    /// <param name="times">The fitted time of each stage.</param>
    /// <param name="earlier">A solve of the same clusters with other phases, from which to start.</param>
    public ClusterAgreement(
        StageNetwork network,
        ClusterFrames[] clusters,
        StagedTime[] times,
        ClusterAgreement? earlier
    )
    {
        this.network = network;
        ServerPhases[] phases =
        [
            .. network.Stages.Select(stage => new ServerPhases(times[stage.Index], stage.Servers)),
        ];
        chains = [.. clusters.Select(frames => new PhaseChain(new ClusterSpace(frames, phases)))];
        supplies = [.. chains.Select(chain => chain.Crossings.Select(crossing => Supply(chain, crossing)).ToArray())];
        Views = [.. network.Stages.Select(ViewOf)];
        if (network.Population is int population && chains.Length > 1)
            rest = new RestOfNetwork(network, population);
        foreach (var (index, chain) in chains.Index())
            chain.Start(earlier?.chains[index].FrameChances ?? StartingWeights(chain));
    }

    /// <summary>Each stage, as the cluster in whose middle it lies sees it.</summary>
    public StageView[] Views { get; }

    public double Throughput => Views.Where(view => view.Stage.Flow is not null).Average(view => view.Throughput);

    /// <summary>
    /// The relative spread of the stations' flows. A slow drift can pass for convergence, but shows here.
    /// </summary>
    public double Imbalance
    {
        get
        {
            double[] flows = [.. Views.Where(view => view.Stage.Flow is not null).Select(view => view.Throughput)];
            return (flows.Max() / flows.Min()) - 1;
        }
    }

    /// <exception cref="NoAnswerException">The work ran out, or the iteration broke down.</exception>
    public void Solve(WorkAllowance work, CancellationToken cancellation)
    {
        double[] point = new double[chains.Sum(chain => chain.Space.Count)];
        double[] image = new double[point.Length];
        var mixing = new AndersonMixing(point.Length, StepsMixed);
        double workOfRound = WorkOfRound(point.Length);
        Gather(point);
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            work.Spend(workOfRound);
            Round();
            Gather(image);
            double change = Distance(point, image) / chains.Length;
            if (change < Tolerance && Imbalance <= (change < Standstill ? LargestImbalance : UsualImbalance))
                return;
            if (!double.IsFinite(change) || change < Standstill)
                throw new NoAnswerException("the chains of its clusters did not come to agree");
            mixing.Advance(point, image);
            Scatter(point, image);
        }
    }

    private static double Distance(double[] point, double[] image)
    {
        double distance = 0;
        for (int i = 0; i < point.Length; i++)
            distance += Math.Abs(point[i] - image[i]);
        return distance;
    }

    private double WorkOfRound(int states)
    {
        double sweeping = (SweepsPerRound + 1.0) * chains.Sum(chain => (double)chain.Transitions);
        double supplying = supplies.Sum(ofChain => ofChain.Sum(supply => (double)supply.Work));
        double levels = network.Stages.Sum(stage => network.MostLevel(stage) + 10.0);
        double convolving = rest is null
            ? 0
            : supplies.Sum(ofChain => ofChain.Length) * levels * (network.Population!.Value + 20) / 2;
        double overhead = (30.0 * chains.Sum(chain => chain.Frames.Count)) + 2000;
        return sweeping + supplying + convolving + (2.0 * StepsMixed * states) + overhead;
    }

    /// <summary>Goes against the flow, since a release is passed up the line at once.</summary>
    private void Round()
    {
        rest?.Refit(Views, Throughput);
        for (int index = chains.Length - 1; index >= 0; index--)
        {
            foreach (var supply in supplies[index])
                supply.Update(rest);
            if (supplies[index].Length > 0)
                chains[index].ApplyFactors();
            for (int sweep = 0; sweep < SweepsPerRound; sweep++)
                chains[index].Sweep();
            chains[index].Normalise();
        }

        if (rest is not null)
            RestorePopulation(network.Population!.Value);
    }

    /// <summary>
    /// The clusters can agree on any mean population, so one step of Newton's method steers them to the right one.
    /// </summary>
    private void RestorePopulation(int population)
    {
        double missing = population - Views.Sum(view => view.Level);
        double response = Views.Sum(view => Math.Max(0, view.ResponseToTilt));
        double steepest = SteepestTilt / population;
        double tilt = Math.Clamp(missing / (response + 1e-3), -steepest, steepest);
        foreach (var chain in chains)
            chain.Normalise(tilt);
    }

    private void Gather(double[] all)
    {
        int offset = 0;
        foreach (var chain in chains)
        {
            chain.Probabilities.CopyTo(all, offset);
            offset += chain.Space.Count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scatter(double[] point, double[] image)
    {
        int offset = 0;
        foreach (var chain in chains)
        {
            double[] chances = chain.Probabilities;
            for (int state = 0; state < chances.Length; state++, offset++)
                chances[state] =
                    point[offset] > DeepestCut * image[offset] ? point[offset] : DeepestCut * image[offset];
            chain.Normalise();
        }

        Gather(point);
    }

    private double[] StartingWeights(PhaseChain chain)
    {
        var frames = chain.Frames;
        double[][] ofMember = [.. frames.Members.Select(stage => RestOfNetwork.StartingWeights(network, stage))];
        double[]? ofOthers = rest?.WeightsByTotal(frames);
        double[] weights = new double[frames.Count];
        for (int frame = 0; frame < weights.Length; frame++)
        {
            weights[frame] = ofOthers?[chain.Totals[frame]] ?? 1;
            for (int member = 0; member < frames.Width; member++)
                weights[frame] *= ofMember[member][frames.Level(frame, member)];
            if (frames.IsBlockedFromOutside)
                weights[frame] *= Math.Pow(0.2, frames.Blocked(frame, frames.Width - 1));
        }

        double floor = 1e-30 * weights.Max();
        return [.. weights.Select(weight => weight + floor)];
    }

    private StageView ViewOf(Stage stage)
    {
        int PlaceIn(PhaseChain chain) => Array.IndexOf(chain.Frames.Members, stage);
        var home = chains
            .Where(chain => PlaceIn(chain) >= 0)
            .MinBy(chain => Math.Abs(PlaceIn(chain) - (chain.Frames.Width / 2)))!;
        return new StageView(home, PlaceIn(home), network.MostLevel(stage));
    }

    /// <summary>
    /// A window of a line shares all but its far end with a neighbour; a pair shares the member concerned.
    /// </summary>
    private CrossingSupply Supply(PhaseChain chain, Crossing crossing)
    {
        var members = chain.Frames.Members;
        var member = members[crossing.Member];
        bool isArrival = crossing.Kind == CrossingKind.Arrival;
        Stage[] common =
            !network.IsPath ? [member]
            : isArrival ? members[..^1]
            : members[1..];
        Stage[] causes = isArrival
            ? [.. chain.Frames.Outside.Where(feeder => feeder.ChanceOf(member) > 0)]
            : [member.Blocker!];
        PhaseChain Holding(Stage cause) =>
            chains.First(other => common.Append(cause).All(other.Frames.Members.Contains));

        int[] key = [.. common.Select(stage => stage.Index)];
        shared.TryAdd(key, new SharedStages(common));
        return new CrossingSupply(chain, crossing, shared[key], causes.Select(cause => (Holding(cause), cause)));
    }
}

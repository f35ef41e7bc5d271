using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Lee and Pollock's forward pass over the flows and backward pass over the clearance times, repeated until they agree.
/// </summary>
/// <param name="nodes">The network.</param>
/// <param name="twoWay">Algorithm 1, which solves each station on the way forward; 2 solves only the first.</param>
internal sealed class LeePollockIteration(FeedForwardNetwork nodes, bool twoWay)
{
    private const double Tolerance = 1e-11;
    private const int MaxIterations = 20_000;

    private readonly double[] clearance = [.. nodes.MeanService];
    private readonly double[] flow = new double[nodes.Count];
    private readonly Dictionary<Arc, ArcEstimate> estimates = nodes.Arcs.ToDictionary(
        arc => arc,
        _ => new ArcEstimate()
    );

    public void Converge(CancellationToken cancellation)
    {
        // The paper proves no convergence, and heavy blocking does make plain iteration swing; shorter steps calm it.
        double stepLength = 1;
        double[] lastChange = new double[nodes.Count];
        for (int iteration = 1; iteration <= MaxIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            Forward();
            double[] change = Backward(stepLength, out double arcChange);
            double largest = Math.Max(arcChange, change.Max(Math.Abs));
            if (largest < Tolerance && iteration > 1)
                return;
            if (!double.IsFinite(largest) || estimates.Values.Any(estimate => estimate.NotBlocked < 1e-100))
                break;
            stepLength = Swings(change, lastChange) ? Math.Max(0.01, stepLength / 2) : Math.Min(1, stepLength * 1.02);
            lastChange = change;
        }

        CheckLoads();
        throw new NoAnswerException("Lee and Pollock's iteration did not converge");
    }

    public Solution ToSolution()
    {
        CheckLoads();
        var means = new MeanValues(nodes.Network);
        for (int node = 0; node < nodes.Count; node++)
        {
            var queue = Queue(node);
            double load = flow[node] * clearance[node];
            double[] occupancy = queue?.Occupancy ?? Tails.Geometric([1 - load], load);
            double serving = flow[node] * nodes.MeanService[node];
            double waiting = queue?.Waiting ?? (load * load / (1 - load));
            double blocked = flow[node] * Blocking(node);
            double lost = nodes.ArrivalRate[node] * (queue?.Full ?? 0);
            means[nodes.StationOf[node], 0] = new Occupancy(flow[node], serving, waiting, blocked, lost);
            means.SetProbabilities(nodes.StationOf[node], occupancy);
        }

        return means.ToSolution(SolutionKind.Approximate);
    }

    /// <summary>Whether a change undoes more than half of the one before it.</summary>
    private static bool Swings(double[] change, double[] lastChange)
    {
        double alongLast = change.Zip(lastChange, (now, before) => now * before).Sum();
        return alongLast < -0.5 * lastChange.Sum(value => value * value);
    }

    /// <summary>The station by itself; null if it is unlimited, when it is an M/M/1 queue that blocks nobody.</summary>
    private MergeQueue? Queue(int node)
    {
        if (nodes.Capacity[node] is not int capacity)
            return null;
        var unblockedRates = nodes.In[node].Select(arc => estimates[arc].UnblockedRate);
        return new MergeQueue(capacity, nodes.ArrivalRate[node], unblockedRates, clearance[node]);
    }

    /// <summary>The mean time blocked after service: the second term of (3.7), weighted as in (3.8).</summary>
    private double Blocking(int node) => nodes.Out[node].Sum(arc => arc.Probability * estimates[arc].Delay);

    /// <summary>Equations (3.2) to (3.5) and (3.15).</summary>
    private void Forward()
    {
        for (int node = 0; node < nodes.Count; node++)
        {
            double admitted = twoWay || node == 0 ? nodes.ArrivalRate[node] * (Queue(node)?.NotFull ?? 1) : 0;
            flow[node] = admitted + nodes.In[node].Sum(arc => flow[arc.From] * arc.Probability);
            foreach (var arc in nodes.Out[node])
                estimates[arc].UnblockedRate = flow[node] * arc.Probability / estimates[arc].NotBlocked;
        }
    }

    /// <summary>
    /// Equations (3.7), (3.8), (3.16) and (3.17). Returns the relative change that each clearance time called for.
    /// </summary>
    private double[] Backward(double stepLength, out double arcChange)
    {
        double[] change = new double[nodes.Count];
        arcChange = 0;
        for (int node = nodes.Count - 1; node >= 0; node--)
        {
            change[node] = Math.Log((nodes.MeanService[node] + Blocking(node)) / clearance[node]);
            clearance[node] *= Math.Exp(stepLength * change[node]);
            if (Queue(node) is not { } queue)
                continue;
            foreach (var (upstream, arc) in nodes.In[node].Index())
            {
                var (notBlocked, awaited) = queue.SeenBy(upstream);
                var estimate = estimates[arc];
                double logRatio = Math.Log(notBlocked / estimate.NotBlocked);
                arcChange = Math.Max(arcChange, Math.Abs(logRatio));
                estimate.NotBlocked *= Math.Exp(stepLength * logRatio);
                estimate.Delay = awaited * clearance[node];
            }
        }

        return change;
    }

    private void CheckLoads()
    {
        for (int node = 0; node < nodes.Count; node++)
        {
            if (nodes.Capacity[node] is null && !(flow[node] * clearance[node] < 1))
                throw nodes.Overloaded(node);
        }
    }

    private sealed class ArcEstimate
    {
        /// <summary>The rate along the arc while its sender is not blocked on it.</summary>
        public double UnblockedRate { get; set; }

        /// <summary>The chance that the sender is not blocked on it.</summary>
        public double NotBlocked { get; set; } = 1;

        /// <summary>The mean time for which a customer who takes it is blocked.</summary>
        public double Delay { get; set; }
    }
}

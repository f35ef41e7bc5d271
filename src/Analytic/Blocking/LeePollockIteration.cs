using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Lee and Pollock's forward pass over the flows and backward pass over the clearance times, repeated until they agree.</summary>
/// <param name="nodes">The network.</param>
/// <param name="twoWay">Algorithm 1, which also solves each station on the way forward; algorithm 2 solves only the first.</param>
internal sealed class LeePollockIteration(FeedForwardNetwork nodes, bool twoWay)
{
    private const double Tolerance = 1e-11;
    private const int MaxIterations = 20_000;

    private readonly double[] clearance = [.. nodes.MeanService];
    private readonly double[] flow = new double[nodes.Count];
    private readonly Dictionary<Arc, Link> links = nodes
        .Out.SelectMany(arcs => arcs)
        .ToDictionary(arc => arc, _ => new Link());

    public int Iterations { get; private set; }

    public void Converge(CancellationToken cancellation)
    {
        // The paper proves no convergence, and heavy blocking does make plain iteration swing; shorter steps calm it.
        double stepLength = 1;
        double[] lastChange = new double[nodes.Count];
        for (Iterations = 1; Iterations <= MaxIterations; Iterations++)
        {
            cancellation.ThrowIfCancellationRequested();
            Forward();
            double[] change = Backward(stepLength, out double linkChange);
            double largest = Math.Max(linkChange, change.Max(Math.Abs));
            if (largest < Tolerance && Iterations > 1)
                return;
            if (!double.IsFinite(largest) || links.Values.Any(link => link.NotBlocked < 1e-100))
                break;
            bool swings =
                change.Zip(lastChange, (now, before) => now * before).Sum()
                < -0.5 * lastChange.Sum(value => value * value);
            stepLength = swings ? Math.Max(0.01, stepLength / 2) : Math.Min(1, stepLength * 1.02);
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
            double load = flow[node] * clearance[node],
                serving = flow[node] * nodes.MeanService[node];
            var queue = Queue(node);
            double[] occupancy = queue?.Occupancy ?? Tails.Geometric([1 - load], load);
            double waiting = queue is null
                ? load * load / (1 - load)
                : occupancy.Index().Sum(state => Math.Max(0, state.Index - 1) * state.Item);
            means[nodes.StationOf[node], 0] = new Occupancy(
                flow[node],
                serving,
                waiting,
                flow[node] * Blocking(node),
                nodes.ArrivalRate[node] * (queue?.Full ?? 0)
            );
            means.SetProbabilities(nodes.StationOf[node], occupancy);
        }

        return means.ToSolution(SolutionKind.Approximate);
    }

    /// <summary>The station by itself; null if it is unlimited, when it is an M/M/1 queue that blocks nobody.</summary>
    private MergeQueue? Queue(int node) =>
        nodes.Capacity[node] is int capacity
            ? new MergeQueue(
                capacity,
                nodes.ArrivalRate[node],
                nodes.In[node].Select(arc => links[arc].UnblockedRate),
                clearance[node]
            )
            : null;

    /// <summary>The mean time for which a customer is blocked after service: the second term of (3.7), weighted as in (3.8).</summary>
    private double Blocking(int node) => nodes.Out[node].Sum(arc => arc.Probability * links[arc].Delay);

    /// <summary>Equations (3.2) to (3.5) and (3.15).</summary>
    private void Forward()
    {
        for (int node = 0; node < nodes.Count; node++)
        {
            double admitted = twoWay || node == 0 ? nodes.ArrivalRate[node] * (Queue(node)?.NotFull ?? 1) : 0;
            flow[node] = admitted + nodes.In[node].Sum(arc => flow[arc.From] * arc.Probability);
            foreach (var arc in nodes.Out[node])
                links[arc].UnblockedRate = flow[node] * arc.Probability / links[arc].NotBlocked;
        }
    }

    /// <summary>Equations (3.7), (3.8), (3.16) and (3.17). Returns the relative change that each clearance time called for.</summary>
    private double[] Backward(double stepLength, out double linkChange)
    {
        double[] change = new double[nodes.Count];
        linkChange = 0;
        for (int node = nodes.Count - 1; node >= 0; node--)
        {
            change[node] = Math.Log((nodes.MeanService[node] + Blocking(node)) / clearance[node]);
            clearance[node] *= Math.Exp(stepLength * change[node]);
            if (Queue(node) is not { } queue)
                continue;
            foreach (var (upstream, arc) in nodes.In[node].Index())
            {
                var (notBlocked, awaited) = queue.SeenBy(upstream);
                var link = links[arc];
                double logRatio = Math.Log(notBlocked / link.NotBlocked);
                linkChange = Math.Max(linkChange, Math.Abs(logRatio));
                (link.NotBlocked, link.Delay) = (
                    link.NotBlocked * Math.Exp(stepLength * logRatio),
                    awaited * clearance[node]
                );
            }
        }

        return change;
    }

    private void CheckLoads()
    {
        foreach (
            int node in Enumerable
                .Range(0, nodes.Count)
                .Where(node => nodes.Capacity[node] is null && !(flow[node] * clearance[node] < 1))
        )
            throw new NoAnswerException(
                $"by this approximation the network is unstable: with blocking, station {nodes.NameOf(node)} cannot keep up with its arrivals"
            );
    }

    private sealed class Link
    {
        public double UnblockedRate { get; set; }

        public double NotBlocked { get; set; } = 1;

        public double Delay { get; set; }
    }
}

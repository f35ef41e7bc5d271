using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Chooses where to cut off the queues that have no bound, by solving, reading each tail's decay, and solving again.</summary>
internal sealed class Truncation
{
    /// <summary>What the tail that is cut off may add to a mean queue length: the aim, and the most in a chain near its limit.</summary>
    private const double Aim = 1e-10,
        Most = 1e-7;

    private const int FirstExcess = 12;

    /// <summary>A queue whose chances still grow this far beyond its servers is unstable.</summary>
    private const int UnstableExcess = 200;

    private readonly Network network;
    private readonly int[] floors;
    private readonly int[] bounds;

    public Truncation(Network network, ChainBudget budget)
    {
        this.network = network;
        bool IsReached(int station) => network.Visitors(station).Any(path => path.ArrivalRate > 0);
        bounds =
        [
            .. network.Stations.Select(
                (_, station) => IsReached(station) ? network.MaxPresent(station) ?? int.MaxValue : 0
            ),
            network.HasExternalQueue ? int.MaxValue : 0,
        ];
        floors = [.. network.Stations.Select((_, station) => Floor(station)), 0];
        int[] LevelsFor(double effect) =>
            [
                .. floors.Select(
                    (floor, queue) =>
                        Level(queue, floor + LikelyExcess(queue, effect * budget.Tolerance / Stationary.Exact))
                ),
            ];
        Levels = StateCount.AtLeast(network, LevelsFor(Aim)) < budget.States / 10.0 ? LevelsFor(Aim) : LevelsFor(Most);
    }

    /// <summary>For each station and last the external queue, where it is cut off; the largest integer if it is not.</summary>
    public int[] Levels { get; private set; }

    public IEnumerable<int> CutQueues =>
        Enumerable.Range(0, Levels.Length).Where(queue => Levels[queue] < int.MaxValue);

    public string Name(int queue) =>
        queue < network.Stations.Count ? network.Stations[queue].Name : "the external queue";

    /// <summary>The chain with negligible tails, and the chance that it leaves out; null if that has too many states.</summary>
    public (SolvedChain Chain, double CutOff)? Solve(ChainModel model, ChainBudget budget)
    {
        double scale = budget.Tolerance / Stationary.Exact;
        while (
            StateCount.AtLeast(network, Levels) <= budget.States
            && SolvedChain.Solve(model, Levels, budget) is { } chain
        )
        {
            var tails = CutQueues.Select(queue => ReadTail(queue, chain.Lengths[queue])).ToArray();
            (SolvedChain, double) answer = (chain, tails.Sum(tail => tail.Mass));
            if (tails.All(tail => tail.Effect <= (chain.States > budget.States / 10 ? Most : 10 * Aim) * scale))
                return answer;
            if (
                tails.FirstOrDefault(tail =>
                    tail.Decay >= 1
                    && bounds[tail.Queue] == int.MaxValue
                    && Levels[tail.Queue] - floors[tail.Queue] >= UnstableExcess
                ) is
                { Decay: > 0 } growing
            )
                throw NoAnswerException.Unstable($"the queue at {Name(growing.Queue)} grows without end");

            // The states grow at least in proportion to each level, so a hopeless chain is refused without being built.
            int[][] candidates = [Deeper(tails, Aim * scale), Deeper(tails, Most * scale / 10)];
            bool Fits(int[] levels) =>
                tails.Aggregate((double)chain.States, (states, tail) =>
                    states * Math.Min(levels[tail.Queue], bounds[tail.Queue]) / Levels[tail.Queue]
                ) <= budget.States;
            if (!Fits(candidates[0]) && tails.All(tail => tail.Effect <= Most * scale))
                return answer;
            if (candidates.FirstOrDefault(Fits) is not { } deeper)
                return null;
            Levels = deeper;
        }

        return null;
    }

    /// <summary>The number present beyond which a station's tail starts to fall.</summary>
    private int Floor(int index)
    {
        var station = network.Stations[index];
        double busy = network
            .Visitors(index)
            .Sum(path => path.Class.Population ?? (path.ArrivalRate * path.DemandAt(index)));
        return (int)
            Math.Min(
                1e8,
                Math.Max(
                    Math.Max(station.Speed.Count, station.HaltsBelow ?? 0),
                    Math.Min(station.Servers, busy + (5 * Math.Sqrt(busy)))
                ) + network.Visitors(index).Sum(path => path.Class.Population ?? 0)
            );
    }

    /// <summary>Unless something is lost or more regular than an exponential time, a tail falls no faster than by the load at each step.</summary>
    private double LikelyExcess(int queue, double effect)
    {
        if (
            queue == network.Stations.Count
            || network.Stations[queue].Speed.Count > 0
            || network.PopulationLimit is not null
        )
            return FirstExcess;
        double load =
            network
                .Visitors(queue)
                .Where(path =>
                    !Stability.CanLose(network, path.Chain)
                    && path.Entries.All(entry => entry.Interarrival.Scv >= 1)
                    && path.Stations.All(station => path.ServiceAt(station)!.Scv >= 1)
                )
                .Sum(path => path.ArrivalRate * path.DemandAt(queue)) / network.Stations[queue].Servers;
        double Excess(double level) => Math.Log(effect / level) / Math.Log(load);
        return load is > 0 and < 1 ? Math.Max(FirstExcess, Excess(Excess(FirstExcess) + FirstExcess)) : FirstExcess;
    }

    /// <summary>A bound that is near is taken whole.</summary>
    private int Level(int queue, double wanted) =>
        2 * wanted + 40 >= bounds[queue] ? int.MaxValue : (int)Math.Min(wanted, 1e9);

    private Tail ReadTail(int queue, double[] chances)
    {
        int level = Levels[queue],
            excess = level - floors[queue],
            from = floors[queue] + (excess / 2),
            to = floors[queue] + (3 * excess / 4);
        double top = chances.Skip(level).Sum(),
            decay = top == 0 ? 0 : Math.Pow(chances[to] / chances[from], 1.0 / (to - from));
        double mass = top / Math.Max(1 - (double.IsFinite(decay) ? decay : 1), 1.0 / level);
        return new Tail(queue, decay, mass, mass * level);
    }

    /// <summary>A shallow cut misjudges the decay, so the levels grow by bounded steps.</summary>
    private int[] Deeper(Tail[] tails, double effect)
    {
        int[] levels = [.. Levels];
        foreach (var tail in tails.Where(tail => tail.Effect > effect))
        {
            int level = Levels[tail.Queue],
                excess = level - floors[tail.Queue];
            double needed = tail.Decay < 1 ? Math.Log(effect / tail.Effect / 4) / Math.Log(tail.Decay) : 2 * excess;
            levels[tail.Queue] = Level(tail.Queue, level + Math.Clamp(1.05 * needed, 4, 20.0 * excess));
        }

        return levels;
    }

    private readonly record struct Tail(int Queue, double Decay, double Mass, double Effect);
}

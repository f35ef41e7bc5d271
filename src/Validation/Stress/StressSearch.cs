using MathNet.Numerics.Distributions;

namespace Sojourn.Validation;

/// <summary>A case's worst row, which is null if every row failed, and the size of its error.</summary>
internal readonly record struct ScoredCase(Case Case, ErrorRow? Worst, double Score)
{
    public bool Failed => Worst is null;
}

/// <summary>
/// Looks for the largest error: first all over the space, then in ever smaller steps around the worst cases so far.
/// Steps are clipped to the ranges, so their ends, where errors are often largest, are tried often.
/// </summary>
internal sealed class StressSearch(
    SearchSpace space,
    long seed,
    Func<IReadOnlyList<Case>, IReadOnlyList<ScoredCase>> evaluate
)
{
    private const double ShareExplored = 0.4;
    private const int CasesInRound = 8;
    private const int Parents = 4;
    private const int TriesForNewCase = 60;
    private const double ChanceOfKeepingCoordinate = 0.4;

    /// <summary>The standard deviation of the first steps, as a share of each range.</summary>
    private const double FirstStepSize = 0.4;

    /// <summary>Steps shrink geometrically, towards this share of the first.</summary>
    private const double LastStepShare = 0.1;

    private readonly Draws draws = new(Draws.Key(seed, "stress"));
    private readonly HashSet<string> tried = [];
    private readonly List<(double[] Point, ScoredCase Result)> probes = [];

    /// <summary>The cases tried, in order: as many as the budget, unless the space has fewer.</summary>
    public IReadOnlyList<ScoredCase> Run(int budget, IProgress<double>? progress)
    {
        while (probes.Count < budget)
        {
            var round = ProposeRound(budget);
            if (round.Count == 0)
                break;
            var results = evaluate([.. round.Select(proposal => proposal.Case)]);
            probes.AddRange(round.Select(proposal => proposal.Point).Zip(results));

            // Some of the bar is left for confirming the finalists.
            progress?.Report(probes.Count / (budget + 10.0));
        }

        return [.. probes.Select(probe => probe.Result)];
    }

    private List<(double[] Point, Case Case)> ProposeRound(int budget)
    {
        int explored = (int)Math.Ceiling(ShareExplored * budget);
        bool exploring = probes.Count < explored;
        int end = Math.Min(probes.Count + CasesInRound, exploring ? explored : budget);
        double shareRefined = Math.Max(0, (probes.Count - explored) / (double)(budget - explored + 1));
        double stepSize = FirstStepSize * Math.Pow(LastStepShare, shareRefined);
        double[][] parents = exploring ? [] : WorstPoints();

        // Where steps find only cases that were tried, they lengthen, and then give way to the whole space.
        double[] Propose(int index, int attempt) =>
            parents.Length == 0 || attempt > TriesForNewCase / 2
                ? LatinHypercubePoint(index + attempt, explored)
                : Step(PickParent(parents), stepSize * (1 + (attempt / 4.0)));

        List<(double[] Point, Case Case)> round = [];
        for (int index = probes.Count; index < end; index++)
        {
            if (NewCase(attempt => Propose(index, attempt)) is { } proposal)
                round.Add(proposal);
        }

        return round;
    }

    private double[][] WorstPoints()
    {
        var ranked = probes.Where(probe => !probe.Result.Failed).OrderByDescending(probe => probe.Result.Score);
        return [.. ranked.Take(Parents).Select(probe => probe.Point)];
    }

    /// <summary>Squaring the draw favours the worst.</summary>
    private double[] PickParent(double[][] parents) => parents[(int)(Math.Pow(draws.Uniform(), 2) * parents.Length)];

    private double[] LatinHypercubePoint(int index, int strata)
    {
        double[] point = new double[space.Dimensions];
        for (int axis = 0; axis < point.Length; axis++)
        {
            long stratum = Draws.Permute(index % strata, strata, Draws.Key(seed, $"{axis}"));
            point[axis] = (stratum + draws.Uniform()) / strata;
        }

        return point;
    }

    private double[] Step(double[] from, double stepSize)
    {
        double[] point = [.. from];
        for (int axis = 0; axis < point.Length; axis++)
        {
            if (draws.Uniform() < ChanceOfKeepingCoordinate)
                continue;
            double step = Normal.InvCDF(0, stepSize, Math.Clamp(draws.Uniform(), 1e-9, 1 - 1e-9));
            point[axis] = Math.Clamp(point[axis] + step, 0, 1);
        }

        return point;
    }

    private (double[] Point, Case Case)? NewCase(Func<int, double[]> propose)
    {
        for (int attempt = 0; attempt < TriesForNewCase; attempt++)
        {
            double[] point = propose(attempt);
            if (space.At(point) is { } found && tried.Add(found.ToString()))
                return (point, found);
        }

        return null;
    }
}

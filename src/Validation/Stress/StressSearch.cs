using MathNet.Numerics.Distributions;

namespace Sojourn.Validation;

/// <summary>A case that the search has tried, with its worst row; that is null if every row failed.</summary>
internal sealed record Probe(double[] Point, Case Case, ErrorRow? Worst, double Score);

/// <summary>
/// Looks for the largest error: first all over the space, then in ever smaller steps around the worst cases so far. Steps
/// are clipped to the ranges, so their ends, where errors are often largest, are tried often.
/// </summary>
internal sealed class StressSearch(
    SearchSpace space,
    long seed,
    Func<IReadOnlyList<Case>, IReadOnlyList<(ErrorRow? Worst, double Score)>> evaluate
)
{
    private const double ShareExplored = 0.4;
    private const int Round = 8;
    private const int Parents = 4;
    private const int TriesForNewCase = 60;

    private readonly Draws draws = new(Draws.Key(seed, "stress"));
    private readonly HashSet<string> tried = [];
    private readonly List<Probe> probes = [];

    /// <summary>The cases tried, in order: as many as the budget, unless the space has fewer.</summary>
    public IReadOnlyList<Probe> Run(int budget, IProgress<double>? progress)
    {
        int explored = (int)Math.Ceiling(ShareExplored * budget);
        double[] Spread(int index) =>
            [
                .. Enumerable
                    .Range(0, space.Dimensions)
                    .Select(axis =>
                        (Draws.Permute(index % explored, explored, Draws.Key(seed, $"{axis}")) + draws.Uniform())
                        / explored
                    ),
            ];
        while (probes.Count < budget)
        {
            double reach =
                0.4 * Math.Pow(0.1, Math.Max(0, (probes.Count - explored) / (double)(budget - explored + 1)));
            Probe[] parents =
            [
                .. probes.Where(probe => probe.Worst is not null).OrderByDescending(probe => probe.Score).Take(Parents),
            ];
            bool exploring = probes.Count < explored || parents.Length == 0;
            var fresh = Enumerable
                .Range(probes.Count, Math.Min(Round, (probes.Count < explored ? explored : budget) - probes.Count))
                .Select(index =>
                    NewCase(attempt =>
                        exploring || attempt > TriesForNewCase / 2
                            ? Spread(index + attempt)
                            : Step(
                                parents[(int)(Math.Pow(draws.Uniform(), 2) * parents.Length)].Point,
                                reach * (1 + (attempt / 4.0))
                            )
                    )
                )
                .Where(found => found.Case is not null)
                .ToArray();
            if (fresh.Length == 0)
                break;
            probes.AddRange(
                fresh.Zip(evaluate([.. fresh.Select(found => found.Case!)]), (found, result) =>
                    new Probe(found.Point, found.Case!, result.Worst, result.Score)
                )
            );
            progress?.Report(probes.Count / (budget + 10.0));
        }

        return probes;
    }

    private double[] Step(double[] from, double reach) =>
        [
            .. from.Select(coordinate =>
                draws.Uniform() < 0.4
                    ? coordinate
                    : Math.Clamp(
                        coordinate + Normal.InvCDF(0, reach, Math.Clamp(draws.Uniform(), 1e-9, 1 - 1e-9)),
                        0,
                        1
                    )
            ),
        ];

    private (double[] Point, Case? Case) NewCase(Func<int, double[]> propose)
    {
        for (int attempt = 0; attempt < TriesForNewCase; attempt++)
        {
            double[] point = propose(attempt);
            if (space.At(point) is { } found && tried.Add(found.ToString()))
                return (point, found);
        }

        return ([], null);
    }
}

namespace Sojourn.Analytic;

/// <summary>
/// The ways in which the busy servers of a station can be spread over the phases of a time. The spreads of each number
/// of servers are numbered from 0, so that a move to a later phase leads to a higher number.
/// </summary>
internal sealed class ServerPhases
{
    private readonly PhaseSpread[][] spreads;

    public ServerPhases(StagedTime time, int servers)
    {
        List<int[]>[] counts =
        [
            .. Enumerable.Range(0, servers + 1).Select(busy => CountsOf(busy, time.Count).ToList()),
        ];
        var numbers = counts
            .SelectMany(ofBusy => ofBusy.Index())
            .ToDictionary(spread => spread.Item, spread => spread.Index, SameIntegers.Comparer);
        double mean = time.Mean;
        double[] shares = [.. time.TimeInPhases().Select(inPhase => inPhase / mean)];
        spreads = [.. counts.Select(ofBusy => ofBusy.Select(each => Describe(each, time, shares, numbers)).ToArray())];
    }

    /// <summary>The spreads of a number of busy servers.</summary>
    public PhaseSpread[] this[int busy] => spreads[busy];

    /// <summary>How many spreads there are: a binomial coefficient.</summary>
    public static double Count(int busy, int phases)
    {
        double count = 1;
        for (int phase = 1; phase < phases; phase++)
            count = count * (busy + phase) / phase;
        return count;
    }

    /// <summary>The spread after servers start, until <paramref name="busyAfter"/> are busy.</summary>
    public int AfterStarts(int spread, int busy, int busyAfter)
    {
        for (; busy < busyAfter; busy++)
            spread = spreads[busy][spread].AfterStart;
        return spread;
    }

    private static IEnumerable<int[]> CountsOf(int busy, int phases)
    {
        if (phases == 1)
            return
            [
                [busy],
            ];
        return from later in Enumerable.Range(0, busy + 1)
            from rest in CountsOf(later, phases - 1)
            select (int[])[busy - later, .. rest];
    }

    private static PhaseSpread Describe(int[] counts, StagedTime time, double[] shares, Dictionary<int[], int> numbers)
    {
        List<(int, double)> advances = [];
        List<(int, double)> finishes = [];
        double logChance = MathNet.Numerics.SpecialFunctions.FactorialLn(counts.Sum());
        for (int phase = 0; phase < counts.Length; phase++)
        {
            if (counts[phase] == 0)
                continue;
            logChance += counts[phase] * Math.Log(shares[phase]);
            logChance -= MathNet.Numerics.SpecialFunctions.FactorialLn(counts[phase]);
            double rate = counts[phase] * time.Rates[phase];
            int[] after = [.. counts];
            after[phase]--;
            if (time.Exits[phase] > 0)
                finishes.Add((numbers[after], rate * time.Exits[phase]));
            if (time.Exits[phase] >= 1)
                continue;
            after[phase + 1]++;
            advances.Add((numbers[after], rate * (1 - time.Exits[phase])));
        }

        int afterStart = numbers.GetValueOrDefault([counts[0] + 1, .. counts[1..]], -1);
        return new PhaseSpread([.. advances], [.. finishes], afterStart, Math.Exp(logChance));
    }

    /// <param name="Advances">The moves to another spread of as many servers.</param>
    /// <param name="Finishes">The moves to a spread of one server fewer.</param>
    /// <param name="AfterStart">The spread once one more has started.</param>
    /// <param name="Chance">Its chance if the servers never rested.</param>
    internal sealed record PhaseSpread(
        (int To, double Rate)[] Advances,
        (int To, double Rate)[] Finishes,
        int AfterStart,
        double Chance
    )
    {
        public double FinishRate { get; } = Finishes.Sum(finish => finish.Rate);
    }
}

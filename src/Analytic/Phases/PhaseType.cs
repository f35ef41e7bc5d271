using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A way on from a phase: to another, or to <see cref="PhaseType.End"/>.</summary>
internal readonly record struct PhaseMove(int To, double Probability);

/// <summary>A time made of exponential phases.</summary>
/// <param name="Starts">Where it may start.</param>
/// <param name="Rates">The rate of each phase.</param>
/// <param name="Moves">The ways on from each phase.</param>
internal sealed record PhaseType(PhaseMove[] Starts, double[] Rates, PhaseMove[][] Moves)
{
    public const int End = -1;

    public int Count => Rates.Length;

    public static PhaseType Erlang(int phases, double rate)
    {
        var moves = new PhaseMove[phases][];
        for (int phase = 0; phase < phases; phase++)
            moves[phase] = [new(phase + 1 < phases ? phase + 1 : End, 1)];
        return new([new(0, 1)], [.. Enumerable.Repeat(rate, phases)], moves);
    }

    /// <summary>Phases in a row, with a chance to finish after each.</summary>
    public static PhaseType Coxian(IReadOnlyList<double> rates, IReadOnlyList<double> exits)
    {
        var moves = new PhaseMove[rates.Count][];
        for (int phase = 0; phase + 1 < rates.Count; phase++)
        {
            PhaseMove[] both = [new(End, exits[phase]), new(phase + 1, 1 - exits[phase])];
            moves[phase] = [.. both.Where(move => move.Probability > 0)];
        }

        moves[^1] = [new(End, 1)];
        return new([new(0, 1)], [.. rates], moves);
    }

    public static PhaseType Hyperexponential(IEnumerable<(double Probability, double Mean)> branches) =>
        Choice([.. branches.Select(branch => (branch.Probability, Erlang(1, 1 / branch.Mean)))]);

    /// <summary>One of several times, drawn by chance.</summary>
    public static PhaseType Choice(IReadOnlyList<(double Probability, PhaseType Time)> branches)
    {
        List<PhaseMove> starts = [];
        List<double> rates = [];
        List<PhaseMove[]> moves = [];
        foreach (var (probability, time) in branches)
        {
            var shifted = time.Shifted(rates.Count);
            starts.AddRange(shifted.StartsTimes(probability));
            rates.AddRange(shifted.Rates);
            moves.AddRange(shifted.Moves);
        }

        return new([.. starts], [.. rates], [.. moves]);
    }

    /// <summary>The phases of a time; null if a part has none and <paramref name="ofOther"/> gives none.</summary>
    public static PhaseType? Of(Distribution time, Func<Distribution, PhaseType?> ofOther)
    {
        var whole = time switch
        {
            Exponential exponential => Erlang(1, exponential.Rate),
            { IsExponential: true } => Erlang(1, 1 / time.Mean),
            Gamma { Phases: int phases and <= PhaseFit.MaxExactPhases } => Erlang(phases, phases / time.Mean),
            Coxian coxian => Coxian(coxian.Rates, coxian.ExitProbabilities),
            PhaseTypeDistribution { ChanceOfZero: 0 } given => OfGenerator(given),
            Sum { IsConstant: false } sum => OfSum(sum, ofOther),
            Mixture { IsConstant: false } mixture => OfMixture(mixture, ofOther),
            _ => null,
        };
        return whole ?? ofOther(time);
    }

    /// <summary>The parts of a time that would have to be fitted.</summary>
    public static List<Distribution> PartsWithoutPhases(Distribution time)
    {
        List<Distribution> parts = [];
        PhaseType Collect(Distribution part)
        {
            parts.Add(part);
            return Erlang(1, 1);
        }

        Of(time, Collect);
        return parts;
    }

    /// <summary>This time and then another.</summary>
    public PhaseType Then(PhaseType second)
    {
        var shifted = second.Shifted(Count);
        IEnumerable<PhaseMove> Continued(PhaseMove move) =>
            move.To == End ? shifted.StartsTimes(move.Probability) : [move];
        var joined = Moves.Select(moves => moves.SelectMany(Continued).ToArray());
        return new(Starts, [.. Rates, .. shifted.Rates], [.. joined, .. shifted.Moves]);
    }

    private static PhaseType OfGenerator(PhaseTypeDistribution time)
    {
        static PhaseMove[] Possible(IEnumerable<PhaseMove> moves) => [.. moves.Where(move => move.Probability > 0)];
        var phases = Enumerable.Range(0, time.Phases);
        PhaseMove[] MovesFrom(int from)
        {
            double total = time.TotalRates[from];
            var onward = phases.Select(to => new PhaseMove(to, time.Rate(from, to) / total));
            return Possible(onward.Prepend(new(End, time.ExitRates[from] / total)));
        }

        var starts = Possible(phases.Select(phase => new PhaseMove(phase, time.Entries[phase])));
        return new(starts, [.. time.TotalRates], [.. phases.Select(MovesFrom)]);
    }

    private static PhaseType? OfSum(Sum sum, Func<Distribution, PhaseType?> ofOther)
    {
        var parts = OfEach(sum.Parts.Where(part => part.Mean > 0), ofOther);
        return parts?.Aggregate((first, second) => first.Then(second));
    }

    private static PhaseType? OfMixture(Mixture mixture, Func<Distribution, PhaseType?> ofOther)
    {
        // No phase can stand for a branch that takes no time.
        if (!mixture.Parts.All(part => part.Mean > 0))
            return null;
        var parts = OfEach(mixture.Parts, ofOther);
        return parts is null ? null : Choice([.. mixture.Probabilities.Zip(parts)]);
    }

    private static List<PhaseType>? OfEach(IEnumerable<Distribution> parts, Func<Distribution, PhaseType?> ofOther)
    {
        List<PhaseType> all = [];
        foreach (var part in parts)
        {
            if (Of(part, ofOther) is not { } phases)
                return null;
            all.Add(phases);
        }

        return all;
    }

    private IEnumerable<PhaseMove> StartsTimes(double probability) =>
        Starts.Select(start => start with { Probability = start.Probability * probability });

    private PhaseType Shifted(int offset)
    {
        PhaseMove[] Shift(PhaseMove[] moves) =>
            [.. moves.Select(move => move.To == End ? move : move with { To = move.To + offset })];
        return new(Shift(Starts), Rates, [.. Moves.Select(Shift)]);
    }
}

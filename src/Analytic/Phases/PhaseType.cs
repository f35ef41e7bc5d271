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

    public static PhaseType Erlang(int phases, double rate) =>
        new(
            [new(0, 1)],
            [.. Enumerable.Repeat(rate, phases)],
            [.. Enumerable.Range(1, phases).Select(next => new PhaseMove[] { new(next < phases ? next : End, 1) })]
        );

    /// <summary>Phases in a row, with a chance to finish after each.</summary>
    public static PhaseType Coxian(IReadOnlyList<double> rates, IReadOnlyList<double> exits) =>
        new(
            [new(0, 1)],
            [.. rates],
            [
                .. rates.Select(
                    (_, phase) =>
                        phase + 1 == rates.Count
                            ? [new(End, 1)]
                            : new PhaseMove[] { new(End, exits[phase]), new(phase + 1, 1 - exits[phase]) }
                                .Where(move => move.Probability > 0)
                                .ToArray()
                ),
            ]
        );

    public static PhaseType Hyperexponential(IEnumerable<(double Probability, double Mean)> branches) =>
        Choice([.. branches.Select(branch => (branch.Probability, Erlang(1, 1 / branch.Mean)))]);

    public static PhaseType Choice(IReadOnlyList<(double Probability, PhaseType Time)> branches)
    {
        PhaseType all = new([], [], []);
        foreach (var (probability, time) in branches)
        {
            var moved = time.Shifted(all.Count);
            all = new(
                [
                    .. all.Starts,
                    .. moved.Starts.Select(start => start with { Probability = start.Probability * probability }),
                ],
                [.. all.Rates, .. moved.Rates],
                [.. all.Moves, .. moved.Moves]
            );
        }

        return all;
    }

    /// <summary>The phases of a time that has some; null if any part of it has none.</summary>
    public static PhaseType? Of(Distribution time, Func<Distribution, PhaseType?> ofOther)
    {
        PhaseType[]? OfParts(IEnumerable<Distribution> parts) =>
            parts.Select(part => Of(part, ofOther)).ToArray() is var all && all.All(part => part is not null)
                ? [.. all.OfType<PhaseType>()]
                : null;
        return time switch
        {
            { IsExponential: true } => Erlang(1, time is Exponential exponential ? exponential.Rate : 1 / time.Mean),
            Gamma { Phases: int phases and <= PhaseFit.MaxExactPhases } => Erlang(phases, phases / time.Mean),
            Coxian coxian => Coxian(coxian.Rates, coxian.ExitProbabilities),
            Sum { IsConstant: false } sum when OfParts(sum.Parts.Where(part => part.Mean > 0)) is { } parts =>
                parts.Aggregate((first, second) => first.Then(second)),
            Mixture { IsConstant: false } mixture
                when mixture.Parts.All(part => part.Mean > 0) && OfParts(mixture.Parts) is { } parts => Choice([
                .. mixture.Probabilities.Zip(parts),
            ]),
            _ => ofOther(time),
        };
    }

    /// <summary>This time and then another.</summary>
    public PhaseType Then(PhaseType second)
    {
        var moved = second.Shifted(Count);
        PhaseMove[] Joined(PhaseMove[] moves) =>
            [
                .. moves.SelectMany(move =>
                    move.To == End
                        ? moved.Starts.Select(start =>
                            start with
                            {
                                Probability = start.Probability * move.Probability,
                            }
                        )
                        : [move]
                ),
            ];
        return new(Starts, [.. Rates, .. moved.Rates], [.. Moves.Select(Joined), .. moved.Moves]);
    }

    private PhaseType Shifted(int offset)
    {
        PhaseMove[] Shift(PhaseMove[] moves) =>
            [.. moves.Select(move => move.To == End ? move : move with { To = move.To + offset })];
        return new(Shift(Starts), Rates, [.. Moves.Select(Shift)]);
    }
}

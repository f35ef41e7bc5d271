using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The distribution of a phase-type time, by uniformization, in which every term is positive. Few phases are advanced
/// by repeated squaring, so a far time costs little more than a near one. Many phases are advanced step by step.
/// </summary>
internal sealed class PhaseLaw
{
    private const int MostSquared = 500;
    private const int TaylorTerms = 24;

    /// <summary>Each squaring doubles the rounding error.</summary>
    private const int MostSquarings = 30;
    private const double MostStepWork = 1e9;
    private const double Negligible = 1e-290;

    private readonly PhaseType time;
    private readonly CancellationToken cancellation;
    private readonly double rate;
    private readonly double workOfStep;
    private readonly double[] start;
    private readonly List<RateMatrix> squares = [];
    private readonly List<Sides> afterSteps = [];
    private double[] stepped;

    private PhaseLaw(PhaseType time, CancellationToken cancellation)
    {
        this.time = time;
        this.cancellation = cancellation;
        rate = time.Rates.Max();
        workOfStep = 20 + time.Moves.Sum(moves => 1.0 + moves.Length);
        stepped = start = new double[time.Count + 1];
        foreach (var first in time.Starts)
            start[first.To] += first.Probability;
    }

    public static TimeLaw Of(PhaseType time, CancellationToken cancellation)
    {
        var law = new PhaseLaw(time, cancellation);
        return new TimeLaw(time.Count <= MostSquared ? law.BySquaring : law.BySteps, 1 / law.rate);
    }

    /// <summary>A wait with some chance, and then a service that does not depend on it.</summary>
    public static VisitTimes OfVisit(
        double waitingChance,
        PhaseType? wait,
        PhaseType service,
        CancellationToken cancellation
    )
    {
        var atOnce = Of(service, cancellation);
        if (wait is null || waitingChance == 0)
            return new VisitTimes(TimeLaw.Zero, atOnce, 0);
        return new VisitTimes(
            TimeLaw.Mix((1 - waitingChance, TimeLaw.Zero), (waitingChance, Of(wait, cancellation))),
            TimeLaw.Mix((1 - waitingChance, atOnce), (waitingChance, Of(wait.Then(service), cancellation))),
            waitingChance
        );
    }

    /// <summary>Phases from the chance of starting in each, and moves that hold rates in place of chances.</summary>
    public static PhaseType FromRates(double[] starts, Func<int, IEnumerable<PhaseMove>> ratesFrom)
    {
        PhaseMove[] Real(int from) => [.. ratesFrom(from).Where(move => move.To != from && move.Probability > 0)];
        PhaseMove[][] moves = [.. Enumerable.Range(0, starts.Length).Select(Real)];
        double[] rates = [.. moves.Select(ways => ways.Sum(way => way.Probability))];
        PhaseMove[] AsChances(PhaseMove[] ways, int from) =>
            [.. ways.Select(way => way with { Probability = way.Probability / rates[from] })];
        return new(
            [.. starts.Select((chance, phase) => new PhaseMove(phase, chance))],
            rates,
            [.. moves.Select(AsChances)]
        );
    }

    /// <summary>The last entry of a row is the chance of having ended.</summary>
    private static Sides SidesOf(double[] row) => new(row[^1], row.SkipLast(1).Sum());

    private double[] Step(double[] row)
    {
        double[] next = new double[row.Length];
        next[^1] = row[^1];
        for (int phase = 0; phase < time.Count; phase++)
        {
            if (row[phase] < Negligible)
                continue;
            double leaving = time.Rates[phase] / rate;
            next[phase] += row[phase] * (1 - leaving);
            foreach (var move in time.Moves[phase])
                next[move.To == PhaseType.End ? time.Count : move.To] += row[phase] * leaving * move.Probability;
        }

        return next;
    }

    /// <summary>A row after a time in which so many steps, at most one, are expected.</summary>
    private double[] Advance(double[] row, double steps, int terms)
    {
        double[] sum = new double[row.Length];
        double chance = Math.Exp(-steps);
        for (int count = 1; count <= terms; count++, row = Step(row))
        {
            FixedOrderSums.AddScaled(sum, row, chance);
            chance *= steps / count;
        }

        return sum;
    }

    private Sides BySquaring(double at)
    {
        double steps = rate * at;
        if (steps <= 4 * TaylorTerms)
            return BySteps(at);
        double most = Math.Pow(2, MostSquarings) - 1;
        double[] row = Advance(start, steps < most ? steps % 1 : 0, TaylorTerms);
        for (long whole = (long)Math.Min(steps, most), bit = 0; whole > 0; whole /= 2, bit++)
            row = whole % 2 == 1 ? row * Square((int)bit) : row;
        var sides = SidesOf(row);
        return steps < most || sides.Beyond < 1e-20
            ? sides
            : throw new NoAnswerException("the rates lie too far apart");
    }

    /// <summary>The chances of moves in the time of 2 to the power <paramref name="bit"/> steps.</summary>
    private RateMatrix Square(int bit)
    {
        if (squares.Count == 0)
        {
            var first = RateMatrix.Identity(start.Length);
            for (int phase = 0; phase < time.Count; phase++)
                Advance(first.Row(phase).ToArray(), 1, TaylorTerms).CopyTo(first.Row(phase));
            squares.Add(first);
        }

        while (squares.Count <= bit)
        {
            cancellation.ThrowIfCancellationRequested();
            squares.Add(squares[^1] * squares[^1]);
        }

        return squares[bit];
    }

    private Sides BySteps(double at)
    {
        double steps = rate * at;
        double reach = steps + (12 * Math.Sqrt(steps)) + 200;
        while (afterSteps.Count <= reach && afterSteps is not [.., { Beyond: < 1e-40 }])
        {
            cancellation.ThrowIfCancellationRequested();
            if (afterSteps.Count * workOfStep > MostStepWork)
                throw new NoAnswerException("it takes too much work");
            afterSteps.Add(SidesOf(stepped));
            stepped = Step(stepped);
        }

        var counts = new StageCounts(1, 0, steps);
        int last = (int)Math.Min(reach, afterSteps.Count - 1);
        double[] chances = counts.UpTo(last);
        double fewer = chances.Take(last).Sum();
        chances[last] = fewer < 0.5 ? 1 - fewer : chances[last] * counts.TailOverTerm(last);
        return chances.Zip(afterSteps).Aggregate(default(Sides), (sum, term) => sum + (term.First * term.Second));
    }
}

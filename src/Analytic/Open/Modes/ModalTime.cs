using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// A time as a linear system on modes: functions of its progress that are orthonormal over the time spent in it.
/// Modes act as phases do, but their rates may have either sign. See docs/derivations/spectral.md.
/// </summary>
/// <param name="Rates">The generator, with its diagonal.</param>
/// <param name="Unit">The constant function 1. Its squared length is the mean.</param>
internal sealed record ModalTime(RateMatrix Rates, double[] Unit)
{
    public const int MostModes = 20;

    private const int MostBeforeReducing = 64;

    /// <summary>A function with no more than this part outside the modes adds no new one.</summary>
    private const double Spanned = 1e-7;

    /// <summary>The rates, in units of one over the mean, at which the transform is matched in turn.</summary>
    private static readonly double[] Paces = [1, 3, 0.3];

    public int Count => Unit.Length;

    public double Mean => Dot(Unit, Unit);

    public double[] Starts => field ??= [.. (Unit * Rates).Select(rate => -rate)];

    public double[] Ends => field ??= [.. (Rates * Unit).Select(rate => -rate)];

    /// <summary>The modes of a time, the constant first and the others by falling importance.</summary>
    /// <exception cref="NoAnswerException">They miss the variance.</exception>
    public static ModalTime Of(Distribution time, CancellationToken cancellation)
    {
        var modes = Detailed(time, time.Mean, cancellation).Reduced(time.Scv);
        double secondMoment = 2 * Dot(modes.Unit, modes.Resolvent(0) * modes.Unit);
        if (!(Math.Abs((secondMoment / time.Mean / time.Mean / (1 + time.Scv)) - 1) < 1e-3))
            throw new NoAnswerException("the tail of a time is too heavy for its modes to hold the variance");
        return modes;
    }

    private static ModalTime Detailed(Distribution time, double wholeMean, CancellationToken cancellation)
    {
        const double Instant = 1e-7;
        cancellation.ThrowIfCancellationRequested();
        ModalTime OfPart(Distribution part) => Detailed(part, wholeMean, cancellation);
        if (time.Mean == 0)
            return OfPhases(PhaseType.Erlang(1, 1 / (Instant * wholeMean)));
        if (PhaseType.Of(time, _ => null) is { Count: <= MostBeforeReducing } phases)
            return OfPhases(phases);
        return time switch
        {
            Coxian coxian => OfPart(coxian.AsMixture),
            Sum { IsConstant: false } sum => sum.Parts.Select(OfPart).Aggregate((a, b) => Join(a, b, inTurn: true)),
            Mixture { IsConstant: false } mixture => mixture
                .Parts.Zip(mixture.Probabilities)
                .Where(branch => branch.Second > 0)
                .Select(branch => OfPart(branch.First).WithChance(branch.Second))
                .Aggregate((a, b) => Join(a, b, inTurn: false)),
            _ => AgePolynomials.Of(time, cancellation),
        };
    }

    /// <summary>A phase is a mode once it is divided by the root of the mean time spent in it.</summary>
    private static ModalTime OfPhases(PhaseType time)
    {
        var alone = new BusyServers(time, 1);
        var moves = alone.Moves(1);
        double[] spent = (alone.Starts(0) * moves.TimesBeforeLeaving(alone.Ends(1).RowSums())).Row(0).ToArray();
        int[] used = [.. Enumerable.Range(0, time.Count).Where(phase => spent[phase] > 0)];
        double Rate(int from, int to) =>
            (moves[from, to] * Math.Sqrt(spent[from] / spent[to])) - (from == to ? time.Rates[from] : 0);
        var rates = RateMatrix.Of(used.Length, used.Length, (from, to) => Rate(used[from], used[to]));
        return new(rates, [.. used.Select(phase => Math.Sqrt(spent[phase]))]);
    }

    /// <summary>Two times one after the other, or two branches side by side.</summary>
    private static ModalTime Join(ModalTime first, ModalTime second, bool inTurn)
    {
        int split = first.Count;
        double Rate(int from, int to) =>
            (from < split, to < split) switch
            {
                (true, true) => first.Rates[from, to],
                (false, false) => second.Rates[from - split, to - split],
                (true, false) when inTurn => first.Ends[from] * second.Starts[to - split],
                _ => 0,
            };
        int count = split + second.Count;
        var joined = new ModalTime(RateMatrix.Of(count, count, Rate), [.. first.Unit, .. second.Unit]);
        return count > MostBeforeReducing ? joined.Reduced(scv: 1) : joined;
    }

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    private static double[] Times(double[] values, double factor) => [.. values.Select(value => value * factor)];

    private ModalTime WithChance(double chance) => new(Rates, Times(Unit, Math.Sqrt(chance)));

    private RateMatrix Resolvent(double pace) =>
        SignedMatrices.MinusInverse(Rates + RateMatrix.Of(Count, Count, (from, to) => from == to ? -pace : 0));

    /// <summary>
    /// Projects on the constant, the mean of the time that is left, and its transforms: Ruhe's rational Krylov space.
    /// A regular time is best described by its moments, so its paces are low.
    /// </summary>
    private ModalTime Reduced(double scv)
    {
        double scale = Math.Min(1, 0.1 + scv) / Mean;
        RateMatrix[] resolvents = [.. Paces.Select(pace => Resolvent(pace * scale))];
        List<double[]> basis = [Times(Unit, 1 / Math.Sqrt(Mean))];
        while (basis.Count < Math.Min(Count, MostModes))
        {
            double[] next =
                (basis.Count == 1 ? Resolvent(0) : resolvents[(basis.Count - 2) % Paces.Length]) * basis[^1];
            double whole = Math.Sqrt(Dot(next, next));

            // A second pass removes what rounding leaves of the first.
            foreach (double[] mode in basis.Concat(basis))
                FixedOrderSums.AddScaled(next, mode, -Dot(next, mode));
            double outside = Math.Sqrt(Dot(next, next));
            if (!(outside > Spanned * whole))
                break;
            basis.Add(Times(next, 1 / outside));
        }

        double[][] moved = [.. basis.Select(mode => mode * Rates)];
        var rates = RateMatrix.Of(basis.Count, basis.Count, (from, to) => Dot(moved[from], basis[to]));
        return new(rates, [Math.Sqrt(Mean), .. new double[basis.Count - 1]]);
    }
}

namespace Sojourn.Analytic;

/// <summary>
/// Fits a few Coxian phases to a time's Laplace transform, over the time scales that matter to a short queue. The mean
/// is kept exactly. A fit can also be made with a multiple of its own error, so that the error can be extrapolated
/// away.
/// </summary>
internal sealed class TransformFit
{
    /// <summary>Up to this scv, a time is fitted by its mean and variance alone.</summary>
    private const double RegularScv = 0.26;

    private const int MostFreePhases = 8;

    /// <summary>Where the transform is compared, in units of one over the mean.</summary>
    private static readonly double[] Points = [.. Enumerable.Range(-7, 10).Select(power => Math.Pow(2, power))];

    private readonly HoldingTime time;
    private readonly double closeEnough;
    private readonly double[] wanted;
    private readonly double[] weights;
    private readonly Dictionary<int, StagedTime> unitFits = [];

    /// <param name="time">The time.</param>
    /// <param name="closeEnough">The misfit at which no more phases are added.</param>
    public TransformFit(HoldingTime time, double closeEnough)
    {
        this.time = time;
        this.closeEnough = closeEnough;
        wanted = [.. Points.Select(s => ResidualLife(time.Laplace(s / time.Mean), s))];
        weights = [.. wanted.Select(value => 1 / (1.1 - value))];
    }

    /// <summary>
    /// Whether it is fitted by mean and variance, so that too few phases err only by adding variance.
    /// </summary>
    public bool IsRegular => time.Scv <= RegularScv;

    /// <summary>What <see cref="Exaggerated"/> adds to the scv of a regular time with each multiple.</summary>
    public double ExcessScv(int phases) => IsRegular && phases > 1 ? Math.Max(0, (1.0 / phases) - time.Scv) : 0;

    /// <summary>The shortest fit that is close enough, or else the best of the longest that is allowed.</summary>
    public StagedTime Within(int phases) => UnitWithin(phases).WithMean(time.Mean);

    /// <summary>The next number of phases that gives a better fit; the same number if there is none.</summary>
    public int NextLength(int phases)
    {
        if (IsRegular)
            return UnitWithin(phases + Math.Max(1, phases / 4)).Count;
        var longer = Enumerable.Range(phases + 1, MostFreePhases).Select(more => UnitWithin(more).Count);
        return longer.FirstOrDefault(count => count > phases, phases);
    }

    /// <summary>
    /// The weighted distance of that fit's transform from the time's; about half of any excess in scv.
    /// </summary>
    public double Misfit(int phases) => Distance(UnitWithin(phases), wanted);

    /// <summary>
    /// A fit that is a multiple as far from the time as <see cref="Within"/> is, in the same direction.
    /// </summary>
    public StagedTime Exaggerated(int phases, double multiple)
    {
        var fit = UnitWithin(phases);
        if (fit.Count == 1 || Distance(fit, wanted) <= closeEnough)
            return fit.WithMean(time.Mean);
        if (IsRegular)
        {
            double scv = double.Lerp(time.Scv, Math.Max(time.Scv, 1.0 / phases), multiple);
            return StagedTime.MixedErlang(time.Mean, Math.Min(1, scv));
        }

        double[] target =
        [
            .. Points.Select((s, i) => double.Lerp(wanted[i], ResidualLife(fit.Laplace(s), s), multiple)),
        ];
        return Best(Starts(fit.Count).Prepend(fit), target).WithMean(time.Mean);
    }

    /// <summary>The transform of the residual life of a time of mean 1, whose slope at 0 gives the variance.</summary>
    private static double ResidualLife(double laplace, double s) => (1 - laplace) / s;

    /// <summary>Logarithms of the rates and log-odds of the exits, so that every value is a valid time.</summary>
    private static double[] Encode(StagedTime fit)
    {
        var exits = fit.Exits.SkipLast(1).Select(exit => Math.Clamp(exit, 0.01, 0.9999));
        return [.. fit.Rates.Select(rate => Math.Log(rate)), .. exits.Select(exit => Math.Log(exit / (1 - exit)))];
    }

    private static StagedTime Decode(double[] code)
    {
        int count = (code.Length + 1) / 2;
        double[] rates = new double[count];
        double[] exits = new double[count];
        for (int phase = 0; phase < count; phase++)
        {
            rates[phase] = Math.Exp(Math.Clamp(code[phase], -7, 6));
            exits[phase] = phase + 1 < count ? 1 / (1 + Math.Exp(-Math.Min(code[count + phase], 20))) : 1;
        }

        return new StagedTime(rates, exits);
    }

    private static StagedTime WithoutRareExits(StagedTime fit) =>
        (fit with { Exits = [.. fit.Exits.Select(exit => exit < 1e-4 ? 0 : exit)] }).WithMean(1);

    private static StagedTime BodyAndTail(int bodyPhases, int tailPhases, double tail, double shareOfTail)
    {
        double[] exits = new double[bodyPhases + tailPhases];
        exits[bodyPhases - 1] = 1 - (shareOfTail / tail);
        exits[^1] = 1;
        var body = Enumerable.Repeat(bodyPhases / (1 - shareOfTail), bodyPhases);
        return new([.. body, .. Enumerable.Repeat(tailPhases / tail, tailPhases)], exits);
    }

    private StagedTime UnitWithin(int phases)
    {
        if (IsRegular || phases == 1)
            return StagedTime.MixedErlang(1, phases == 1 ? 1 : Math.Max(time.Scv, 1.0 / phases));
        phases = Math.Min(phases, MostFreePhases);
        if (unitFits.TryGetValue(phases, out var known))
            return known;
        var shorter = UnitWithin(phases - 1);
        double misfit = Distance(shorter, wanted);
        if (misfit <= closeEnough)
            return unitFits[phases] = shorter;
        var longer = Best(Starts(phases), wanted);
        return unitFits[phases] = Distance(longer, wanted) < 0.9 * misfit ? longer : shorter;
    }

    /// <summary>An Erlang time, Erlang bodies with a short or a long tail, and phases that grow ever longer.</summary>
    private IEnumerable<StagedTime> Starts(int phases)
    {
        int[] all = [.. Enumerable.Range(0, phases)];
        int last = phases - 1;
        double tail = Math.Clamp(2 * time.Scv, 1, 100);
        yield return StagedTime.MixedErlang(1, 1.0 / phases);
        yield return BodyAndTail(last, 1, tail, shareOfTail: 0.25);
        if (phases > 2)
            yield return BodyAndTail(phases / 2, phases - (phases / 2), tail, shareOfTail: 0.6);
        yield return new(
            [.. all.Select(phase => 4 * Math.Pow(4 * tail, -(double)phase / last))],
            [.. all.Select(phase => phase == last ? 1 : 0.6)]
        );
    }

    private StagedTime Best(IEnumerable<StagedTime> starts, double[] target)
    {
        // The last term holds the mean near 1, which the others do not depend on.
        double[] Penalised(double[] code)
        {
            var fit = Decode(code);
            return [.. Misses(fit, target), 0.01 * Math.Log(fit.Mean)];
        }

        return starts
            .Select(start => WithoutRareExits(Decode(DampedLeastSquares.Minimise(Penalised, Encode(start)))))
            .MinBy(fit => Distance(fit, target))!;
    }

    private double[] Misses(StagedTime fit, double[] target)
    {
        double mean = fit.Mean;
        double[] misses = new double[Points.Length];
        for (int i = 0; i < misses.Length; i++)
            misses[i] = weights[i] * (ResidualLife(fit.Laplace(Points[i] / mean), Points[i]) - target[i]);
        return misses;
    }

    private double Distance(StagedTime fit, double[] target) =>
        Math.Sqrt(Misses(fit, target).Average(miss => miss * miss));
}

using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>A distribution in the shape of a model file, with the numbers that read back to the same bits.</summary>
internal static class DistributionTree
{
    public static Tree Of(Distribution time) =>
        time switch
        {
            Exponential exponential when WasGivenByRate(exponential) => Typed(
                "exponential",
                ("rate", exponential.Rate)
            ),
            Exponential => Typed("exponential", ("mean", time.Mean)),
            Deterministic => Typed("deterministic", ("value", time.Mean)),
            Uniform uniform => Typed("uniform", ("min", uniform.Min), ("max", uniform.Max)),
            Triangular peaked => Typed("triangular", ("min", peaked.Min), ("mode", peaked.Mode), ("max", peaked.Max)),
            Gamma gamma => OfGamma(gamma),
            Lognormal => Typed("lognormal", ("mean", time.Mean), ("scv", time.Scv)),
            Weibull => Typed("weibull", ("mean", time.Mean), ("scv", time.Scv)),
            Pareto pareto => Typed("pareto", ("shape", pareto.Shape), ("minimum", pareto.Minimum)),
            PositiveNormal normal => Typed("normal", ("mean", normal.Location), ("standard_deviation", normal.Spread)),
            Coxian coxian => Typed("coxian", ("rates", coxian.Rates), ("exit_probabilities", coxian.ExitProbabilities)),
            PhaseTypeDistribution phased => Typed(
                "phase_type",
                ("start", phased.Start),
                ("generator", phased.Generator)
            ),
            Sum sum => Typed("sum", ("parts", sum.Parts.Select(Of).ToArray())),
            Mixture mixture => OfMixture(mixture),
            Empirical empirical => Typed("empirical", ("values", empirical.Values)),
            ReplayedTrace trace => Typed("trace", ("values", trace.Values)),
            MarkovArrivals { IsModulatedPoisson: true } modulated => OfModulated(modulated),
            MarkovArrivals map => Typed("map", ("d0", map.D0), ("d1", map.D1)),
            Saturated => Typed("saturated"),
            _ => throw new ArgumentException($"Unknown distribution {time.GetType().Name}.", nameof(time)),
        };

    private static bool RateGivesMean(Exponential time) => 1 / time.Rate == time.Mean;

    private static bool MeanGivesRate(Exponential time) => 1 / time.Mean == time.Rate;

    /// <summary>
    /// One of rate and mean is the other's rounded reciprocal. If either may be, the shorter was given.
    /// </summary>
    private static bool WasGivenByRate(Exponential time)
    {
        if (!RateGivesMean(time))
            return false;
        if (!MeanGivesRate(time) || time.Rate == 0)
            return true;
        return Cells.Number(time.Rate).Length < Cells.Number(time.Mean).Length;
    }

    private static Tree OfGamma(Gamma gamma) =>
        gamma.Phases is int phases and <= Limits.WholeNumber
            ? Typed("erlang", ("phases", phases), ("mean", gamma.Mean))
            : Typed("gamma", ("mean", gamma.Mean), ("scv", ScvThatGives(gamma.Shape)));

    private static double ScvThatGives(double shape)
    {
        double nearest = 1 / shape;
        double[] candidates = [nearest, Math.BitIncrement(nearest), Math.BitDecrement(nearest)];
        var exact = candidates.Where(scv => 1 / scv == shape);
        return exact.OrderBy(scv => Cells.Number(scv).Length).FirstOrDefault(nearest);
    }

    private static Tree OfMixture(Mixture mixture)
    {
        (string, object?) probabilities = ("probabilities", mixture.Probabilities);
        Exponential[] branches = [.. mixture.Parts.OfType<Exponential>()];
        bool isHyperexponential = branches.Length == mixture.Parts.Count;
        if (isHyperexponential && branches.All(MeanGivesRate))
            return Typed("hyperexponential", probabilities, ("means", branches.Select(time => time.Mean).ToArray()));
        if (isHyperexponential && branches.All(RateGivesMean))
            return Typed("hyperexponential", probabilities, ("rates", branches.Select(time => time.Rate).ToArray()));
        return Typed("mixture", probabilities, ("parts", mixture.Parts.Select(Of).ToArray()));
    }

    private static Tree OfModulated(MarkovArrivals process)
    {
        double[] rates = [.. process.D1.Select((row, state) => row[state])];
        var switching = process.D0.Select((row, from) => row.Select((rate, to) => to == from ? 0 : rate).ToArray());
        return Typed("mmpp", ("rates", rates), ("switching", switching.ToArray()));
    }

    private static Tree Typed(string type, params (string Key, object? Value)[] values) =>
        new([("type", type), .. values]);
}

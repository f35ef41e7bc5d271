using MathNet.Numerics;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The families that are not mixtures, each started from the moments of some times.</summary>
internal sealed class PlainFamilies
{
    private readonly double mean;
    private readonly double deviation;
    private readonly double meanLog;
    private readonly double deviationLog;

    /// <summary>A distribution must begin below the first, and end above the second.</summary>
    private readonly (double Low, double High) inner;

    /// <summary>About how far the true ends lie beyond those.</summary>
    private readonly double slack;

    public PlainFamilies(TimeGroup[] groups, double step)
    {
        double count = groups.Sum(group => group.Count);
        double Average(Func<double, double> of) =>
            groups.Sum(group => group.Count * of(group.Mean > 0 ? group.Mean : group.Upper / 2)) / count;
        mean = Average(time => time);
        deviation = Math.Max(Math.Sqrt(Average(time => (time - mean) * (time - mean))), (step / 4) + (1e-9 * mean));
        meanLog = Average(Math.Log);
        deviationLog = Math.Sqrt(Average(time => Math.Pow(Math.Log(time) - meanLog, 2)));
        deviationLog = Math.Max(deviationLog, Math.Min(0.1, deviation / mean / 2));
        inner = (groups[0].Upper, Math.Max(groups[0].Upper, groups[^1].Lower));
        slack = step + (deviation / count);
    }

    public TimeFamily[] All =>
        [
            new("exponential", 1, x => Exponential.WithMean(mean * Math.Exp(x[0]))),
            new("gamma", 2, x => Gamma.WithMeanScv(Mean(x[0]), Scv * Math.Exp(x[1]))),
            new("lognormal", 2, LognormalOf),
            new("weibull", 2, WeibullOf),
            new("normal", 2, x => new PositiveNormal(Math.Max(0, mean + (deviation * x[0])), Deviation(x[1]))),
            new("uniform", 2, x => new Uniform(Start(slack, x[0]), inner.High + (slack * Math.Exp(x[1])))),
            new("triangular", 3, TriangularOf),
            new("pareto", 2, ParetoOf),
            new("coxian", 3, CoxianOf),
            new("shifted exponential", 2, x => Shifted(Start(slack, x[0]), x[1], Exponential.WithMean)),
            new("shifted gamma", 3, x => ShiftedWithScv(x, (rest, scv) => Gamma.WithMeanScv(rest, Math.Min(1, scv)))),
            new("shifted lognormal", 3, x => ShiftedWithScv(x, Lognormal.WithMeanScv)),
        ];

    private double Scv => deviation * deviation / (mean * mean);

    public TimeFamily Erlang(int phases) => new("erlang", 1, x => Gamma.Erlang(phases, Mean(x[0])), WholeNumbers: 1);

    private double Mean(double x) => mean * Math.Exp(x * Math.Min(1, deviation / mean));

    private double Deviation(double x) => deviation * Math.Exp(x);

    private double Start(double distance, double x) => Math.Max(0, inner.Low - (distance * Math.Exp(x)));

    private Lognormal LognormalOf(double[] x)
    {
        double sigma = Math.Min(deviationLog * Math.Exp(x[1]), 10);
        double mu = meanLog + (Math.Min(deviationLog, 5) * x[0]);
        return Lognormal.WithMeanScv(Math.Exp(mu + (sigma * sigma / 2)), SpecialFunctions.Expm1(sigma * sigma));
    }

    /// <summary>The log of a Weibull time has the deviation pi / (shape * sqrt 6).</summary>
    private Weibull WeibullOf(double[] x)
    {
        double shape = Math.Clamp(Math.PI / Math.Sqrt(6) / deviationLog * Math.Exp(x[1]), 0.07, 1_000);
        double scale = Math.Exp(meanLog + ((Constants.EulerMascheroni + x[0]) / shape));
        return Weibull.WithMeanScv(scale * SpecialFunctions.Gamma(1 + (1 / shape)), Weibull.ScvOf(shape));
    }

    private Triangular TriangularOf(double[] x)
    {
        double reach = Math.Sqrt(slack * deviation);
        double min = Start(reach, x[0]);
        double max = inner.High + (reach * Math.Exp(x[1]));
        double mode = (3 * mean) - inner.Low - inner.High;
        double first = Math.Clamp(mode, inner.Low, inner.High);
        return new Triangular(min, Math.Clamp(first + (deviation * x[2]), min, max), max);
    }

    private Pareto ParetoOf(double[] x)
    {
        const double LeastShape = 1.01;
        double minimum = inner.Low / (1 + (Math.Min(1, slack / inner.Low) * Math.Exp(x[0])));
        double shape = 1 / Math.Max(meanLog - Math.Log(inner.Low), deviationLog / 2);
        return new Pareto(LeastShape + (Math.Max(0.1, shape - LeastShape) * Math.Exp(x[1])), minimum);
    }

    /// <summary>The start has the times' two moments: half of the mean in each phase.</summary>
    private Coxian CoxianOf(double[] x)
    {
        double firstChance = 1 / (2 * Math.Max(Scv, 0.55));
        double goesOn = SpecialFunctions.Logistic(SpecialFunctions.Logit(firstChance) + x[0]);
        double inFirst = SpecialFunctions.Logistic(x[1]);
        double whole = Mean(x[2]);
        return new Coxian([1 / (whole * inFirst), goesOn / (whole * (1 - inFirst))], [1 - goesOn]);
    }

    private Sum Shifted(double shift, double x, Func<double, Distribution> withMean) =>
        new(new Deterministic(shift), withMean(Math.Max(Mean(x) - shift, 1e-3 * deviation)));

    private Sum ShiftedWithScv(double[] x, Func<double, double, Distribution> withMeanScv) =>
        Shifted(Start(Math.Min(inner.Low / 2, deviation / 4), x[0]), x[1], rest =>
            withMeanScv(rest, Math.Pow(Deviation(x[2] / 2) / rest, 2))
        );
}

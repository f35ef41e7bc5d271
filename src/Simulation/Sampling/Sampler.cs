using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Draws from one distribution. It holds no state, so all replications share it.</summary>
internal sealed class Sampler
{
    private readonly Shape shape;
    private readonly double first;
    private readonly double second;
    private readonly double third;
    private readonly double fourth;
    private readonly double[] values = [];
    private readonly Sampler[] parts = [];
    private readonly AliasTable? choice;

    public Sampler(Distribution time)
    {
        switch (time is Coxian coxian ? coxian.AsMixture : time)
        {
            case { IsExponential: true }:
                (shape, first) = (Shape.Exponential, time.Mean);
                break;
            case { IsConstant: true }:
                (shape, first) = (Shape.Constant, time.Mean);
                break;
            case Uniform uniform:
                (shape, first, second) = (Shape.Uniform, uniform.Min, uniform.Max);
                break;
            case Gamma { Phases: <= 3 } erlang:
                (shape, first, second) = (Shape.Erlang, erlang.Scale, erlang.Shape);
                break;
            case Gamma gamma:
                (shape, first, second) = (
                    Shape.Gamma,
                    gamma.Scale,
                    gamma.Shape + (gamma.Shape < 1 ? 1 : 0) - (1.0 / 3)
                );
                (third, fourth) = (1 / Math.Sqrt(9 * second), gamma.Shape < 1 ? 1 / gamma.Shape : 0);
                break;
            case Lognormal lognormal:
                (shape, first, second) = (Shape.Lognormal, lognormal.Mu, lognormal.Sigma);
                break;
            case Weibull weibull:
                (shape, first, second) = (Shape.Weibull, weibull.Scale, 1 / weibull.Shape);
                break;
            case Pareto pareto:
                (shape, first, second) = (Shape.Pareto, pareto.Minimum, 1 / pareto.Shape);
                break;
            case PositiveNormal normal:
                (shape, first, second) = (Shape.PositiveNormal, normal.Location, normal.Spread);
                break;
            case Empirical empirical:
                (shape, values) = (Shape.Empirical, [.. empirical.Values]);
                break;
            case Sum sum:
                (shape, parts) = (Shape.Sum, [.. sum.Parts.Select(part => new Sampler(part))]);
                break;
            case Mixture mixture:
                (shape, parts, choice) = (
                    Shape.Mixture,
                    [.. mixture.Parts.Select(part => new Sampler(part))],
                    new AliasTable(mixture.Probabilities)
                );
                break;
            default:
                throw new NotSupportedException($"No sampler for {time.GetType().Name}.");
        }
    }

    private enum Shape
    {
        Exponential,
        Constant,
        Uniform,
        Erlang,
        Gamma,
        Lognormal,
        Weibull,
        Pareto,
        PositiveNormal,
        Empirical,
        Sum,
        Mixture,
    }

    /// <summary>Fills a block with times, rounded to the nearest tick of the clock.</summary>
    public void Fill(Span<long> ticks, double ticksPerUnit, ref RandomStream random)
    {
        if (shape == Shape.Exponential)
        {
            double mean = first * ticksPerUnit;
            foreach (ref long tick in ticks)
                tick = double.ConvertToIntegerNative<long>((mean * Ziggurat.Exponential(ref random)) + 0.5);
            return;
        }

        foreach (ref long tick in ticks)
            tick = TimeScale.Round(Draw(ref random) * ticksPerUnit);
    }

    public double Draw(ref RandomStream random) =>
        shape switch
        {
            Shape.Exponential => first * Ziggurat.Exponential(ref random),
            Shape.Constant => first,
            Shape.Uniform => double.Lerp(first, second, random.NextUniform()),
            Shape.Erlang => first
                * (
                    Ziggurat.Exponential(ref random)
                    + Ziggurat.Exponential(ref random)
                    + (second == 3 ? Ziggurat.Exponential(ref random) : 0)
                ),
            Shape.Gamma => first * DrawGamma(ref random),
            Shape.Lognormal => Math.Exp(first + (second * Ziggurat.Normal(ref random))),
            Shape.Weibull => first * Math.Pow(Ziggurat.Exponential(ref random), second),
            Shape.Pareto => first * Math.Exp(second * Ziggurat.Exponential(ref random)),
            Shape.PositiveNormal => DrawPositiveNormal(ref random),
            Shape.Empirical => values[random.NextIndex(values.Length)],
            Shape.Sum => DrawSum(ref random),
            _ => parts[choice!.Draw(ref random)].Draw(ref random),
        };

    /// <summary>Marsaglia and Tsang's method. A shape below 1 is drawn one higher and shrunk by a power of a uniform.</summary>
    private double DrawGamma(ref RandomStream random)
    {
        while (true)
        {
            double normal = Ziggurat.Normal(ref random);
            double root = 1 + (third * normal);
            if (root <= 0)
                continue;
            double cube = root * root * root,
                square = normal * normal,
                uniform = random.NextUniform();
            if (
                uniform < 1 - (0.0331 * square * square)
                || Math.Log(uniform) < (square / 2) + (second * (1 - cube + Math.Log(cube)))
            )
                return second * cube * (fourth == 0 ? 1 : Math.Exp(-fourth * Ziggurat.Exponential(ref random)));
        }
    }

    private double DrawPositiveNormal(ref RandomStream random)
    {
        double time;
        do
        {
            time = first + (second * Ziggurat.Normal(ref random));
        } while (time <= 0);
        return time;
    }

    private double DrawSum(ref RandomStream random)
    {
        double total = 0;
        foreach (var part in parts)
            total += part.Draw(ref random);
        return total;
    }
}

using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Draws from one distribution. It holds no state, so all replications share it.</summary>
internal abstract class Sampler
{
    public static Sampler For(Distribution time) =>
        (time is Coxian coxian ? coxian.AsMixture : time) switch
        {
            MarkovArrivals process => new PhaseWalk(process),
            { IsExponential: true } => new ExponentialSampler(time.Mean),
            { IsConstant: true } => new ConstantSampler(time.Mean),
            Uniform uniform => new UniformSampler(uniform.Min, uniform.Max),
            Triangular triangular => new TriangularSampler(triangular),
            PhaseTypeDistribution phased => new PhaseTypeSampler(phased),
            Gamma { Phases: <= 3 } erlang => new ErlangSampler((int)erlang.Shape, erlang.Scale),
            Gamma gamma => new GammaSampler(gamma.Shape, gamma.Scale),
            Lognormal lognormal => new LognormalSampler(lognormal.Mu, lognormal.Sigma),
            Weibull weibull => new WeibullSampler(weibull.Scale, 1 / weibull.Shape),
            Pareto pareto => new ParetoSampler(pareto.Minimum, 1 / pareto.Shape),
            PositiveNormal normal => new PositiveNormalSampler(normal.Location, normal.Spread),
            Empirical empirical => new EmpiricalSampler([.. empirical.Values]),
            ReplayedTrace trace => new TraceReader(trace.Values),
            Sum sum => new SumSampler([.. sum.Parts.Select(For)]),
            Mixture mixture => new MixtureSampler([.. mixture.Parts.Select(For)], new(mixture.Probabilities)),
            _ => throw new NotSupportedException($"No sampler for {time.GetType().Name}."),
        };

    public abstract double Draw(ref RandomStream random);

    /// <summary>Fills a block with times, rounded to the nearest tick of the clock.</summary>
    public virtual void Fill(Span<long> ticks, double ticksPerUnit, ref RandomStream random)
    {
        foreach (ref long tick in ticks)
            tick = TimeScale.Round(Draw(ref random) * ticksPerUnit);
    }

    private sealed class ExponentialSampler(double mean) : Sampler
    {
        public override double Draw(ref RandomStream random) => mean * Ziggurat.Exponential(ref random);

        public override void Fill(Span<long> ticks, double ticksPerUnit, ref RandomStream random) =>
            Ziggurat.FillExponential(ticks, mean * ticksPerUnit, ref random);
    }

    private sealed class ConstantSampler(double value) : Sampler
    {
        public override double Draw(ref RandomStream random) => value;
    }

    private sealed class UniformSampler(double min, double max) : Sampler
    {
        public override double Draw(ref RandomStream random) => double.Lerp(min, max, random.NextUniform());
    }

    private sealed class TriangularSampler(Triangular time) : Sampler
    {
        public override double Draw(ref RandomStream random) => time.Exceeded(random.NextUniform());
    }

    /// <summary>For two or three phases, where adding them up is quicker than a gamma draw.</summary>
    private sealed class ErlangSampler(int phases, double scale) : Sampler
    {
        public override double Draw(ref RandomStream random)
        {
            double total = Ziggurat.Exponential(ref random) + Ziggurat.Exponential(ref random);
            if (phases == 3)
                total += Ziggurat.Exponential(ref random);
            return scale * total;
        }
    }

    private sealed class LognormalSampler(double mu, double sigma) : Sampler
    {
        public override double Draw(ref RandomStream random) => Math.Exp(mu + (sigma * Ziggurat.Normal(ref random)));
    }

    private sealed class WeibullSampler(double scale, double inverseShape) : Sampler
    {
        public override double Draw(ref RandomStream random) =>
            scale * Math.Pow(Ziggurat.Exponential(ref random), inverseShape);
    }

    private sealed class ParetoSampler(double minimum, double inverseShape) : Sampler
    {
        public override double Draw(ref RandomStream random) =>
            minimum * Math.Exp(inverseShape * Ziggurat.Exponential(ref random));
    }

    private sealed class PositiveNormalSampler(double location, double spread) : Sampler
    {
        public override double Draw(ref RandomStream random)
        {
            while (true)
            {
                double time = location + (spread * Ziggurat.Normal(ref random));
                if (time > 0)
                    return time;
            }
        }
    }

    private sealed class EmpiricalSampler(double[] values) : Sampler
    {
        public override double Draw(ref RandomStream random) => values[random.NextIndex(values.Length)];
    }

    private sealed class SumSampler(Sampler[] parts) : Sampler
    {
        public override double Draw(ref RandomStream random)
        {
            double total = 0;
            foreach (var part in parts)
                total += part.Draw(ref random);
            return total;
        }
    }

    private sealed class MixtureSampler(Sampler[] parts, AliasTable choice) : Sampler
    {
        public override double Draw(ref RandomStream random) => parts[choice.Draw(ref random)].Draw(ref random);
    }
}

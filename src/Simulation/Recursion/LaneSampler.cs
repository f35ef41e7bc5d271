using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Draws from one distribution in every lane at once. It holds no state.</summary>
internal abstract class LaneSampler
{
    /// <summary>Up to this many phases, one logarithm of a product is quicker than a gamma draw.</summary>
    private const int MostPhases = 10;

    /// <summary>Every part of a mixture is drawn in every lane, so one of many parts is drawn lane by lane.</summary>
    private const int MostParts = 8;

    public static LaneSampler For(Distribution time) =>
        (time is Coxian coxian ? coxian.AsMixture : time) switch
        {
            { IsExponential: true } => new ErlangLanes(1, time.Mean),
            { IsConstant: true } => new ConstantLanes(time.Mean),
            Uniform uniform => new UniformLanes(uniform.Min, uniform.Max - uniform.Min),
            Gamma { Phases: <= MostPhases } erlang => new ErlangLanes((int)erlang.Shape, erlang.Scale),
            Gamma gamma => new GammaLanes(gamma.Shape, gamma.Scale),
            Lognormal lognormal => new LognormalLanes(lognormal.Mu, lognormal.Sigma),
            Weibull weibull => new WeibullLanes(weibull.Scale, 1 / weibull.Shape),
            Pareto pareto => new ParetoLanes(pareto.Minimum, 1 / pareto.Shape),
            Sum sum => new SumLanes([.. sum.Parts.Select(For)]),
            Mixture { Parts.Count: <= MostParts } mixture => OfMixture(mixture),
            _ => new LaneByLane(Sampler.For(time)),
        };

    public abstract Lanes Draw(LaneRandom random);

    private static LaneSampler OfMixture(Mixture mixture)
    {
        double[] chances = [.. mixture.Probabilities];
        if (!mixture.Parts.All(part => part.IsExponential))
            return new MixtureLanes([.. mixture.Parts.Select(For)], chances);
        return new HyperexponentialLanes([.. mixture.Parts.Select(part => part.Mean)], chances);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes UnitExponential(LaneRandom random) => -LaneMath.Log(random.NextUniform());

    /// <summary>The method of Box and Muller. Half a turn gives the sine all of its values.</summary>
    [MethodImpl(Lane.Hot)]
    private static Lanes UnitNormal(LaneRandom random)
    {
        var radius = Vector512.Sqrt(2 * UnitExponential(random));
        return radius * LaneMath.Sin(Math.PI * (random.NextUniform() - Vector512.Create(0.5)));
    }

    private sealed class ConstantLanes(double value) : LaneSampler
    {
        [MethodImpl(Lane.Hot)]
        public override Lanes Draw(LaneRandom random) => Vector512.Create(value);
    }

    private sealed class UniformLanes(double min, double range) : LaneSampler
    {
        [MethodImpl(Lane.Hot)]
        public override Lanes Draw(LaneRandom random) => Vector512.Create(min) + (range * random.NextUniform());
    }

    private sealed class ErlangLanes(int phases, double scale) : LaneSampler
    {
        [MethodImpl(Lane.Hot)]
        public override Lanes Draw(LaneRandom random)
        {
            var product = random.NextUniform();
            for (int phase = 1; phase < phases; phase++)
                product *= random.NextUniform();
            return -scale * LaneMath.Log(product);
        }
    }

    /// <summary>The method of Marsaglia and Tsang, tried again until every lane has accepted a value.</summary>
    private sealed class GammaLanes(double shape, double scale) : LaneSampler
    {
        private readonly double d = (shape < 1 ? shape + 1 : shape) - (1.0 / 3);

        [MethodImpl(Lane.Hot)]
        public override Lanes Draw(LaneRandom random)
        {
            var accepted = Lanes.Zero;
            while (Vector512.EqualsAny(accepted, Lanes.Zero))
                accepted = Vector512.ConditionalSelect(Vector512.Equals(accepted, Lanes.Zero), Try(random), accepted);
            if (shape < 1)
                accepted *= LaneMath.Exp(-UnitExponential(random) / shape);
            return scale * d * accepted;
        }

        /// <summary>Zero in the lanes that reject.</summary>
        [MethodImpl(Lane.Hot)]
        private Lanes Try(LaneRandom random)
        {
            var normal = UnitNormal(random);
            var root = Lanes.One + (normal / Math.Sqrt(9 * d));
            var cube = Vector512.MaxNative(root * root * root, Vector512.Create(1e-300));
            var logOfChance = (0.5 * normal * normal) + (d * (Lanes.One - cube + LaneMath.Log(cube)));
            return cube & Vector512.LessThan(-UnitExponential(random), logOfChance);
        }
    }

    private sealed class LognormalLanes(double mu, double sigma) : LaneSampler
    {
        [MethodImpl(Lane.Hot)]
        public override Lanes Draw(LaneRandom random) =>
            LaneMath.Exp(Vector512.Create(mu) + (sigma * UnitNormal(random)));
    }

    private sealed class WeibullLanes(double scale, double inverseShape) : LaneSampler
    {
        [MethodImpl(Lane.Hot)]
        public override Lanes Draw(LaneRandom random) =>
            scale * LaneMath.Exp(inverseShape * LaneMath.Log(UnitExponential(random)));
    }

    private sealed class ParetoLanes(double minimum, double inverseShape) : LaneSampler
    {
        [MethodImpl(Lane.Hot)]
        public override Lanes Draw(LaneRandom random) => minimum * LaneMath.Exp(inverseShape * UnitExponential(random));
    }

    private sealed class SumLanes(LaneSampler[] parts) : LaneSampler
    {
        [MethodImpl(Lane.Hot)]
        public override Lanes Draw(LaneRandom random)
        {
            var total = Lanes.Zero;
            foreach (var part in parts)
                total += part.Draw(random);
            return total;
        }
    }

    private sealed class MixtureLanes(LaneSampler[] parts, double[] chances) : LaneSampler
    {
        [MethodImpl(Lane.Hot)]
        public override Lanes Draw(LaneRandom random)
        {
            var left = random.NextUniform();
            var time = parts[0].Draw(random);
            for (int part = 1; part < parts.Length; part++)
            {
                left -= Vector512.Create(chances[part - 1]);
                var drawn = parts[part].Draw(random);
                time = Vector512.ConditionalSelect(Vector512.GreaterThan(left, Lanes.Zero), drawn, time);
            }

            return time;
        }
    }

    /// <summary>A mixture whose parts can share one logarithm.</summary>
    private sealed class HyperexponentialLanes(double[] means, double[] chances) : LaneSampler
    {
        [MethodImpl(Lane.Hot)]
        public override Lanes Draw(LaneRandom random)
        {
            var left = random.NextUniform();
            var mean = Vector512.Create(means[0]);
            for (int part = 1; part < means.Length; part++)
            {
                left -= Vector512.Create(chances[part - 1]);
                var isReached = Vector512.GreaterThan(left, Lanes.Zero);
                mean = Vector512.ConditionalSelect(isReached, Vector512.Create(means[part]), mean);
            }

            return mean * UnitExponential(random);
        }
    }

    private sealed class LaneByLane(Sampler sampler) : LaneSampler
    {
        [MethodImpl(Lane.Hot)]
        public override Lanes Draw(LaneRandom random)
        {
            Span<double> times = stackalloc double[Lane.Count];
            for (int lane = 0; lane < Lane.Count; lane++)
                times[lane] = sampler.Draw(ref random.Singly[lane]);
            return Vector512.Create<double>(times);
        }
    }
}

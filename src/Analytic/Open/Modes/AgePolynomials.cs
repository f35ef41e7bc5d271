using MathNet.Numerics.Integration;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The modes of a time that has no parts: polynomials in u = log(1 + age / knee), which reach into a heavy tail.
/// </summary>
internal static class AgePolynomials
{
    private const int Count = 28;
    private const int Panels = 100;

    private static readonly GaussLegendreRule WideRule = new(0, 1, 8);
    private static readonly GaussLegendreRule NarrowRule = new(0, 1, 2);

    /// <summary>The rate from mode f to mode g is ∫ f(x) g'(x) P(S > x) dx - E f(S) g(S).</summary>
    public static ModalTime Of(Distribution time, CancellationToken cancellation)
    {
        double knee = time.Mean * (time.IsConstant ? 4 : 0.5);
        double Place(double age) => Math.Log(1 + (age / knee));
        GaussPoint[] ends =
        [
            .. TimePoints
                .Of(time, (from, to) => Place(to) - Place(from) > 0.3)
                .Where(point => point.Weight > 1e-60)
                .Select(point => new GaussPoint(Place(point.Time), point.Weight))
                .OrderBy(point => point.Node),
        ];
        GaussPoint[] alive = [.. Survival(ends)];
        GaussPoint[] ages =
        [
            .. alive.Select(point => point with { Weight = point.Weight * knee * Math.Exp(point.Node) }),
        ];
        double mean = ages.Sum(point => point.Weight);
        var (centres, norms) = GaussRule.Recurrence(ages, Count);

        var rates = new RateMatrix(Count, Count);
        double[] values = new double[Count];
        double[] slopes = new double[Count];
        void Add(GaussPoint point, double[] factors, double sign)
        {
            cancellation.ThrowIfCancellationRequested();
            Evaluate(centres, norms, point.Node, values, slopes);
            for (int mode = 0; mode < Count; mode++)
                FixedOrderSums.AddScaled(rates.Row(mode), factors, sign * point.Weight * values[mode] / mean);
        }

        foreach (var point in alive)
            Add(point, slopes, 1);
        foreach (var point in ends)
            Add(point, values, -1);
        return new(rates, [Math.Sqrt(mean), .. new double[Count - 1]]);
    }

    /// <summary>Points that integrate over u with the weight P(S > age), which steps down at each end.</summary>
    private static IEnumerable<GaussPoint> Survival(GaussPoint[] ends)
    {
        double widest = ends[^1].Node / Panels;
        double beyond = 0;
        for (int i = ends.Length - 1; i >= 0; i--)
        {
            beyond += ends[i].Weight;
            double from = i > 0 ? ends[i - 1].Node : 0;
            int panels = (int)Math.Ceiling((ends[i].Node - from) / widest);
            double width = (ends[i].Node - from) / panels;
            var rule = width < widest / 40 ? NarrowRule : WideRule;
            for (int panel = 0; panel < panels; panel++)
            {
                for (int node = 0; node < rule.Order; node++)
                    yield return new(
                        from + (width * (panel + rule.GetAbscissa(node))),
                        beyond * width * rule.GetWeight(node)
                    );
            }
        }
    }

    /// <summary>The polynomials and their derivatives in u, by the three-term recurrence.</summary>
    private static void Evaluate(double[] centres, double[] norms, double place, double[] values, double[] slopes)
    {
        (values[0], slopes[0]) = (1, 0);
        for (int k = 0; k + 1 < Count; k++)
        {
            double Next(double[] terms) =>
                ((place - centres[k]) * terms[k]) - (k > 0 ? norms[k - 1] * terms[k - 1] : 0);
            values[k + 1] = Next(values) / norms[k];
            slopes[k + 1] = (Next(slopes) + values[k]) / norms[k];
        }
    }
}

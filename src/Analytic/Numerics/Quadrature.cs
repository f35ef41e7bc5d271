using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using Sojourn.Model;
using Lognormal = Sojourn.Model.Lognormal;
using Pareto = Sojourn.Model.Pareto;
using Weibull = Sojourn.Model.Weibull;

namespace Sojourn.Analytic;

/// <summary>Replaces a distribution by weighted points, for expectations that have no closed form.</summary>
internal static class Quadrature
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 12);

    /// <summary>
    /// Points that integrate to near machine precision. Each distribution is written as a smooth function of a variable
    /// with a smooth density, and that variable's range is halved until <paramref name="isTooWide"/> accepts each piece.
    /// </summary>
    /// <param name="time">A constant, empirical, uniform, normal, lognormal, Weibull or Pareto time.</param>
    /// <param name="isTooWide">Whether the integrand changes too much between two times.</param>
    public static IEnumerable<(double Time, double Weight)> Points(
        Distribution time,
        Func<double, double, bool> isTooWide
    ) =>
        time switch
        {
            { IsConstant: true } => [(time.Mean, 1)],
            Empirical measured => measured
                .Values.CountBy(value => value)
                .Select(value => (value.Key, (double)value.Value / measured.Values.Count)),
            Uniform uniform => Panels(0, 1, u => double.Lerp(uniform.Min, uniform.Max, u), _ => 1, isTooWide),
            PositiveNormal normal => Panels(
                Math.Max(-9, -normal.Location / normal.Spread),
                9,
                z => Math.Max(0, normal.Location + (normal.Spread * z)),
                z => Normal.PDF(0, 1, z) / normal.Kept,
                isTooWide
            ),
            Lognormal lognormal => Panels(
                -9,
                9 + lognormal.Sigma,
                z => Math.Exp(lognormal.Mu + (lognormal.Sigma * z)),
                z => Normal.PDF(0, 1, z),
                isTooWide
            ),
            Weibull { Scale: var scale, Shape: var shape } => Panels(
                -40,
                5,
                u => scale * Math.Exp(u / shape),
                u => Math.Exp(u - Math.Exp(u)),
                isTooWide
            ),
            Pareto pareto => Panels(
                0,
                80,
                u => pareto.Minimum * Math.Exp(u / pareto.Shape),
                u => Math.Exp(-u),
                isTooWide
            ),
            _ => throw new NotSupportedException($"No quadrature for {time.GetType().Name}."),
        };

    private static IEnumerable<(double Time, double Weight)> Panels(
        double from,
        double to,
        Func<double, double> timeAt,
        Func<double, double> density,
        Func<double, double, bool> isTooWide
    )
    {
        var pending = new Stack<(double From, double To)>([(from, to)]);
        while (pending.TryPop(out var panel))
        {
            double width = panel.To - panel.From;
            if (width > 0.5 || (width > 1e-12 && isTooWide(timeAt(panel.From), timeAt(panel.To))))
            {
                pending.Push((panel.From + (width / 2), panel.To));
                pending.Push((panel.From, panel.From + (width / 2)));
                continue;
            }

            for (int i = 0; i < Rule.Order; i++)
            {
                double at = panel.From + (width * Rule.GetAbscissa(i));
                yield return (timeAt(at), width * Rule.GetWeight(i) * density(at));
            }
        }
    }
}

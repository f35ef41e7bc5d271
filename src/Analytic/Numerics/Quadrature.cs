using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;
using Sojourn.Model;
using Lognormal = Sojourn.Model.Lognormal;
using Pareto = Sojourn.Model.Pareto;
using Triangular = Sojourn.Model.Triangular;
using Weibull = Sojourn.Model.Weibull;

namespace Sojourn.Analytic;

/// <summary>Replaces a distribution by weighted points, for expectations that have no closed form.</summary>
internal static class Quadrature
{
    private const double WidestPanel = 0.5;
    private const double NarrowestPanel = 1e-12;

    /// <summary>The standard deviations past which a normal variable has a negligible chance.</summary>
    private const double NormalReach = 9;

    /// <summary>The same for the far tails, where a chance is negligible only as it nears underflow.</summary>
    private const double FarNormalReach = 36;
    private const double WidestFarPanel = 0.125;

    private static readonly GaussLegendreRule Rule = new(0, 1, 12);

    /// <summary>
    /// Points that integrate to near machine precision. Each distribution is written as a smooth function of a variable
    /// with a smooth density, whose range is halved until <paramref name="isTooWide"/> accepts each piece.
    /// </summary>
    /// <param name="time">Any time but an exponential or gamma one, or one that is made of parts.</param>
    /// <param name="isTooWide">Whether the integrand changes too much between two times.</param>
    /// <param name="farTails">Whether an expectation that comes from a far tail must be right too.</param>
    public static IEnumerable<(double Time, double Weight)> Points(
        Distribution time,
        Func<double, double, bool> isTooWide,
        bool farTails = false
    ) =>
        time switch
        {
            { IsConstant: true } => [(time.Mean, 1)],
            Empirical measured => Frequencies(measured),
            PhaseTypeDistribution { ChanceOfZero: > 0 and var zero } phased => Points(
                    phased.WithoutZero(),
                    isTooWide,
                    farTails
                )
                .Select(point => (point.Time, point.Weight * (1 - zero)))
                .Prepend((0, zero)),
            _ => SmoothPieces(time, farTails)
                .SelectMany(piece => Panels(piece, farTails ? WidestFarPanel : WidestPanel, isTooWide)),
        };

    private static IEnumerable<Substitution> SmoothPieces(Distribution time, bool farTails)
    {
        if (time is not Triangular peaked)
            return [SubstitutionFor(time, farTails)];
        double rising = peaked.RisingShare;
        return
        [
            new(From: 0, To: 1, TimeAt: u => peaked.Min + (u * peaked.Rise), Density: u => 2 * rising * u),
            new(From: 0, To: 1, TimeAt: u => peaked.Mode + (u * peaked.Fall), Density: u => 2 * (1 - rising) * (1 - u)),
        ];
    }

    /// <summary>
    /// Even near 0 and geometric further out. No peak of n phases is narrower than 1/sqrt(n) of its time.
    /// </summary>
    private static Substitution OfPhases(PhaseTypeDistribution time, bool farTails)
    {
        var transient = new PhaseTransient(time);
        double unit = 1 / Math.Sqrt(time.Phases);
        double reach = transient.Reach(farTails ? 1e-280 : 1e-40);
        double TimeAt(double u) => transient.Step * (Math.Exp(u * unit) - 1);
        return new(From: 0, To: Math.Log(1 + (reach / transient.Step)) / unit, TimeAt, Density: u =>
            unit * (TimeAt(u) + transient.Step) * transient.Density(TimeAt(u))
        );
    }

    private static IEnumerable<(double Time, double Weight)> Frequencies(Empirical measured)
    {
        foreach (var (value, count) in measured.Values.CountBy(value => value))
            yield return (value, (double)count / measured.Values.Count);
    }

    private static Substitution SubstitutionFor(Distribution time, bool farTails)
    {
        double reach = farTails ? FarNormalReach : NormalReach;
        return time switch
        {
            Uniform uniform => new(
                From: 0,
                To: 1,
                TimeAt: u => double.Lerp(uniform.Min, uniform.Max, u),
                Density: _ => 1
            ),
            PositiveNormal normal => new(
                From: Math.Max(-reach, -normal.Location / normal.Spread),
                To: reach,
                TimeAt: z => Math.Max(0, normal.Location + (normal.Spread * z)),
                Density: z => Normal.PDF(0, 1, z) / normal.Kept
            ),
            Lognormal lognormal => new(
                From: -reach,
                To: reach + lognormal.Sigma,
                TimeAt: z => Math.Exp(lognormal.Mu + (lognormal.Sigma * z)),
                Density: z => Normal.PDF(0, 1, z)
            ),
            Weibull { Scale: var scale, Shape: var shape } => new(
                From: farTails ? -200 : -40,
                To: farTails ? 6.5 : 5,
                TimeAt: u => scale * Math.Exp(u / shape),
                Density: u => Math.Exp(u - Math.Exp(u))
            ),
            Pareto pareto => new(
                From: 0,
                To: farTails ? 600 : 80,
                TimeAt: u => pareto.Minimum * Math.Exp(u / pareto.Shape),
                Density: u => Math.Exp(-u)
            ),
            PhaseTypeDistribution phased => OfPhases(phased, farTails),
            _ => throw new NotSupportedException($"No quadrature for {time.GetType().Name}."),
        };
    }

    private static IEnumerable<(double Time, double Weight)> Panels(
        Substitution variable,
        double widest,
        Func<double, double, bool> isTooWide
    )
    {
        bool MustHalve(double from, double to) =>
            to - from > widest || (to - from > NarrowestPanel && isTooWide(variable.TimeAt(from), variable.TimeAt(to)));

        var pending = new Stack<(double From, double To)>([(variable.From, variable.To)]);
        while (pending.TryPop(out var panel))
        {
            double width = panel.To - panel.From;
            if (MustHalve(panel.From, panel.To))
            {
                double middle = panel.From + (width / 2);
                pending.Push((middle, panel.To));
                pending.Push((panel.From, middle));
                continue;
            }

            for (int i = 0; i < Rule.Order; i++)
            {
                double at = panel.From + (width * Rule.GetAbscissa(i));
                yield return (variable.TimeAt(at), width * Rule.GetWeight(i) * variable.Density(at));
            }
        }
    }

    /// <summary>A time as a function of a variable, with that variable's range and density.</summary>
    private sealed record Substitution(
        double From,
        double To,
        Func<double, double> TimeAt,
        Func<double, double> Density
    );
}

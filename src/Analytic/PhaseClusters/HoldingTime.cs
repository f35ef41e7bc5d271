using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The time from the start of a service to its end, repairs included.</summary>
/// <param name="Mean">Its mean.</param>
/// <param name="Serving">The part of the mean in which the server works.</param>
/// <param name="Scv">Its variance over its squared mean.</param>
/// <param name="Laplace">Its Laplace transform.</param>
internal sealed record HoldingTime(double Mean, double Serving, double Scv, Func<double, double> Laplace)
{
    public static HoldingTime Of(Distribution time) =>
        new(time.Mean, time.Mean, time.Scv, s => CoxianFit.Laplace(time, s));

    /// <summary>Gaver's completion time, for failures that come at a steady rate while the server works.</summary>
    public static HoldingTime Of(Distribution service, Breakdowns? breakdowns)
    {
        if (breakdowns is not { Happen: true })
            return Of(service);
        double failureRate = 1 / breakdowns.Up.Mean;
        return breakdowns.AfterRepair == AfterRepair.Resume
            ? Resumed(Of(service), failureRate, Of(breakdowns.Down))
            : Restarted(Of(service), failureRate, Of(breakdowns.Down));
    }

    private static HoldingTime Resumed(HoldingTime service, double failureRate, HoldingTime repair)
    {
        double mean = service.Mean * (1 + (failureRate * repair.Mean));
        double Laplace(double s) => service.Laplace(s + (failureRate * (1 - repair.Laplace(s))));
        return new(mean, service.Mean, ScvOf(Laplace, mean), Laplace);
    }

    private static HoldingTime Restarted(HoldingTime service, double failureRate, HoldingTime repair)
    {
        double success = service.Laplace(failureRate);
        double failures = (1 - success) / success;
        double mean = failures * ((1 / failureRate) + repair.Mean);
        double Laplace(double s)
        {
            double finished = service.Laplace(s + failureRate);
            double interrupted = failureRate / (s + failureRate) * (1 - finished);
            return finished / (1 - (interrupted * repair.Laplace(s)));
        }

        return new(mean, failures / failureRate, ScvOf(Laplace, mean), Laplace);
    }

    /// <summary>The second cumulant, from the transform near 0.</summary>
    private static double ScvOf(Func<double, double> laplace, double mean)
    {
        const double Step = 1e-3;
        return Math.Max(0, 2 * (Math.Log(laplace(Step / mean)) + Step) / (Step * Step));
    }
}

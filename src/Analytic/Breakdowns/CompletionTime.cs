using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The time from the start of a service to its end, with the repairs on the way.</summary>
/// <param name="Serving">The mean time in which the server works, lost work included.</param>
/// <param name="Repairing">The mean time in which it is down.</param>
/// <param name="Variance">The variance of the two together.</param>
internal readonly record struct CompletionTime(double Serving, double Repairing, double Variance)
{
    public double Mean => Serving + Repairing;

    public double ServingShare => Repairing > 0 ? Serving / Mean : 1;

    /// <summary>The moments are exact where the time to a failure is exponential.</summary>
    public static CompletionTime Of(Distribution service, Breakdowns breakdowns) =>
        LosesWork(service, breakdowns) ? Restarted(service, breakdowns) : Resumed(service, breakdowns);

    /// <summary>Whether a restart differs from going on, which for an exponential service it does not.</summary>
    public static bool LosesWork(Distribution service, Breakdowns breakdowns) =>
        breakdowns.AfterRepair == AfterRepair.Restart && !service.IsExponential;

    /// <summary>A time with these two moments.</summary>
    public Distribution Fitted()
    {
        if (Mean == 0)
            return new Deterministic(0);
        double scv = Variance / Mean / Mean;
        return scv > 1 ? Mixture.BalancedHyperexponential(Mean, scv) : Gamma.WithMeanScv(Mean, scv);
    }

    /// <summary>The failures in a service are given the mean and the variance that they have in the long run.</summary>
    private static CompletionTime Resumed(Distribution service, Breakdowns breakdowns)
    {
        var (up, down) = breakdowns;
        double failures = service.Mean / up.Mean;
        double stretch = 1 / breakdowns.Efficiency;
        double perFailure = down.Variance + (up.Scv * down.Mean * down.Mean);
        return new(
            service.Mean,
            failures * down.Mean,
            (stretch * stretch * service.Variance) + (failures * perFailure)
        );
    }

    /// <summary>
    /// Attempts are made until one meets no failure. Their moments follow from the chances of none, one, and two or
    /// more Poisson failures in a whole service.
    /// </summary>
    private static CompletionTime Restarted(Distribution service, Breakdowns breakdowns)
    {
        var (up, down) = (breakdowns.Up.Mean, breakdowns.Down);
        double[] counts = new PoissonCounts(1 / up, max: 2, farTails: false, default).During(service).Chances;
        double failures = (counts[1] + counts[2]) / counts[0];
        double mean = failures * (up + down.Mean);
        double ofAttempts = 2 * up * counts[2] / counts[0] * (up + down.Mean + mean);
        double ofRepairs = failures * (down.Variance + (down.Mean * (down.Mean + (2 * mean))));
        return new(failures * up, failures * down.Mean, Math.Max(0, ofAttempts + ofRepairs - (mean * mean)));
    }
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The wait in an M/G/1 queue as a geometric sum of residual services, on a lattice. A time between two points is
/// shared between them so as to keep its mean, which makes the error fall with the square of the step.
/// </summary>
internal sealed class ResidualSums(JobSizes sizes, double mean, double load, CancellationToken cancellation)
{
    /// <summary>Below this a cell's mean tail, as a difference of integrals, would have lost its digits.</summary>
    private const double SmallTail = 1e-4;

    public double Load => load;

    public double MeanService => mean;

    /// <summary>The chance that a residual service is over within a time.</summary>
    public double ResidualWithin(double time) => time > 0 ? sizes.Cut(time).At.CappedMean(time) / mean : 0;

    /// <summary>
    /// The chances that the wait is within each point and is made of one residual service, and of two or more.
    /// </summary>
    public (double[] One, double[] More) Lattice(double step, int points)
    {
        double[] beyond = ResidualTails(step, points);
        double[] chances = [.. beyond.Select((tail, point) => (point > 0 ? beyond[point - 1] : 1) - tail)];
        int reach = Array.FindLastIndex(chances, chance => Math.Abs(chance) > 1e-20) + 1;
        double[] one = [.. beyond.Select(tail => (1 - load) * load * (1 - tail))];

        // Each entry collects what earlier points send it, and is then solved for its own return.
        double[] more = new double[points];
        for (int point = 0; point < points; point++)
        {
            cancellation.ThrowIfCancellationRequested();
            more[point] = (more[point] + (load * chances[0] * one[point])) / (1 - (load * chances[0]));
            int length = Math.Max(0, Math.Min(reach, points - point) - 1);
            FixedOrderSums.AddScaled(
                more.AsSpan(point + 1),
                chances.AsSpan(1, length),
                load * (one[point] + more[point])
            );
        }

        return (one, more);
    }

    /// <summary>The mean over each cell of the chance that a residual service lasts longer.</summary>
    private double[] ResidualTails(double step, int points)
    {
        double[] tails = new double[points];
        var (tailBefore, integralBefore) = (1.0, 0.0);
        for (int point = 0; point < points && tailBefore > 1e-15; point++)
        {
            cancellation.ThrowIfCancellationRequested();
            double end = (point + 1) * step;
            var cut = sizes.Cut(end).At;
            double tail = 1 - (cut.CappedMean(end) / mean);
            double integral = (end * tail) + (cut.CappedSquare(end) / (2 * mean));
            tails[point] =
                tailBefore > SmallTail
                    ? (integral - integralBefore) / step
                    : (tailBefore + (4 * (1 - ResidualWithin(end - (step / 2)))) + tail) / 6;
            (tailBefore, integralBefore) = (tail, integral);
        }

        return tails;
    }
}

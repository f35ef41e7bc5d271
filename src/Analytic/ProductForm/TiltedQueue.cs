using MathNet.Numerics;

namespace Sojourn.Analytic;

/// <summary>
/// A station as it would be if each closed class came to it in a Poisson stream. Its factor of the product form is then a
/// probability distribution: a random number of customers, each of whose class is drawn independently.
/// </summary>
internal sealed class TiltedQueue
{
    /// <summary>The logarithms of the weights of the counts before the last; the last is that of all the rest together.</summary>
    private readonly double[] logWeights;
    private readonly double ratio;

    public TiltedQueue(ClosedQueue queue, double[] flow)
    {
        Queue = queue;
        double load = queue.Demand.Zip(flow).Sum(entry => entry.First * entry.Second);
        Mix = [.. queue.Demand.Zip(flow, (demand, rate) => demand * rate / load)];

        // Where the speed changes up to the whole population, the distribution can simply end there.
        bool ends = queue.SteadyFrom == queue.Given.Length - 1;
        ratio = ends ? 0 : load / queue.Given[queue.SteadyFrom].Speed;
        logWeights = new double[ends ? queue.SteadyFrom + 1 : queue.SteadyFrom];
        for (int count = 1; count < logWeights.Length; count++)
            logWeights[count] = logWeights[count - 1] + Math.Log(load / queue.Given[count].Speed);
        logWeights[^1] -= Math.Log(1 - ratio);

        (Stop, Continue) = (new double[logWeights.Length], new double[logWeights.Length]);
        (Stop[^1], Continue[^1], LogTotal) = (1 - ratio, ratio, logWeights[^1]);
        (Mean, Variance) = (ratio / (1 - ratio), ratio / (1 - ratio) / (1 - ratio));
        for (int count = logWeights.Length - 2; count >= 0; count--)
        {
            double gap = logWeights[count] - LogTotal;
            (Stop[count], Continue[count]) = (1 / (1 + Math.Exp(-gap)), 1 / (1 + Math.Exp(gap)));
            LogTotal = Math.Max(LogTotal, logWeights[count]) + SpecialFunctions.Log1p(Math.Exp(-Math.Abs(gap)));
            (Mean, Variance) = (
                Continue[count] * (1 + Mean),
                Continue[count] * (Variance + (Stop[count] * (1 + Mean) * (1 + Mean)))
            );
        }
    }

    public ClosedQueue Queue { get; }

    /// <summary>The chance that a customer here is of each class.</summary>
    public double[] Mix { get; }

    /// <summary>The chance of exactly 0, 1, ... customers, given at least that many; the last value holds on.</summary>
    public double[] Stop { get; }

    /// <summary>The complements of <see cref="Stop"/>, found without subtraction.</summary>
    public double[] Continue { get; }

    /// <summary>The logarithm of the sum of the weights; not finite if the flows overload the station.</summary>
    public double LogTotal { get; }

    public double Mean { get; }

    public double Variance { get; }

    public double LogChanceOf(int count) =>
        count < logWeights.Length - 1
            ? logWeights[count] - LogTotal
            : logWeights[^1]
                + Math.Log(1 - ratio)
                + (count < logWeights.Length ? 0 : (count + 1 - logWeights.Length) * Math.Log(ratio))
                - LogTotal;
}

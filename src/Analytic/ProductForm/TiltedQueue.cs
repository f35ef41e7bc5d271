using MathNet.Numerics;

namespace Sojourn.Analytic;

/// <summary>
/// A station as it would be if each closed class came to it in a Poisson stream. Its factor of the product form is then
/// a probability distribution: a random number of customers, each of whose class is drawn independently.
/// </summary>
internal sealed class TiltedQueue
{
    /// <summary>By count: the logarithm of its weight. The last entry is of that count and all above it.</summary>
    private readonly double[] logWeights;

    /// <summary>The ratio of the geometric tail.</summary>
    private readonly double ratio;

    public TiltedQueue(ClosedQueue queue, double[] flow)
    {
        Queue = queue;
        double[] loads = [.. queue.Demand.Zip(flow, (demand, rate) => demand * rate)];
        double load = loads.Sum();
        Mix = [.. loads.Select(ofClass => ofClass / load)];

        // Where the speed changes up to the whole population, the distribution can simply end there.
        bool ends = queue.SteadyFrom == queue.Given.Length - 1;
        ratio = ends ? 0 : load / queue.Given[queue.SteadyFrom].Speed;
        logWeights = new double[ends ? queue.SteadyFrom + 1 : queue.SteadyFrom];
        for (int count = 1; count < logWeights.Length; count++)
            logWeights[count] = logWeights[count - 1] + Math.Log(load / queue.Given[count].Speed);
        logWeights[^1] -= Math.Log(1 - ratio);

        // Starts from the geometric tail and works down. The total and the moments are those from each count on.
        Stop = new double[logWeights.Length];
        Continue = new double[logWeights.Length];
        Stop[^1] = 1 - ratio;
        Continue[^1] = ratio;
        LogTotal = logWeights[^1];
        Mean = ratio / (1 - ratio);
        Variance = Mean / (1 - ratio);
        for (int count = logWeights.Length - 2; count >= 0; count--)
        {
            double logOdds = logWeights[count] - LogTotal;
            Stop[count] = 1 / (1 + Math.Exp(-logOdds));
            Continue[count] = 1 / (1 + Math.Exp(logOdds));
            LogTotal = LogOfSum(LogTotal, logWeights[count]);

            double meanIfMore = 1 + Mean;
            Mean = Continue[count] * meanIfMore;
            Variance = Continue[count] * (Variance + (Stop[count] * meanIfMore * meanIfMore));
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

    public double LogChanceOf(int count)
    {
        int intoTail = count - (logWeights.Length - 1);
        if (intoTail < 0)
            return logWeights[count] - LogTotal;

        double logFirstOfTail = logWeights[^1] + Math.Log(1 - ratio);
        double logDecay = intoTail == 0 ? 0 : intoTail * Math.Log(ratio);
        return logFirstOfTail + logDecay - LogTotal;
    }

    /// <summary>log(exp(a) + exp(b)), without overflow.</summary>
    private static double LogOfSum(double a, double b) =>
        Math.Max(a, b) + SpecialFunctions.Log1p(Math.Exp(-Math.Abs(a - b)));
}

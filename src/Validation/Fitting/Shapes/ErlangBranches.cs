using MathNet.Numerics;

namespace Sojourn.Validation;

/// <summary>A time that stands for some of those measured.</summary>
internal readonly record struct WeightedTime(double Time, double Log, double Weight);

/// <summary>One branch of a hyper-Erlang time. While it is being sought, its phases need not be whole.</summary>
internal readonly record struct ErlangBranch(double Chance, double Mean, double Phases);

/// <summary>The branches of a hyper-Erlang time, as the EM algorithm improves them.</summary>
internal sealed record ErlangBranches(ErlangBranch[] All, double LogLikelihood = double.NegativeInfinity)
{
    /// <summary>This also keeps a branch from closing in on one repeated value.</summary>
    public const int MostPhases = 100;

    private const double LeastChance = 1e-9;

    /// <summary>Takes steps until one gains less than a thousandth in log-likelihood.</summary>
    public ErlangBranches Improved(WeightedTime[] times, int mostSteps, bool movesPhases)
    {
        var current = this with { LogLikelihood = double.NegativeInfinity };
        for (int step = 0; step < mostSteps; step++)
        {
            var next = current.Step(times, movesPhases);
            if (next.LogLikelihood - current.LogLikelihood < 1e-3)
                return next;
            current = next;
        }

        return current;
    }

    public ErlangBranches WithPhases(int branch, double phases) =>
        new([.. All.Select((old, index) => index == branch ? old with { Phases = phases } : old)]);

    /// <summary>The gamma shape whose log of the mean exceeds its mean log by so much, to within 1.5%.</summary>
    private static double ShapeOf(double excess)
    {
        excess = Math.Max(excess, 1e-9);
        double shape = (3 - excess + Math.Sqrt(((excess - 3) * (excess - 3)) + (24 * excess))) / (12 * excess);
        return Math.Clamp(shape, 1, MostPhases);
    }

    private static double LogOfFactor(ErlangBranch branch) =>
        Math.Log(branch.Chance)
        + (branch.Phases * Math.Log(branch.Phases / branch.Mean))
        - SpecialFunctions.GammaLn(branch.Phases);

    /// <summary>Shares each time among the branches by their densities, and fits each branch to its share.</summary>
    private ErlangBranches Step(WeightedTime[] times, bool movesPhases)
    {
        double[] factors = [.. All.Select(LogOfFactor)];
        var sums = new (double Weight, double Time, double Log)[All.Length];
        double[] shares = new double[All.Length];
        double logLikelihood = 0;
        foreach (var (time, log, weight) in times)
        {
            for (int i = 0; i < All.Length; i++)
                shares[i] = factors[i] + ((All[i].Phases - 1) * log) - (All[i].Phases * time / All[i].Mean);
            logLikelihood += weight * TurnLogsIntoShares(shares);
            for (int i = 0; i < All.Length; i++)
            {
                double share = weight * shares[i];
                sums[i] = (sums[i].Weight + share, sums[i].Time + (share * time), sums[i].Log + (share * log));
            }
        }

        double total = sums.Sum(sum => sum.Weight);
        ErlangBranch Refitted(ErlangBranch old, (double Weight, double Time, double Log) sum)
        {
            if (sum.Weight < LeastChance * total)
                return old with { Chance = LeastChance };
            double mean = sum.Time / sum.Weight;
            double phases = movesPhases ? ShapeOf(Math.Log(mean) - (sum.Log / sum.Weight)) : old.Phases;
            return new ErlangBranch(sum.Weight / total, mean, phases);
        }

        return new ErlangBranches([.. All.Zip(sums, Refitted)], logLikelihood);
    }

    /// <summary>Returns the log of the sum that the shares are of.</summary>
    private static double TurnLogsIntoShares(double[] logs)
    {
        double largest = double.NegativeInfinity;
        foreach (double log in logs)
            largest = Math.Max(largest, log);
        double sum = 0;
        for (int i = 0; i < logs.Length; i++)
            sum += logs[i] = Math.Exp(logs[i] - largest);
        for (int i = 0; i < logs.Length; i++)
            logs[i] /= sum;
        return largest + Math.Log(sum);
    }
}

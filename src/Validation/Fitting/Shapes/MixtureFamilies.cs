using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Finds hyperexponential and hyper-Erlang times by the EM algorithm, from several starts.</summary>
internal sealed class MixtureFamilies(TimeGroup[] groups)
{
    private const int StepsOfTrial = 60;
    private const int StepsOfBest = 1_500;

    /// <summary>How unevenly each start shares out the times: 1 is evenly, and more favours short branches.</summary>
    private static readonly double[] Skews = [1, 3, 8, 0.3];

    private readonly WeightedTime[] times = [.. groups.SelectMany(Spread)];

    public TimeFamily Hyperexponential(int branches) =>
        Around("hyperexponential", Search(branches, movesPhases: false), wholeNumbers: 0);

    public TimeFamily HyperErlang(int branches) =>
        Around("hyper-erlang", WithWholePhases(Search(branches, movesPhases: true)), branches);

    /// <summary>Times rounded to a wide interval are spread across it.</summary>
    private static IEnumerable<WeightedTime> Spread(TimeGroup group)
    {
        double lower = Math.Max(0, group.Lower);
        double width = group.Upper - lower;
        int pieces = (int)Math.Clamp(Math.Ceiling(10 * width / group.Upper), 1, 5);
        for (int piece = 0; piece < pieces; piece++)
        {
            double time = pieces == 1 ? group.Mean : lower + (width * (piece + 0.5) / pieces);
            yield return new WeightedTime(time, Math.Log(time), (double)group.Count / pieces);
        }
    }

    /// <summary>The family of times with these phases, for the last approach to the exact likelihood's top.</summary>
    private static TimeFamily Around(string name, ErlangBranches found, int wholeNumbers)
    {
        ErlangBranch[] branches = [.. found.All.OrderBy(branch => branch.Mean)];
        int count = branches.Length;
        Distribution Part(ErlangBranch branch, double x)
        {
            double mean = branch.Mean * Math.Exp(x / 4);
            return branch.Phases == 1 ? Exponential.WithMean(mean) : Gamma.Erlang((int)branch.Phases, mean);
        }

        Mixture Build(double[] x)
        {
            double[] weights = [.. branches.Select((one, i) => one.Chance * (i == 0 ? 1 : Math.Exp(x[^i] / 4)))];
            double total = weights.Sum();
            return new Mixture(weights.Select(weight => weight / total), branches.Select((one, i) => Part(one, x[i])));
        }

        return new TimeFamily(name, (2 * count) - 1, Build, wholeNumbers);
    }

    private ErlangBranches Search(int branches, bool movesPhases) =>
        Skews
            .SelectMany(skew => (ErlangBranches[])[Start(branches, skew, 1), Start(branches, skew, 8)])
            .Where(start => movesPhases || start.All[0].Phases == 1)
            .Select(start => start.Improved(times, StepsOfTrial, movesPhases))
            .MaxBy(trial => trial.LogLikelihood)!
            .Improved(times, StepsOfBest, movesPhases);

    /// <summary>Cuts the sorted times into runs, and gives each branch the middle time of one.</summary>
    private ErlangBranches Start(int branches, double skew, int phases)
    {
        double ShareBelow(int cut) => 1 - Math.Pow(1 - ((double)cut / branches), skew);
        ErlangBranch Branch(int index)
        {
            var (from, to) = (ShareBelow(index), ShareBelow(index + 1));
            return new ErlangBranch(to - from, Quantile((from + to) / 2) * (1 + (0.01 * index)), phases);
        }

        return new ErlangBranches([.. Enumerable.Range(0, branches).Select(Branch)]);
    }

    private double Quantile(double share)
    {
        double left = share * times.Sum(time => time.Weight);
        foreach (var time in times)
        {
            left -= time.Weight;
            if (left <= 0)
                return time.Time;
        }

        return times[^1].Time;
    }

    /// <summary>Rounds each branch's phases in turn, up or down, and lets the others settle after it.</summary>
    private ErlangBranches WithWholePhases(ErlangBranches found)
    {
        for (int branch = 0; branch < found.All.Length; branch++)
        {
            double phases = found.All[branch].Phases;
            double[] wholes = [Math.Floor(phases), Math.Ceiling(phases)];
            ErlangBranches[] rounded = [.. wholes.Distinct().Select(whole => found.WithPhases(branch, whole))];
            found = rounded
                .Select(trial => trial.Improved(times, StepsOfTrial, movesPhases: false))
                .MaxBy(trial => trial.LogLikelihood)!;
        }

        return found.Improved(times, StepsOfBest, movesPhases: false);
    }
}

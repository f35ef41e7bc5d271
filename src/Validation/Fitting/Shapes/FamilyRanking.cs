using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Fits every family by maximum likelihood, and ranks them by the Bayesian information criterion.</summary>
internal sealed class FamilyRanking(GroupedTimes times, CancellationToken cancellation)
{
    private const int MostBranches = 6;
    private const int MostErlangPhases = 1_000;

    /// <summary>A family with more than two parameters needs this many times for each.</summary>
    private const int TimesPerParameter = 10;

    public FittedTime[] Rank()
    {
        if (times.IsConstant)
            return [Constant()];
        var trials = FitAll(addsZeros: false);
        if (times.Zeros > 0)
            trials.AddRange(FitAll(addsZeros: true));
        var bestOfEach = trials.GroupBy(trial => trial.Family).Select(rivals => rivals.MinBy(Criterion)!);

        // Two families can be the same distribution, as a Coxian and a hyperexponential; the plainer goes first.
        return
        [
            .. bestOfEach.OrderBy(trial => Criterion(trial) + (trial.Family == "coxian" ? 0.01 : 0)).Select(Finish),
        ];
    }

    private FittedTime Constant()
    {
        var time = new Deterministic(new ShortNumbers(9).Of(times.Mean));
        return new FittedTime("deterministic", time, 1, double.NaN, double.NaN, 0, FitVerdict.Good);
    }

    private List<FamilyTrial> FitAll(bool addsZeros)
    {
        var groups = addsZeros ? times.Groups[1..] : times.Groups;
        var plain = new PlainFamilies(groups, times.Step);
        List<FamilyTrial> trials = [.. plain.All.Where(IsAffordable).Select(family => Fit(family, addsZeros))];
        double shape = 1 / trials.Find(trial => trial.Family == "gamma")!.Positive.Scv;
        if (shape < MostErlangPhases)
        {
            int[] phases = [Math.Max(2, (int)shape), Math.Max(2, (int)shape + 1)];
            trials.AddRange(phases.Distinct().Select(count => Fit(plain.Erlang(count), addsZeros)));
        }

        var mixtures = new MixtureFamilies(groups);
        trials.AddRange(WithMoreBranches(mixtures.Hyperexponential, addsZeros));
        trials.AddRange(WithMoreBranches(mixtures.HyperErlang, addsZeros));
        return trials;
    }

    /// <summary>Adds branches for as long as each pays for its parameters.</summary>
    private IEnumerable<FamilyTrial> WithMoreBranches(Func<int, TimeFamily> withBranches, bool addsZeros)
    {
        double best = double.PositiveInfinity;
        for (int branches = 2; branches <= MostBranches; branches++)
        {
            var family = withBranches(branches);
            if (!IsAffordable(family))
                yield break;
            var trial = Fit(family, addsZeros);
            if (Criterion(trial) >= best)
                yield break;
            best = Criterion(trial);
            yield return trial;
        }
    }

    private bool IsAffordable(TimeFamily family) => family.Parameters <= Math.Max(2, times.Count / TimesPerParameter);

    private FamilyTrial Fit(TimeFamily family, bool addsZeros)
    {
        cancellation.ThrowIfCancellationRequested();
        Distribution Whole(Distribution positive) => addsZeros ? times.WithZeros(positive) : positive;
        var found = family.Build(SimplexSearch.Maximise(family.Free, x => times.LogLikelihood(Whole(family.Build(x)))));
        double parameters = family.Parameters + (addsZeros ? 1 : 0);
        return new FamilyTrial(family.Name, found, Whole(found), parameters, times.LogLikelihood(Whole(found)));
    }

    private double Criterion(FamilyTrial trial) =>
        (trial.Parameters * Math.Log(times.Count)) - (2 * trial.LogLikelihood);

    private FittedTime Finish(FamilyTrial trial)
    {
        var time = ShortNumbers.For(Math.Min(times.Scv, trial.Positive.Scv)).Of(trial.Whole);
        double distance = times.Distance(time);
        string name = trial.Whole == trial.Positive ? trial.Family : $"{trial.Family} with zeros";
        var verdict = FittedTime.Judge(distance, times.Count);
        return new FittedTime(name, time, trial.Parameters, trial.LogLikelihood, Criterion(trial), distance, verdict);
    }

    private sealed record FamilyTrial(
        string Family,
        Distribution Positive,
        Distribution Whole,
        double Parameters,
        double LogLikelihood
    );
}

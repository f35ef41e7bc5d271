namespace Sojourn.Model;

/// <summary>Collects what is wrong with a model, so that a user sees all of it at once.</summary>
internal sealed class ModelFaults
{
    private const int MaxFaults = 200;

    private readonly List<ModelFault> faults = [];

    /// <param name="at">The keys that lead to the fault in a model file.</param>
    /// <param name="message">What is wrong there.</param>
    public void Add(string[] at, FormattableString message)
    {
        faults.Add(new ModelFault(at, FormattableString.Invariant(message)));
        if (faults.Count >= MaxFaults)
            ThrowIfAny();
    }

    public void CheckCount(int? count, int least, string[] at)
    {
        if (count < least || count > NetworkRules.MaxCustomers)
            Add(at, $"must be from {least} to {NetworkRules.MaxCustomers}, not {count}");
    }

    public void CheckServiceTime(Distribution? time, string[] at)
    {
        if (time is MarkovArrivals or Saturated)
        {
            Add(at, $"is a type for arrivals, and cannot be a time of service");
            return;
        }

        if (time is null or { Mean: 0 or (>= NetworkRules.ShortestMean and <= NetworkRules.LongestMean) })
            return;
        string hint = double.IsInfinity(time.Mean) ? " (rate 0 never finishes)" : "";
        Add(at, $"needs a mean from {NetworkRules.ShortestMean} to {NetworkRules.LongestMean}, not {time.Mean}{hint}");
    }

    /// <summary>A patience, or a time to failure or repair. Rate 0 is allowed, and never runs out.</summary>
    public void CheckTimer(Distribution? time, string[] at)
    {
        if (time is { IsRenewal: false })
            Add(at, $"must be a distribution of independent times");
        else if (time is not Exponential { Rate: 0 })
            CheckServiceTime(time, at);
    }

    public void CheckBalking(IReadOnlyList<double> chances, string[] at)
    {
        foreach (double chance in chances.Where(chance => chance is not (>= 0 and <= 1)).Take(1))
            Add(at, $"must hold chances from 0 to 1, not {chance}");
    }

    public void CheckWeight(double weight, string[] at)
    {
        if (weight is not (>= NetworkRules.LeastWeight and <= 1 / NetworkRules.LeastWeight))
            Add(at, $"must be from {NetworkRules.LeastWeight} to {1 / NetworkRules.LeastWeight}, not {weight}");
    }

    public void CheckBlockOrDrop(WhenFull rule, string[] at)
    {
        if (rule is not (WhenFull.Block or WhenFull.Drop))
            Add(at, $"must be block or drop");
    }

    /// <summary>Checks the chances of going from one place or class to others.</summary>
    public void CheckChances(IGrouping<string, Move> row, string[] at, Func<string, string[], bool> checkKnown)
    {
        checkKnown(row.Key, at);
        foreach (var (_, to, probability) in row)
        {
            if (checkKnown(to, [.. at, to]) && probability is not (>= 0 and <= 1 + Require.SumTolerance))
                Add([.. at, to], $"must be a probability from 0 to 1, not {probability}");
        }

        foreach (var repeated in row.CountBy(move => move.To).Where(to => to.Value > 1))
            Add(at, $"names {repeated.Key} twice");
        double sum = row.Sum(move => move.Probability);
        if (sum > 1 + Require.SumTolerance && row.All(move => move.Probability <= 1))
            Add(at, $"adds up to {sum:G10}, which is more than 1 (fractions such as 1/3 are allowed)");
    }

    public void ThrowIfAny()
    {
        if (faults.Count > 0)
            throw new InvalidModelException(faults);
    }
}

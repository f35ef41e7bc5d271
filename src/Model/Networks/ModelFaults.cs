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
        if (time is null or { Mean: 0 or (>= NetworkRules.ShortestMean and <= NetworkRules.LongestMean) })
            return;
        string hint = double.IsInfinity(time.Mean) ? " (rate 0 never finishes)" : "";
        Add(at, $"needs a mean from {NetworkRules.ShortestMean} to {NetworkRules.LongestMean}, not {time.Mean}{hint}");
    }

    public void ThrowIfAny()
    {
        if (faults.Count > 0)
            throw new InvalidModelException(faults);
    }
}

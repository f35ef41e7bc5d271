using System.Collections.ObjectModel;

namespace Sojourn.Model;

/// <summary>The order in which a region lets in those who wait and fit.</summary>
public enum Admission
{
    /// <summary>The class of largest priority first, and then the earliest.</summary>
    Priority,

    /// <summary>The earliest first.</summary>
    Fcfs,
}

/// <summary>A group of stations that holds only so many customers.</summary>
/// <param name="Name">The name by which results refer to it.</param>
/// <param name="Stations">The stations inside. A fork or a join may be among them.</param>
public sealed record Region(string Name, IReadOnlyList<string> Stations)
{
    /// <summary>The stations inside. A fork or a join may be among them.</summary>
    public IReadOnlyList<string> Stations
    {
        get;
        init => field = [.. value];
    } = [.. Stations];

    /// <summary>The most places that can be taken; unlimited if null.</summary>
    public int? Limit { get; init; }

    /// <summary>The most places that a class can take.</summary>
    public IReadOnlyDictionary<string, int> ClassLimits
    {
        get;
        init => field = Frozen.Copy(value);
    } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>The places that one customer of a class takes; 1 for a class that is not named.</summary>
    public IReadOnlyDictionary<string, int> Weights
    {
        get;
        init => field = Frozen.Copy(value);
    } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>Further limits with weights of their own, such as memory or a group of classes.</summary>
    public IReadOnlyList<WeightedLimit> OtherLimits
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>
    /// Whether a refused customer waits in the region's own line, not holding its sender, or is lost.
    /// </summary>
    public WhenFull WhenFull { get; init; }

    /// <summary>Other rules for some classes.</summary>
    public IReadOnlyDictionary<string, WhenFull> ClassWhenFull
    {
        get;
        init => field = Frozen.Copy(value);
    } = ReadOnlyDictionary<string, WhenFull>.Empty;

    /// <summary>The order in which those who wait are let in.</summary>
    public Admission Admission { get; init; }

    internal WhenFull WhenFullFor(CustomerClass customers) => ClassWhenFull.GetValueOrDefault(customers.Name, WhenFull);

    /// <summary>Every limit in one form: a bound on a sum of weights, which are in the order of the classes.</summary>
    internal (int Limit, int[] Weights)[] Constraints(IReadOnlyList<CustomerClass> classes)
    {
        int[] ByClass(Func<string, int> weight) => [.. classes.Select(customers => weight(customers.Name))];
        int Places(string name) => Weights.GetValueOrDefault(name, 1);

        List<(int Limit, int[] Weights)> constraints = [];
        if (Limit is int places)
            constraints.Add((places, ByClass(Places)));
        foreach (var (limited, limit) in ClassLimits)
            constraints.Add((limit, ByClass(name => name == limited ? Places(name) : 0)));
        foreach (var other in OtherLimits)
            constraints.Add((other.Limit, ByClass(name => other.Weights.GetValueOrDefault(name))));
        return [.. constraints];
    }
}

/// <summary>A bound on a weighted count of the customers in a region.</summary>
/// <param name="Limit">The largest sum of weights.</param>
/// <param name="Weights">The weight of one customer by class; 0 for a class that is not named.</param>
public sealed record WeightedLimit(int Limit, IReadOnlyDictionary<string, int> Weights)
{
    /// <summary>The weight of one customer by class; 0 for a class that is not named.</summary>
    public IReadOnlyDictionary<string, int> Weights
    {
        get;
        init => field = Frozen.Copy(value);
    } = Frozen.Copy(Weights);
}

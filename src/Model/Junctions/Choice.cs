using MathNet.Numerics;

namespace Sojourn.Model;

/// <summary>How a <see cref="Choice"/> picks a place. Ties are broken at random, and a junction looks empty.</summary>
public enum ChoiceRule
{
    /// <summary>The fewest present, of all classes.</summary>
    ShortestQueue,

    /// <summary>Each place in turn, with a pointer for each class.</summary>
    RoundRobin,

    /// <summary>The least mean response time of the customer's class so far.</summary>
    ShortestMeanResponse,

    /// <summary>The least response time of the last of its class to leave; empty places go before the rest.</summary>
    ShortestLastResponse,

    /// <summary>The least mean service time of the customer's class so far.</summary>
    ShortestMeanService,

    /// <summary>The least service time of the last of its class to leave; empty places go before the rest.</summary>
    ShortestLastService,

    /// <summary>The least utilization so far.</summary>
    LeastUtilization,

    /// <summary>A place with a free server, if there is one.</summary>
    FreeServer,

    /// <summary>By chances that depend on how many of the customer's class are at one station.</summary>
    LoadDependent,
}

/// <summary>A junction that sends each customer to one of several places, by the state of the network.</summary>
/// <param name="Name">The name by which classes refer to it.</param>
/// <param name="Rule">How it picks.</param>
/// <param name="Among">The stations or junctions to pick from.</param>
public sealed record Choice(string Name, ChoiceRule Rule, IReadOnlyList<string> Among) : Junction(Name)
{
    /// <summary>The stations or junctions to pick from.</summary>
    public IReadOnlyList<string> Among
    {
        get;
        init => field = [.. value];
    } = [.. Among];

    /// <summary>For the shortest queue: only this many places, drawn without replacement, are looked at.</summary>
    public int? Sample { get; init; }

    /// <summary>
    /// With a sample: the length last seen at every place is kept, the least of all wins, and that one grows by 1.
    /// </summary>
    public bool Memory { get; init; }

    /// <summary>For round robin: the turns of each place in one round; one each if empty.</summary>
    public IReadOnlyList<int> Weights
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>For a load-dependent choice: the station whose customers are counted.</summary>
    public string? Watch { get; init; }

    /// <summary>
    /// For a load-dependent choice: the chance of each place with 0, 1, 2, ... there; the last row holds on.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>> Probabilities
    {
        get;
        init => field = [.. value.Select(IReadOnlyList<double> (row) => [.. row])];
    } = [];

    /// <summary>The places of one round, by position in <see cref="Among"/>. Heavier places come first.</summary>
    internal int[] Round()
    {
        int[] places = [.. Enumerable.Range(0, Among.Count)];
        if (Weights.Count == 0)
            return places;
        long drop = Weights.Aggregate(0L, (divisor, weight) => Euclid.GreatestCommonDivisor(divisor, weight));
        List<int> round = [];
        for (long bar = Weights.Max(); bar > 0; bar -= drop)
            round.AddRange(places.Where(place => Weights[place] >= bar));
        return [.. round];
    }

    /// <summary>The share of each place if the state had no say. Round robin keeps to it exactly.</summary>
    internal double NominalShare(int place)
    {
        if (Weights.Count > 0)
            return (double)Weights[place] / Weights.Sum();
        return Probabilities.Count > 0 ? Probabilities.Average(row => row[place] / row.Sum()) : 1.0 / Among.Count;
    }
}

using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// Acyclic exponential stations with small buffers and arrivals of rate 1 at the first. Each would have the load
/// <c>load</c> times U(0.5, 1.5) if nobody were lost or blocked.
/// </summary>
internal sealed class BlockingFamily : Family
{
    protected override DefaultRange[] Defaults { get; } =
    [
        new("stations", 3, 8, Scale.Integer),
        new("most_capacity", 1, 4, Scale.Integer),
        new("load", 0.4, 1.2, Scale.Linear),
        new(Draw, 1, 999_999, Scale.Integer),
    ];

    protected override Network Build(Inputs inputs)
    {
        var draws = inputs.Draws();
        int count = inputs.Whole("stations", 2, 1_000);
        int maxCapacity = inputs.Whole("most_capacity", 1, 10_000);
        var arcs = Arcs(count, draws).ToLookup(arc => arc.From, arc => arc.To);
        double[] flow = [1, .. new double[count - 1]];
        List<Move> routing = [];
        List<Station> stations = [];
        for (int from = 0; from < count; from++)
        {
            double[] weights = [.. arcs[from].Select(_ => draws.Between(0.2, 1))];
            double staying = draws.Between(0.8, 1);
            foreach (var (to, weight) in arcs[from].Zip(weights))
            {
                // Rounded down, so that a station's probabilities never sum to more than 1.
                double probability = Math.Floor(1000 * staying * weight / weights.Sum()) / 1000;
                routing.Add(new Move($"s{from + 1}", $"s{to + 1}", probability));
                flow[to] += flow[from] * probability;
            }

            double mean = Math.Round(inputs.Number("load") * draws.Between(0.5, 1.5) / flow[from], 6);
            int capacity = draws.Whole((maxCapacity + 1) / 2, maxCapacity);
            stations.Add(new Station($"s{from + 1}", Exponential.WithMean(mean)) { Capacity = capacity });
        }

        var parts = new CustomerClass("parts")
        {
            Arrivals = new Dictionary<string, Distribution> { ["s1"] = Exponential.WithRate(1) },
            Routing = routing,
        };
        return new Network(stations, [parts]);
    }

    /// <summary>
    /// Each station is fed by one of the four before it, and by each of the other three with chance 0.3.
    /// </summary>
    private static IEnumerable<(int From, int To)> Arcs(int count, Draws draws)
    {
        for (int to = 1; to < count; to++)
        {
            int first = Math.Max(0, to - 4);
            int parent = draws.Whole(first, to - 1);
            for (int from = first; from < to; from++)
            {
                if (from == parent || draws.Uniform() < 0.3)
                    yield return (from, to);
            }
        }
    }
}

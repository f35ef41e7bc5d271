using CsCheck;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>
/// The networks of <see cref="FeatureMixes"/>, with patience, balking, unlike or failing servers, and bursts.
/// </summary>
internal sealed class BehaviourMixes(int seed)
{
    private readonly Random random = new(seed ^ 0x5bd1e995);

    public static Gen<Network> Any { get; } = Gen.Int[0, int.MaxValue].Select(Of);

    /// <summary>The mix of one seed.</summary>
    public static Network Of(int seed) => new BehaviourMixes(seed).Build();

    private Network Build()
    {
        var parts = FeatureMixes.Of(seed).Parts;
        Station[] stations = [.. parts.Stations.Select(WithCustomers).Select(WithServers)];
        return new Network(parts with { Stations = stations, Classes = [.. parts.Classes.Select(WithHabits)] });
    }

    private Station WithCustomers(Station station) =>
        station with
        {
            Patience = OneIn(5) ? Time(2) : null,
            Balking = OneIn(7) ? [0, Pick(0.2, 0.5), Pick(0.6, 1)] : [],
        };

    private Station WithServers(Station station)
    {
        bool hasOwnServers = !station.Shares && station.Speed.Count == 0 && !station.IsDelay;
        if (hasOwnServers && OneIn(8))
            station = station with { Servers = 1, ServerSpeeds = [Pick(0.5, 2), 1] };
        if (!(hasOwnServers || station.Servers == 1) || !OneIn(7))
            return station;
        var breakdowns = new Breakdowns(Time(4), Time(1))
        {
            FailsWhen = Pick(Enum.GetValues<FailsWhen>()),
            AfterRepair = Pick(Enum.GetValues<AfterRepair>()),
        };
        return station with { Breakdowns = breakdowns };
    }

    private CustomerClass WithHabits(CustomerClass customers, int position)
    {
        bool saturates = position == 0 && OneIn(5);
        return customers with
        {
            Arrivals = customers.Arrivals.ToDictionary(
                at => at.Key,
                at => saturates ? new Saturated() : Arrivals(at.Value)
            ),
            Batch =
                customers.Arrivals.Count > 0 && !saturates && OneIn(5)
                    ? Pick(new Count(2), new([1, 3], [0.6, 0.4]))
                    : null,
            Patience = OneIn(8) ? At(("s1", Time(1))) : At<Distribution>(),
            Balking = OneIn(10) ? At<IReadOnlyList<double>>(("s2", [0.1, 0.4])) : At<IReadOnlyList<double>>(),
        };
    }

    private Distribution Arrivals(Distribution usual) =>
        random.Next(10) switch
        {
            0 => MarkovArrivals.Modulated(
                [0.1, 1.5],
                [
                    [0, 0.2],
                    [0.5, 0],
                ]
            ),
            1 => new MarkovArrivals(
                [
                    [-2, 0.2],
                    [0, -0.4],
                ],
                [
                    [1.5, 0.3],
                    [0.1, 0.3],
                ]
            ),
            _ => usual,
        };

    private Distribution Time(double mean) => OneIn(5) ? Gamma.Erlang(2, mean) : Mean(mean * Pick(0.5, 1));

    private bool OneIn(int cases) => random.Next(cases) == 0;

    private T Pick<T>(params T[] values) => values[random.Next(values.Length)];
}

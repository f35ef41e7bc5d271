using CsCheck;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>Random networks of every kind, under schedules of three periods.</summary>
internal static class ScheduleMixes
{
    public static Gen<Network> Any { get; } = Gen.Int[0, int.MaxValue].Select(Of);

    /// <summary>The mix of one seed.</summary>
    public static Network Of(int seed)
    {
        var random = new Random(seed ^ 0x2545f491);
        var network = random.Next(2) == 0 ? FeatureMixes.Of(seed) : BehaviourMixes.Of(seed);
        bool repeats = random.Next(2) == 0;
        var staffable = network.Stations.Where(station => station is { IsDelay: false, ServerSpeeds.Count: 0 });
        Station[] staffed = [.. staffable.Where(station => station.Breakdowns is null && random.Next(2) == 0)];
        Period NewPeriod(int number) =>
            new(random.Next(1, 6))
            {
                Servers = staffed.ToDictionary(station => station.Name, _ => random.Next(number == 0 ? 1 : 0, 3)),
                Rates = [.. Streams(network).Select(stream => stream with { Rate = stream.Rate * random.Next(4) })],
            };

        var first = network.Classes[0];
        bool hasBacklog = !repeats && !first.IsClosed && random.Next(2) == 0;
        return new Network(
            network.Parts with
            {
                Stations =
                [
                    .. network.Stations.Select(station =>
                        station with
                        {
                            WhenShiftEnds = (WhenShiftEnds)random.Next(2),
                        }
                    ),
                ],
                Classes =
                [
                    hasBacklog ? first with { Initial = At((network.Stations[0].Name, 2)) } : first,
                    network.Classes[1],
                ],
                Schedule = new([.. Enumerable.Range(0, 3).Select(NewPeriod)]) { Repeat = repeats },
            }
        );
    }

    /// <summary>
    /// A network under a quiet period and a busy one, in which its first station may have a second server.
    /// </summary>
    public static Network WithDay(Network network, bool repeats, bool shifts)
    {
        Period Scaled(double length, double load, int servers) =>
            new(length)
            {
                Servers = shifts ? At((network.Stations[0].Name, servers)) : At<int>(),
                Rates = [.. Streams(network).Select(stream => stream with { Rate = load * stream.Rate })],
            };

        return new(network.Parts with { Schedule = new([Scaled(6, 0.5, 1), Scaled(3, 2, 2)]) { Repeat = repeats } });
    }

    private static IEnumerable<StreamRate> Streams(Network network) =>
        from customers in network.Classes
        from stream in customers.Arrivals
        where stream.Value is Exponential
        select new StreamRate(customers.Name, stream.Key, ((Exponential)stream.Value).Rate);
}

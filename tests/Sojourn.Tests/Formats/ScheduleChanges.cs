using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>Runs of networks for <see cref="WrittenSettingTests"/> that differ in one setting of a schedule.</summary>
internal static class ScheduleChanges
{
    private static readonly CustomerClass Jobs = new("jobs")
    {
        Arrivals = At<Distribution>(("a", Rate(2)), ("b", Rate(2))),
    };
    private static readonly Period Hour = new(1);

    /// <summary>
    /// Rates keep their mean of 2, and servers their most of 2, since those become the network's own.
    /// </summary>
    public static IEnumerable<Network[]> All =>
        [
            [new(Parts), Of(Hour), Of(Hour, Hour), Of(Hour, new(2))],
            [Of(Hour), Ending(Jobs), Ending(Jobs with { Initial = At(("a", 1)) })],
            [Of(Hour, Hour), Of(Hour with { Servers = At(("a", 1)) }, Hour)],
            [
                Of(Hour, Hour),
                Swinging("jobs", "a", 1),
                Swinging("jobs", "b", 1),
                Swinging("others", "b", 1),
                Swinging("others", "b", 2),
            ],
        ];

    private static NetworkParts Parts =>
        new()
        {
            Stations = [new("a", Mean(0.1)) { Servers = 2 }, new("b", Mean(0.1))],
            Classes = [Jobs, Jobs with { Name = "others" }],
        };

    private static Network Of(params Period[] periods) => new(Parts with { Schedule = new(periods) });

    private static Network Ending(CustomerClass first) =>
        new(
            Parts with
            {
                Classes = [first, Parts.Classes[1]],
                Schedule = new([Hour]) { Repeat = false },
            }
        );

    private static Network Swinging(string name, string place, double swing) =>
        Of(Hour with { Rates = [new(name, place, 2 - swing)] }, Hour with { Rates = [new(name, place, 2 + swing)] });
}

using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>Small networks that show each kind of junction, open and closed.</summary>
internal static class JunctionWitnesses
{
    private static readonly Join Merge = new("merge");
    private static readonly Fork Split = Fork.To("door", "a", "b");
    private static readonly Move[] ToMerge = [new("a", "merge", 1), new("b", "merge", 1)];

    public static IEnumerable<(string Name, Network Network)> All =>
        from closed in new[] { true, false }
        from witness in Of(closed)
        select ($"{(closed ? "closed" : "open")} {witness.Name}", witness.Network);

    /// <summary>Forks for the methods that need one, among the features of stations and classes.</summary>
    public static IEnumerable<(string Name, Network Network)> ForForkMethods()
    {
        var fork = Build(closed: false, [Split, Merge], ToMerge, "merge").Parts;
        yield return ("fork of alike branches", new(fork with { Stations = [new("a", Mean(1)), new("b", Mean(1))] }));

        var varied = fork with
        {
            Stations = [new("a", Gamma.Erlang(2, 1)) { Servers = 2 }, new("b", Mean(1)) { Discipline = Discipline.Ps }],
            Junctions = [Split, Merge, new ClassSwitch("turn", [new("jobs", "second", 1)]), new Sink("out")],
            Classes =
            [
                new("jobs")
                {
                    Arrivals = At<Distribution>(("door", Gamma.Erlang(2, 50))),
                    Routing = [.. ToMerge, new("merge", "turn", 1)],
                },
                new("second") { Route = ["out"] },
            ],
        };
        yield return ("fork among other features", new(varied));
    }

    private static IEnumerable<(string Name, Network Network)> Of(bool closed)
    {
        Network Forking(Fork fork, Join join) => Build(closed, [fork, join], ToMerge, "merge");
        Network Choosing(ChoiceRule rule) => Build(closed, [new Choice("door", rule, ["a", "b"])], [], "a", "b");

        yield return ("fork", Forking(Split, Merge));
        yield return ("fork with a limit", Forking(Split with { Limit = 1 }, Merge));
        yield return ("quorum", Forking(Split, Merge with { Quorum = new() { Tasks = 1 } }));
        yield return ("fork by chance", Forking(new("door", new([new("a"), new("b") { Probability = 0.5 }])), Merge));
        yield return ("nested fork", Nested(closed));
        yield return ("shortest queue", Choosing(ChoiceRule.ShortestQueue));
        yield return ("round robin", Choosing(ChoiceRule.RoundRobin));
        yield return ("free server", Choosing(ChoiceRule.FreeServer));
        yield return (
            "waypoint",
            Build(closed, [new Waypoint("door")], [new("door", "a", 0.5), new("door", "b", 0.5)], "a", "b")
        );
        yield return ("switch", Switching(closed, ["a", "b", "door"]));
        if (!closed)
            yield return ("exit from a switch", Switching(closed, []));
    }

    private static Network Nested(bool closed)
    {
        Junction[] junctions = [Fork.To("door", "a", "inner"), Fork.To("inner", "b", "b"), new Join("pair"), Merge];
        return Build(closed, junctions, [ToMerge[0], new("b", "pair", 1), new("pair", "merge", 1)], "merge");
    }

    private static Network Switching(bool closed, string[] secondRoute)
    {
        var door = new ClassSwitch("door", [new("jobs", "second", 0.4), new("second", "jobs", 1)]);
        var second = new CustomerClass("second") { Route = secondRoute };
        var first = Jobs(closed, [new("door", "a", 1)], ["a"]);
        return new Network(
            new NetworkParts
            {
                Stations = Stations,
                Junctions = [door],
                Classes = [first, second],
            }
        );
    }

    private static Station[] Stations => [new("a", Mean(1)), new("b", Mean(0.6)), Station.Delay("think", Mean(8))];

    private static Network Build(bool closed, Junction[] junctions, Move[] routing, params string[] last) =>
        new(
            new NetworkParts
            {
                Stations = Stations,
                Junctions = junctions,
                Classes = [Jobs(closed, routing, last)],
            }
        );

    /// <summary>A class that comes to the door, and after one of the last places leaves or goes to think.</summary>
    private static CustomerClass Jobs(bool closed, Move[] routing, string[] last) =>
        closed
            ? new("jobs")
            {
                Population = 2,
                Routing = [new("think", "door", 1), .. routing, .. last.Select(place => new Move(place, "think", 1))],
            }
            : new("jobs") { Arrivals = At<Distribution>(("door", Rate(0.02))), Routing = routing };
}

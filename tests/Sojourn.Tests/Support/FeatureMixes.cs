using CsCheck;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>
/// Random networks that mix junctions, regions and the rarer rules with the plain features. Customers go from a front
/// station through a middle of two stations to a back one. Most are small enough for a chain; some can deadlock.
/// </summary>
internal sealed class FeatureMixes
{
    private readonly Random random;
    private readonly bool closed;
    private readonly bool switches;
    private readonly List<Junction> junctions = [];
    private readonly List<Move> routing = [];

    private FeatureMixes(int seed)
    {
        random = new Random(seed);
        closed = OneIn(2);
        switches = OneIn(3);
    }

    public static Gen<Network> Any { get; } = Gen.Int[0, int.MaxValue].Select(Of);

    /// <summary>The mix of one seed.</summary>
    public static Network Of(int seed) => new FeatureMixes(seed).Build();

    private Network Build()
    {
        string front = Pick("s0", "front");
        Station[] stations = [NewStation(front), NewStation("s1"), NewStation("s2"), NewStation("s3")];
        Pick<Action<string>>(AddTandem, AddChoice, AddChoice, AddFork, AddFork, AddFork)(front);
        AddWayBack(front);
        var first = NewClass("a", front);
        var second = NewClass("b", front) with { Priority = 1, Weight = 2, Service = At(("s1", Time())) };
        bool isOnlyFed = switches && OneIn(2);
        return new Network(
            new NetworkParts
            {
                Stations = stations,
                Junctions = junctions,
                Regions = [.. Enumerable.Range(0, Pick(0, 0, 0, 1, 1, 2)).Select(NewRegion)],
                Classes =
                [
                    first,
                    isOnlyFed ? second with { Population = null, Arrivals = At<Distribution>() } : second,
                ],
                PopulationLimit = closed ? null : Pick(2, 3),
                WhenLimitReached = closed ? WhenFull.Block : WhenFull.Drop,
            }
        );
    }

    private CustomerClass NewClass(string name, string front) =>
        closed
            ? new(name) { Population = name == "a" ? 2 : 1, Routing = routing }
            : new(name) { Arrivals = At((front, Time().Scaled(2))), Routing = routing };

    private Distribution Time()
    {
        double mean = random.Next(3, 16) / 10.0;
        if (OneIn(60))
            return new ReplayedTrace([0.3 * mean, 0.5 * mean, 2.2 * mean]);
        return OneIn(8) ? Gamma.Erlang(2, mean) : Mean(mean);
    }

    private Station NewStation(string name)
    {
        var discipline = OneIn(4) ? Pick(Enum.GetValues<Discipline>()) : Discipline.Fcfs;
        return new Station(name, Time())
        {
            Servers = Pick(1, 1, 1, 1, 2, Station.InfiniteServers),
            Capacity = name is "s1" or "s2" && OneIn(2) ? Pick(1, 2) : null,
            WhenFull = Pick(Enum.GetValues<WhenFull>()),
            ClassCapacity = name is "s1" && OneIn(6) ? At(("a", 1)) : At<int>(),
            ClassWhenFull = OneIn(8) ? At(("b", Pick(Enum.GetValues<WhenFull>()))) : At<WhenFull>(),
            BlockedKeepsPlace = !OneIn(5),
            Discipline = discipline,
            PriorityFirst = discipline is Discipline.Lcfs or Discipline.Random or Discipline.Sept && OneIn(2),
            Weights = discipline is Discipline.Dps or Discipline.Gps && OneIn(2) ? At(("a", 5.0)) : At<double>(),
            Speed = OneIn(12) ? [1, 1.5] : [],
        };
    }

    private void AddTandem(string front)
    {
        string waypoint = Pick("by", "via");
        junctions.Add(new Waypoint(waypoint));
        routing.AddRange([new(front, waypoint, 1), new(waypoint, "s1", 0.7), new(waypoint, "s2", 0.3)]);
        routing.AddRange([new("s1", "s2", 1), new("s2", "s3", 0.8), new("s2", "s2", 0.2)]);
    }

    private void AddChoice(string front)
    {
        var rule = OneIn(3)
            ? Pick(Enum.GetValues<ChoiceRule>())
            : Pick(ChoiceRule.ShortestQueue, ChoiceRule.RoundRobin);
        bool samples = rule == ChoiceRule.ShortestQueue && OneIn(2);
        bool isByLoad = rule == ChoiceRule.LoadDependent;
        var choice = new Choice(Pick("door", "gate"), rule, samples ? ["s1", "s2", "s3"] : ["s1", "s2"])
        {
            Sample = samples ? 2 : null,
            Memory = samples && OneIn(4),
            Weights = rule == ChoiceRule.RoundRobin && OneIn(2) ? [2, 1] : [],
            Watch = isByLoad ? Pick(front, "s1") : null,
            Probabilities = isByLoad
                ?
                [
                    [1, 0],
                    [0.6, 0.4],
                    [0.1, 0.9],
                ]
                : [],
        };
        junctions.Add(choice);
        routing.AddRange([new(front, choice.Name, 1), new("s1", "s3", 1), new("s2", "s3", 1)]);
    }

    private void AddFork(string front)
    {
        bool nests = OneIn(5);
        bool hasOtherClass = (switches || !closed) && OneIn(4);
        ForkBranch first = new("s1") { Tasks = Pick(Count.One, Count.One, Count.One, new(2), new([0, 2], [0.3, 0.7])) };
        ForkBranch second = new(nests ? "inner" : "s2")
        {
            Probability = Pick(1, 1, 1, 0.6),
            Class = hasOtherClass ? "b" : null,
        };
        var split = new Split([first, second])
        {
            Sample = OneIn(8) ? new([1, 2], [0.5, 0.5]) : null,
            Shuffle = OneIn(10),
        };
        var fork = new Fork(Pick("split", "fan"), split)
        {
            Limit = OneIn(4) ? 1 : null,
            ForClass = OneIn(6) ? At(("b", new Split([new("s1"), second]))) : At<Split>(),
        };
        var partial = hasOtherClass ? new Quorum { ByClass = At(("b", 1)) } : new Quorum { Tasks = 1 };
        var join = new Join(Pick("merge", "meet"))
        {
            Quorum = OneIn(5) ? partial : Quorum.All,
            ForClass = OneIn(8) ? At(("b", Quorum.All)) : At<Quorum>(),
        };
        junctions.AddRange([fork, join]);
        routing.AddRange([new(front, fork.Name, 1), new("s1", join.Name, 1), new(join.Name, "s3", 1)]);
        routing.Add(new("s2", nests ? "pair" : join.Name, 1));
        if (!nests)
            return;
        junctions.AddRange([Fork.To("inner", "s2", "s2"), new Join("pair")]);
        routing.Add(new("pair", join.Name, 1));
    }

    private void AddWayBack(string front)
    {
        string last = "s3";
        if (switches)
        {
            last = Pick("change", "turn");
            junctions.Add(new ClassSwitch(last, [new("a", "b", Pick(0.3, 1)), new("b", "a", 0.6)]));
            routing.Add(new("s3", last, 1));
        }

        routing.Add(new(last, front, closed ? 1 : 0.25));
        if (closed || OneIn(2))
            return;
        junctions.Add(new Sink(Pick("out", "done")));
        routing.Add(new(last, junctions[^1].Name, 0.5));
    }

    private Region NewRegion(int number)
    {
        string[] inside = Pick<string[]>(["s1"], ["s1", "s2"], ["s2", "s3"], ["s1", "s2", "s3"]);
        var forksAndJoins = junctions.Where(junction => junction is Fork or Join).Select(junction => junction.Name);
        return new Region($"cell{number}", inside.Contains("s1") && OneIn(3) ? [.. inside, .. forksAndJoins] : inside)
        {
            Limit = Pick(2, 3),
            ClassLimits = OneIn(3) ? At(("a", 1)) : At<int>(),
            Weights = OneIn(3) ? At(("b", 2)) : At<int>(),
            OtherLimits = OneIn(4) ? [new(Pick(3, 4), At(("a", Pick(2, 3)), ("b", 1)))] : [],
            WhenFull = Pick(WhenFull.Block, WhenFull.Block, WhenFull.Drop),
            ClassWhenFull = OneIn(4) ? At(("b", Pick(WhenFull.Block, WhenFull.Drop))) : At<WhenFull>(),
            Admission = Pick(Enum.GetValues<Admission>()),
        };
    }

    private bool OneIn(int cases) => random.Next(cases) == 0;

    private T Pick<T>(params T[] values) => values[random.Next(values.Length)];
}

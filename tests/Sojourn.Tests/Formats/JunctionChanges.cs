using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>
/// Runs of networks for <see cref="WrittenSettingTests"/> that differ in one setting of a junction or a region.
/// </summary>
internal static class JunctionChanges
{
    private static readonly Choice Shortest = new("j", ChoiceRule.ShortestQueue, ["a", "b"]);
    private static readonly Choice InTurn = Shortest with { Rule = ChoiceRule.RoundRobin };
    private static readonly Choice ByLoad = Shortest with
    {
        Rule = ChoiceRule.LoadDependent,
        Watch = "a",
        Probabilities =
        [
            [0.5, 0.5],
        ],
    };
    private static readonly Fork Both = Fork.To("j", "a", "b");
    private static readonly ForkBranch Branch = new("a");
    private static readonly Join Merge = new("j");
    private static readonly ClassSwitch Change = new("j", [new("jobs", "jobs", 0.5)]);
    private static readonly Region Cell = new("cell", ["a"]) { Limit = 2 };
    private static readonly WhenFull[] Rules = [WhenFull.Block, WhenFull.Drop];

    public static IEnumerable<Network[]> All =>
        [
            Of(new Sink("j"), new Waypoint("j")),
            .. new Junction[] { Shortest, Both, Merge, Change, new Sink("j"), new Waypoint("j") }.Select(junction =>
                Of(junction, junction with { Name = "k" })
            ),
            Of([
                .. Enum.GetValues<ChoiceRule>()
                    .Except([ChoiceRule.LoadDependent])
                    .Select(rule => Shortest with { Rule = rule }),
            ]),
            Of(Shortest, Shortest with { Among = ["b", "a"] }),
            Of(Shortest, Shortest with { Sample = 1 }, Shortest with { Sample = 1, Memory = true }),
            Of(InTurn, InTurn with { Weights = [2, 1] }),
            Of(
                ByLoad with
                {
                    Watch = "b",
                },
                ByLoad,
                ByLoad with
                {
                    Probabilities =
                    [
                        [0.5, 0.5],
                        [0.25, 0.75],
                    ],
                }
            ),
            Of(Both, Both with { Limit = 2 }),
            Of(Both, Both with { ForClass = At(("jobs", new Split([Branch]))) }),
            Of(Both, Fork.To("j", "a"), Fork.To("j", "b")),
            Of(Both, Both with { Split = Both.Split with { Sample = new(1) } }),
            Of(Both, Both with { Split = Both.Split with { Shuffle = true } }),
            OfBranch(Branch with { Probability = 0.5 }, Branch, Branch with { Class = "jobs" }),
            OfBranch(Branch, Branch with { Tasks = new(2) }),
            OfBranch(
                Branch with
                {
                    Tasks = new([1, 2], [0.5, 0.5]),
                },
                Branch with
                {
                    Tasks = new([1, 2], [0.25, 0.75]),
                }
            ),
            Of(
                Merge with
                {
                    Quorum = new() { Tasks = 2 },
                },
                Merge,
                Merge with
                {
                    Quorum = new() { ByClass = At(("jobs", 1)) },
                }
            ),
            Of(Merge, Merge with { ForClass = At(("jobs", Quorum.All)) }),
            Of(Change, Change with { Changes = [new("jobs", "jobs", 0.5), new("jobs", "others", 0.5)] }),
            [Build(), Build(region: Cell)],
            Of(Cell with { Name = "other" }, Cell, Cell with { Stations = ["b"] }),
            Of(Cell with { Limit = 3 }, Cell, Cell with { ClassLimits = At(("jobs", 1)) }),
            Of(Cell with { Weights = At(("jobs", 2)) }, Cell, Cell with { Admission = Admission.Fcfs }),
            Of(Cell, WithOther(4, 1), WithOther(5, 1), WithOther(5, 2)),
            Of([.. Rules.Select(rule => Cell with { WhenFull = rule })]),
            Of([.. Rules.Select(rule => Cell with { ClassWhenFull = At(("jobs", rule)) })]),
        ];

    private static Region WithOther(int limit, int weight) =>
        Cell with
        {
            OtherLimits = [new(limit, At(("jobs", weight)))],
        };

    private static Network[] Of(params Junction[] versions) => [.. versions.Select(junction => Build(junction))];

    private static Network[] Of(params Region[] versions) => [.. versions.Select(region => Build(region: region))];

    private static Network[] OfBranch(params ForkBranch[] versions) =>
        Of([.. versions.Select(branch => new Fork("j", new([branch])))]);

    private static Network Build(Junction? junction = null, Region? region = null) =>
        new(
            new NetworkParts
            {
                Stations = [new("a", Mean(0.1)), new("b", Mean(0.1))],
                Classes = [CustomerClass.Open("jobs", Mean(9), "a", "b"), CustomerClass.Open("others", Mean(9), "a")],
                Junctions = junction is null ? [] : [junction],
                Regions = region is null ? [] : [region],
            }
        );
}

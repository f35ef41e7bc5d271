using Sojourn.Formats;
using Sojourn.Simulation;

namespace Sojourn.Tests;

/// <summary>Nobody is made or lost on the way, and a network that comes to a stop or piles up is named.</summary>
public class MovingTests
{
    private const string Stations = """
        stations:
          a: { service: { type: exponential, rate: 1 } }
          b: { service: { type: exponential, rate: 1 } }
          c: { service: { type: exponential, rate: 3 } }

        """;

    private const string Bystander = "\n  others: { population: 1, route: [c] }";

    [Fact]
    public void Customers_tasks_tokens_and_places_are_conserved_in_mixes_of_features()
    {
        const int Mixes = 200;
        int deadlocked = Enumerable.Range(0, Mixes).Count(seed => !RunsConserved(FeatureMixes.Of(seed)));
        Assert.InRange(deadlocked, 1, Mixes / 4);
    }

    [Fact]
    public void They_are_conserved_where_customers_leave_and_servers_fail()
    {
        const int Mixes = 250;
        int deadlocked = Enumerable.Range(0, Mixes).Count(seed => !RunsConserved(BehaviourMixes.Of(seed)));
        Assert.InRange(deadlocked, 1, Mixes / 4);
    }

    [Theory]
    [InlineData(
        """
            regions: { left: { stations: [a, b], limit: 2 }, right: { stations: [b, merge], limit: 1 } }
            junctions: { split: { fork: [a, a, b] }, merge: { join: all } }
            classes:
              jobs: { population: 3, reference: split, route: [split, merge] }
            """,
        "region right"
    )]
    [InlineData(
        """
            regions: { cell: { stations: [a, split], limit: 1 } }
            junctions: { split: { fork: [b], limit: 1 }, merge: { join: all } }
            classes:
              jobs: { population: 2, reference: split, routing: { b: { a: 1 }, a: { merge: 1 }, merge: { split: 1 } } }
            """,
        "region cell and fork split"
    )]
    public void A_deadlock_through_regions_and_forks_is_named(string model, string places)
    {
        string text = Stations + model;
        AssertNamed(text, "deadlock", places);
        AssertNamed(text + Bystander, "deadlock", places);
    }

    [Theory]
    [InlineData("block")]
    [InlineData("block_before")]
    [InlineData("repeat")]
    public void A_deadlock_is_named_under_every_rule_while_others_still_work(string rule) =>
        AssertNamed(
            Stations.Replace("1 } }", $"1 }}, capacity: 1, when_full: {rule} }}", StringComparison.Ordinal)
                + "junctions: { by: { waypoint: true } }\nclasses:\n  jobs: { population: 2, route: [a, by, b] }"
                + Bystander,
            "deadlock",
            "station a and station b"
        );

    [Fact]
    public void Late_tasks_that_pile_up_in_a_closed_network_are_named() =>
        AssertNamed(
            Stations
                + "junctions: { split: { fork: [a, c] }, merge: { join: 1 } }\n"
                + "classes: { jobs: { population: 1, reference: split, route: [split, merge] } }",
            "unstable",
            "station a"
        );

    [Theory]
    [InlineData("regions: { cell: { stations: [a, b], limit: 2 } }", "a", "[a, b]", "the line of region cell")]
    [InlineData("junctions: { f: { fork: [a, b], limit: 1 }, j: { join: all } }", "f", "[f, j]", "the line of fork f")]
    public void A_line_that_grows_is_named(string limit, string entrance, string route, string line) =>
        AssertNamed(
            $"{Stations}{limit}\nclasses:\n  jobs:\n    route: {route}\n"
                + $"    arrivals: {{ {entrance}: {{ type: exponential, rate: 0.8 }} }}",
            "unstable",
            line
        );

    private static void AssertNamed(string model, string cause, string places)
    {
        var failure = Assert.Throws<NoAnswerException>(() =>
            Simulator.Run(ModelFile.Parse(model), new() { Threads = 1, Budget = 50_000_000 })
        );
        Assert.Contains(cause, failure.Message, StringComparison.Ordinal);
        Assert.Contains(places, failure.Message, StringComparison.Ordinal);
    }

    /// <summary>False if the run ends in a deadlock.</summary>
    private static bool RunsConserved(Network network)
    {
        var replication = new Replication(new Plan(network, new()), 0, watchesForDeadlock: false);
        if (replication.Traffic is not { } traffic)
            return true;
        try
        {
            for (int step = 0; step < 1500 && !replication.Calendar.IsEmpty; step++)
            {
                replication.Calendar.Step();
                if (step % 100 == 0)
                    AssertConserved(network, replication, [.. traffic.Travellers.Present]);
            }

            traffic.CheckForDeadlock();
        }
        catch (NoAnswerException failure) when (failure.Message.Contains("deadlock", StringComparison.Ordinal))
        {
            return false;
        }

        Assert.False(replication.Calendar.IsEmpty, "everything stopped, and no deadlock was named");
        return true;
    }

    private static void AssertConserved(Network network, Replication replication, Traveller[] present)
    {
        Traveller[] whole = [.. present.Where(traveller => !traveller.IsTask)];
        long open = replication
            .Classes.Where(its => its.IsOpen)
            .Sum(its => its.Arrivals - its.Lost - its.Abandoned - its.Balked - its.Exits);
        Assert.Equal(open + network.Graph.Chains.Sum(chain => chain.Population), whole.Length);
        Assert.Equal(open >= network.PopulationLimit, replication.PopulationLimit?.IsFull ?? false);
        Assert.DoesNotContain(present, traveller => traveller.Whereabouts == Whereabouts.Moving);
        foreach (var customers in replication.Classes)
            Assert.Equal(whole.Count(traveller => traveller.Class == customers), customers.Present.Count);
        foreach (var station in replication.Stations)
            Assert.Equal(present.Count(traveller => traveller.Station?.Door!.Room.State == station), station.Present);
        foreach (var station in replication.Stations.Where(station => station.Waiting.Count > 0))
            Assert.False(station.HasFreeServer);
        foreach (var visit in replication.Visits)
            Assert.InRange(visit.Serving.Count + visit.Blocked.Count, 0, visit.Present.Count);
        foreach (var siblings in present.Where(traveller => traveller.IsTask).GroupBy(task => task.Siblings!))
            Assert.Equal(siblings.Key.OnTheirWay + siblings.Key.AtJoin.Count, siblings.Count());
        foreach (var parent in present.Where(traveller => traveller.Whereabouts == Whereabouts.AwaitsTasks))
            Assert.Contains(present, task => task.Siblings == parent.Tasks && task.Whereabouts != Whereabouts.AtJoin);
        foreach (var blocked in present.Where(traveller => traveller.Whereabouts == Whereabouts.Blocked))
            Assert.False(blocked.Bound!.Door!.HasRoom);

        var tallies = network.Regions.SelectMany(region =>
            replication.Classes.Select(customers => replication.TallyAt(region.Name, customers.Index))
        );
        int inside = tallies.OfType<Tally>().Sum(tally => tally.Present.Count - tally.Waiting.Count);
        Assert.Equal(present.Sum(traveller => traveller.Regions.Length), inside);
        foreach (var waiting in present.Where(traveller => traveller.Whereabouts == Whereabouts.InRegionLine))
            Assert.True(
                RegionLines.FirstToRefuse(waiting, waiting.Bound!) is not null || !waiting.Bound!.Door!.HasRoom
            );
    }
}

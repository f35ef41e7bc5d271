using Sojourn.Simulation;

namespace Sojourn.Tests;

/// <summary>Each line is held to a plain list, while customers join, are served and leave from anywhere.</summary>
public class WaitingLineTests
{
    private const int Customers = 40;

    private readonly Customer[] all = new Customer[Customers];

    public static TheoryData<Discipline> Disciplines => [.. Enum.GetValues<Discipline>()];

    [Theory]
    [MemberData(nameof(Disciplines))]
    public void Those_who_stay_are_served_in_the_order_of_the_discipline(Discipline discipline)
    {
        var random = new Random(1);
        var line = WaitingLine.For(discipline, new RandomStream(1, 0, 0));
        List<int> waiting = [];
        for (int move = 0; move < 20_000; move++)
        {
            int customer = random.Next(Customers);
            if (!waiting.Contains(customer))
            {
                line.Add(all, customer, RankOf(customer));
                waiting.Add(customer);
            }
            else if (random.Next(2) == 0)
            {
                line.Remove(all, customer);
                waiting.Remove(customer);
            }
            else
            {
                // Now and then the line is served to its end.
                int served = random.Next(50) == 0 ? waiting.Count : 1;
                for (int i = 0; i < served; i++)
                {
                    int next = line.Take(all);
                    Assert.Contains(next, MayBeNext(discipline, waiting));
                    waiting.Remove(next);
                }
            }

            Assert.Equal(waiting.Count, line.Count);
        }
    }

    [Fact]
    public void An_interrupted_customer_passes_its_equals_and_nobody_else()
    {
        var line = new RankedLine();
        line.Add(all, 0, rank: 1);
        line.Add(all, 1, rank: 0);
        line.Add(all, new Standing(2, Rank: 1, Turn: -1));
        Assert.Equal([1, 2, 0], new[] { line.Take(all), line.Take(all), line.Take(all) });
    }

    [Fact]
    public void A_region_admits_those_who_still_wait_as_room_is_freed()
    {
        var region = new RegionState(2, WhenFull.Block, new FcfsLine());
        Assert.Equal([true, true, false], new[] { region.TryEnter(), region.TryEnter(), region.TryEnter() });
        foreach (int customer in new[] { 5, 6, 7 })
            region.Waiting.Add(all, customer, rank: 0);
        region.Waiting.Remove(all, 6);
        foreach (int expected in new[] { 5, 7 })
        {
            Assert.False(region.TryAdmitNext(all, out _));
            region.Leave();
            Assert.True(region.TryAdmitNext(all, out int admitted));
            Assert.Equal(expected, admitted);
        }

        region.Leave();
        Assert.False(region.TryAdmitNext(all, out _));
        Assert.False(region.IsFull);
    }

    private static long RankOf(int customer) => customer % 5;

    private static List<int> MayBeNext(Discipline discipline, List<int> waiting) =>
        discipline switch
        {
            Discipline.Fcfs or Discipline.Ps => [waiting[0]],
            Discipline.Lcfs => [waiting[^1]],
            Discipline.Random => waiting,
            _ => [waiting.MinBy(RankOf)],
        };
}

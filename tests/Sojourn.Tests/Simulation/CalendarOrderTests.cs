using Sojourn.Simulation;

namespace Sojourn.Tests;

public class CalendarOrderTests
{
    /// <summary>
    /// The cases stay among the few events, outgrow them, and pass the latest time that they can hold.
    /// </summary>
    [Theory]
    [InlineData(2, 1)]
    [InlineData(FewEvents.Capacity, 1)]
    [InlineData(FewEvents.Capacity + 1, 1)]
    [InlineData(70, 1)]
    [InlineData(6, FewEvents.TimeLimit / 50)]
    public void Events_fire_by_time_then_rank_then_turn(int mostPending, long tick)
    {
        var script = new RandomScript(mostPending, tick);
        for (int step = 0; step < 3_000; step++)
        {
            if (script.Calendar.IsEmpty)
                script.Add();
            script.Calendar.Step();
        }

        Assert.Equal(mostPending, script.Calendar.Size);
        Assert.True(script.Calendar.Ticks > 50 * tick);
    }

    [Fact]
    public void Every_kind_of_event_keeps_its_kind_and_time_among_few_events()
    {
        foreach (var kind in Enum.GetValues<EventKind>())
        {
            FewEvents few = default;
            few.Widen();
            few.Add(FewEvents.Capacity - 1, FewEvents.TimeLimit - 2, kind);
            Assert.Equal((FewEvents.Capacity - 1, FewEvents.TimeLimit - 2), few.First);
            Assert.Equal(kind, few.FirstKind);
        }
    }

    /// <summary>Adds and cancels events at random, with many ties, and holds each that fires to a plain list.</summary>
    private sealed class RandomScript : IEventTarget
    {
        private readonly List<(long Time, EventKind Kind, int Subject, EventTicket Ticket)> pending = [];
        private readonly Random random = new(1);
        private readonly int mostPending;
        private readonly long tick;
        private int added;

        public RandomScript(int mostPending, long tick)
        {
            (this.mostPending, this.tick) = (mostPending, tick);
            Calendar = new Calendar(this);
        }

        public Calendar Calendar { get; }

        public void Add()
        {
            var kind = random.GetItems(Enum.GetValues<EventKind>(), 1)[0];
            long delay = random.Next(6) * tick;
            added++;
            pending.Add((Calendar.Ticks + delay, kind, added, Calendar.Add(delay, kind, added)));
        }

        public void Handle(EventKind kind, int subject)
        {
            var due = pending.MinBy(one => (one.Time, Calendar.RankAtOneInstant(one.Kind), one.Subject));
            Assert.Equal((due.Time, due.Kind, due.Subject), (Calendar.Ticks, kind, subject));
            pending.Remove(due);
            if (pending.Count > 0 && random.Next(4) == 0)
            {
                var cancelled = pending[random.Next(pending.Count)];
                Calendar.Cancel(cancelled.Ticket);
                pending.Remove(cancelled);
            }

            for (int left = random.Next(4); left > 0 && pending.Count < mostPending; left--)
                Add();
        }
    }
}

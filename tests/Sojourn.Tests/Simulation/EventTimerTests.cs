using Sojourn.Simulation;

namespace Sojourn.Tests;

public class EventTimerTests
{
    private const EventKind Kind = EventKind.ServiceEnds;

    private readonly Recorder recorder = new();

    private Calendar Calendar => recorder.Calendar;

    [Fact]
    public void Only_the_timers_that_were_left_alone_fire()
    {
        // More than the calendar starts with, so that it grows while they are pending.
        var timers = new EventTimer[100];
        for (int i = 0; i < timers.Length; i++)
            timers[i].Set(Calendar, 1_000 - i, Kind, i);
        for (int i = 1; i < timers.Length; i += 2)
            timers[i].Cancel(Calendar);
        Assert.Equal(Enumerable.Range(0, 50).Reverse().Select(i => (2 * i, 1_000L - (2 * i))), recorder.RunToEnd());
    }

    [Fact]
    public void A_timer_that_is_set_again_and_again_leaves_nothing_behind()
    {
        EventTimer timer = default;
        for (int i = 1; i <= 10_000; i++)
            timer.Set(Calendar, i, Kind, i);
        Assert.Equal(1, Calendar.Size);
        Assert.Equal([(10_000, 10_000L)], recorder.RunToEnd());
    }

    [Fact]
    public void A_spent_timer_does_not_cancel_the_event_that_took_its_place()
    {
        EventTimer unset = default;
        EventTimer fired = default;
        EventTimer cancelled = default;
        unset.Cancel(Calendar);
        fired.Set(Calendar, 1, Kind, 1);
        Calendar.Step();
        cancelled.Set(Calendar, 1, Kind, 2);
        cancelled.Cancel(Calendar);
        Calendar.Add(5, Kind, 3);
        Assert.Equal(1, Calendar.Size);
        foreach (var timer in new[] { unset, fired, cancelled })
            timer.Cancel(Calendar);
        Assert.Equal([(1, 1L), (3, 6L)], recorder.RunToEnd());
    }

    [Fact]
    public void A_timer_can_be_set_again_and_cancelled_while_it_fires()
    {
        EventTimer timer = default;
        recorder.OnEvent = subject =>
        {
            if (subject < 3)
                timer.Set(Calendar, 10, Kind, subject + 1);
            else
                timer.Cancel(Calendar);
        };
        timer.Set(Calendar, 10, Kind, 1);
        Assert.Equal([(1, 10L), (2, 20L), (3, 30L)], recorder.RunToEnd());
    }

    [Fact]
    public void Every_kind_of_event_can_be_scheduled_and_an_unknown_one_is_refused()
    {
        foreach (var kind in Enum.GetValues<EventKind>())
            Calendar.Add(1, kind, 0);
        Assert.Equal(Enum.GetValues<EventKind>().Length, recorder.RunToEnd().Count);

        var plan = new Plan(Nets.Series(0.5, new Station("q", Nets.Rate(1))), new SimulationOptions());
        var replication = new Replication(plan, 0, watchesForDeadlock: false);
        Assert.Throws<System.Diagnostics.UnreachableException>(() => replication.Handle((EventKind)(-1), 0));
    }

    private sealed class Recorder : IEventTarget
    {
        private readonly List<(int Subject, long Time)> fired = [];

        public Recorder() => Calendar = new Calendar(this);

        public Calendar Calendar { get; }

        public Action<int>? OnEvent { get; set; }

        public void Handle(EventKind kind, int subject)
        {
            fired.Add((subject, Calendar.Ticks));
            OnEvent?.Invoke(subject);
        }

        public List<(int Subject, long Time)> RunToEnd()
        {
            for (int i = 0; i < 1_000 && !Calendar.IsEmpty; i++)
                Calendar.Step();
            Assert.True(Calendar.IsEmpty);
            return fired;
        }
    }
}

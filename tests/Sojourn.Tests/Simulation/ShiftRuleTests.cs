using Sojourn.Analytic;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>Shifts beside other rules of service, against chains that are written out here.</summary>
public class ShiftRuleTests
{
    private const int Room = 5;
    private const long Completions = 80_000;
    private static readonly double[] Lengths = [1.5, 1, 0.5, 1];
    private static readonly double[] Rates = [3, 1, 1, 2];
    private static readonly int[] Servers = [3, 1, 0, 2];

    /// <summary>
    /// A state lists the servers with a customer in the order of their starts, as U for up and D for down.
    /// </summary>
    [Theory]
    [InlineData(WhenShiftEnds.Finish, FailsWhen.Busy)]
    [InlineData(WhenShiftEnds.Finish, FailsWhen.Always)]
    [InlineData(WhenShiftEnds.Interrupt, FailsWhen.Busy)]
    [InlineData(WhenShiftEnds.Interrupt, FailsWhen.Always)]
    public void Servers_that_fail_work_shifts(WhenShiftEnds rule, FailsWhen failsWhen)
    {
        const double Failing = 0.5;
        const double Repairing = 0.8;
        double failingIdle = failsWhen == FailsWhen.Always ? Failing : 0;
        IEnumerable<(Crew, double)> Events(Crew at, int period)
        {
            yield return (at with { Line = at.Line + 1 }, at.Line + at.Busy.Length < Room ? Rates[period] : 0);
            foreach (var (place, state) in at.Busy.Index())
            {
                string others = at.Busy.Remove(place, 1);
                string turned = others.Insert(place, state == 'U' ? "D" : "U");
                yield return (at with { Busy = turned }, state == 'U' ? Failing : Repairing);
                yield return (at with { Busy = others, Free = at.Free.With('U') }, state == 'U' ? 1 : 0);
            }

            yield return (at with { Free = new(at.Free.Up - 1, at.Free.Down + 1) }, at.Free.Up * failingIdle);
            yield return (at with { Free = new(at.Free.Up + 1, at.Free.Down - 1) }, at.Free.Down * Repairing);
            yield return (at with { Off = new(at.Off.Up - 1, at.Off.Down + 1) }, at.Off.Up * failingIdle);
            yield return (at with { Off = new(at.Off.Up + 1, at.Off.Down - 1) }, at.Off.Down * Repairing);
        }

        Crew Settle(Crew at, int period)
        {
            int beyond = at.Busy.Length + at.Free.Up + at.Free.Down - Servers[period];
            char leaves = at.Free.Down > 0 ? 'D' : 'U';
            char comes = at.Off.Up > 0 ? 'U' : 'D';
            var next = beyond switch
            {
                < 0 => at with { Free = at.Free.With(comes), Off = at.Off.With(comes, -1) },
                > 0 when at.Free != default => at with { Free = at.Free.With(leaves, -1), Off = at.Off.With(leaves) },
                > 0 when rule == WhenShiftEnds.Interrupt => new(
                    at.Line + 1,
                    at.Busy[..^1],
                    at.Free,
                    at.Off.With(at.Busy[^1])
                ),
                _ when at is { Line: > 0, Free.Up: > 0 } => new(
                    at.Line - 1,
                    at.Busy + "U",
                    at.Free.With('U', -1),
                    at.Off
                ),
                _ => at,
            };
            return next == at ? at : Settle(next, period);
        }

        var mean = new CycleChain<Crew>(Lengths, Events, Settle).Solve(new(0, "", default, new(3, 0)));
        var breakdowns = new Breakdowns(Rate(Failing), Rate(Repairing)) { FailsWhen = failsWhen };
        var day = Simulate(Day(Desk(rule) with { Breakdowns = breakdowns }));
        double ShareUp(Crew at, int period) =>
            1 - Math.Min(1, (at.Free.Down + at.Busy.Count('D')) / (double)Servers[period]);
        double[] available = mean(ShareUp);
        Agrees(day, new(Metric.Population, "desk"), mean((at, _) => at.Line + at.Busy.Length));
        Agrees(day, new(Metric.Throughput, "desk"), mean((at, _) => at.Busy.Count('U')));
        Agrees(day, new(Metric.Availability, "desk"), [available[0], available[1], double.NaN, available[3]]);
    }

    [Theory]
    [InlineData(WhenShiftEnds.Finish, Discipline.Fcfs)]
    [InlineData(WhenShiftEnds.Interrupt, Discipline.Fcfs)]
    [InlineData(WhenShiftEnds.Interrupt, Discipline.Ps)]
    public void Each_server_on_duty_keeps_its_part_of_the_speed(WhenShiftEnds rule, Discipline discipline)
    {
        double[] speed = [0.7, 2.4, 2.7, 4.5];
        double Completing((int Present, int Busy) at, int period) =>
            at.Busy == 0 ? 0 : at.Busy * speed[Math.Min(at.Present, speed.Length) - 1] / Math.Min(at.Present, 3);
        var mean = new CycleChain<(int Present, int Busy)>(
            Lengths,
            (at, period) =>
                [
                    ((at.Present + 1, at.Busy), at.Present < Room ? Rates[period] : 0),
                    ((at.Present - 1, at.Busy - 1), Completing(at, period)),
                ],
            (at, period) =>
                (
                    at.Present,
                    Math.Max(rule == WhenShiftEnds.Finish ? at.Busy : 0, Math.Min(at.Present, Servers[period]))
                )
        ).Solve((0, 0));
        var day = Simulate(Day(Desk(rule) with { Speed = speed, Discipline = discipline }));
        Agrees(day, new(Metric.Population, "desk"), mean((at, _) => at.Present));
        Agrees(day, new(Metric.Throughput, "desk"), mean(Completing));
    }

    /// <summary>
    /// A state lists by class those who have started and not finished, in the order of their starts. Without
    /// preemption, those of them who have lost their server go before the line.
    /// </summary>
    [Theory]
    [InlineData(WhenShiftEnds.Finish, Discipline.Priority)]
    [InlineData(WhenShiftEnds.Interrupt, Discipline.Priority)]
    [InlineData(WhenShiftEnds.Finish, Discipline.PriorityPreemptive)]
    [InlineData(WhenShiftEnds.Interrupt, Discipline.PriorityPreemptive)]
    public void Two_classes_keep_their_priorities(WhenShiftEnds rule, Discipline discipline)
    {
        static string Sorted(string classes) => string.Concat(classes.Order());
        IEnumerable<((string, string), double)> Events((string Started, string Line) at, int period)
        {
            bool hasRoom = at.Started.Length + at.Line.Length < Room;
            yield return ((at.Started, "A" + at.Line), hasRoom ? 0.7 : 0);
            yield return ((at.Started, at.Line + "B"), hasRoom ? Rates[period] : 0);
            foreach (
                var (place, member) in at.Started.Take(rule == WhenShiftEnds.Finish ? Room : Servers[period]).Index()
            )
                yield return ((at.Started.Remove(place, 1), at.Line), member == 'A' ? 2 : 1);
        }

        (string, string) Settle((string Started, string Line) at, int period)
        {
            bool staysPut =
                discipline == Discipline.Priority
                || (rule == WhenShiftEnds.Finish && at.Started.Length > Servers[period]);
            var (started, line) = staysPut ? at : ("", Sorted(at.Started + at.Line));
            int starting = Math.Clamp(Servers[period] - started.Length, 0, line.Length);
            return (started + line[..starting], line[starting..]);
        }

        var mean = new CycleChain<(string Started, string Line)>(Lengths, Events, Settle).Solve(("", ""));
        var day = Simulate(WithUrgent(Day(Desk(rule) with { Discipline = discipline })));
        Agrees(day, new(Metric.Population, "desk", "urgent"), mean((at, _) => (at.Started + at.Line).Count('A')));
        Agrees(day, new(Metric.Population, "desk", "jobs"), mean((at, _) => (at.Started + at.Line).Count('B')));
    }

    [Fact]
    public void A_blocked_customer_keeps_its_server_when_shifts_interrupt()
    {
        static int Serving((int Unserved, int Blocked, int Next) at, int period) =>
            Math.Clamp(Servers[period] - at.Blocked, 0, at.Unserved);
        var mean = new CycleChain<(int Unserved, int Blocked, int Next)>(
            Lengths,
            (at, period) =>
                [
                    (at with { Unserved = at.Unserved + 1 }, at.Unserved + at.Blocked < Room ? Rates[period] : 0),
                    ((at.Unserved - 1, at.Blocked + 1, at.Next), Serving(at, period)),
                    (at with { Next = at.Next - 1 }, at.Next > 0 ? 1.25 : 0),
                ],
            (at, _) => at is { Blocked: > 0, Next: < 2 } ? (at.Unserved, at.Blocked - 1, at.Next + 1) : at
        ).Solve((0, 0, 0));
        var day = Simulate(Day(Desk(WhenShiftEnds.Interrupt), new("next", Rate(1.25)) { Capacity = 2 }));
        Agrees(day, new(Metric.Population, "desk"), mean((at, _) => at.Unserved + at.Blocked));
        Agrees(day, new(Metric.Population, "next"), mean((at, _) => at.Next));
    }

    /// <summary>Under sharing the new number of servers holds at once, as if shifts interrupted.</summary>
    [Theory]
    [InlineData(Discipline.Lcfs, WhenShiftEnds.Interrupt, WhenShiftEnds.Interrupt)]
    [InlineData(Discipline.Random, WhenShiftEnds.Finish, WhenShiftEnds.Finish)]
    [InlineData(Discipline.LcfsPreemptive, WhenShiftEnds.Finish, WhenShiftEnds.Finish)]
    [InlineData(Discipline.LcfsPreemptive, WhenShiftEnds.Interrupt, WhenShiftEnds.Interrupt)]
    [InlineData(Discipline.Ps, WhenShiftEnds.Finish, WhenShiftEnds.Interrupt)]
    [InlineData(Discipline.Gps, WhenShiftEnds.Interrupt, WhenShiftEnds.Interrupt)]
    public void An_order_that_is_blind_to_work_has_the_populations_of_fcfs(
        Discipline discipline,
        WhenShiftEnds rule,
        WhenShiftEnds ruleOfFcfs
    )
    {
        var exact = MarkovChain.Solve(Day(Desk(ruleOfFcfs)));
        var day = Simulate(Day(Desk(rule) with { Discipline = discipline }));
        Agrees(
            day,
            new(Metric.Population, "desk"),
            [.. Lengths.Select((_, at) => exact.In(at + 1, Metric.Population))]
        );
    }

    /// <summary>Servers that can fail are simulated by other code, which must take the very same path.</summary>
    [Theory]
    [InlineData(Discipline.Lcfs, WhenFull.Block)]
    [InlineData(Discipline.Sjf, WhenFull.BlockBefore)]
    [InlineData(Discipline.Srpt, WhenFull.Block)]
    [InlineData(Discipline.PriorityPreemptive, WhenFull.BlockBefore)]
    [InlineData(Discipline.LcfsPreemptive, WhenFull.Repeat)]
    public void Servers_that_all_but_never_fail_work_as_those_that_cannot(Discipline discipline, WhenFull whenFull)
    {
        var never = new Breakdowns(Constant(1e8), Constant(1));
        var next = new Station("next", Mean(0.5))
        {
            Capacity = 2,
            WhenFull = whenFull,
            Breakdowns = never,
        };
        foreach (var rule in Enum.GetValues<WhenShiftEnds>())
        {
            var desk = Desk(rule) with { Discipline = discipline, Patience = Mean(3) };
            var sound = Expect.Simulate(WithUrgent(Day(desk, next)), 4_000);
            var failing = Expect.Simulate(WithUrgent(Day(desk with { Breakdowns = never }, next)), 4_000);
            foreach (var metric in (Metric[])[Metric.Population, Metric.WaitingTime, Metric.Blocked])
                Expect.Close(sound.In(2, metric), failing.In(2, metric));
        }
    }

    [Fact]
    public void A_shared_server_that_fails_has_the_populations_of_one_that_interrupts()
    {
        var desk = Desk(WhenShiftEnds.Interrupt) with { Breakdowns = new(Mean(2), Mean(1)) };
        Solution Under(Discipline order) =>
            Simulate(Days.Of(desk with { Discipline = order }, repeats: true, 0, (3, 0.5, 1), (1, 0.3, 0)));
        var shared = Under(Discipline.Ps).Results.ToDictionary(result => result.Measure);
        var inTurn = Under(Discipline.Fcfs)
            .Results.Where(result => result.Measure.Metric is Metric.Population or Metric.Availability);
        foreach (var (measure, value, halfWidth) in inTurn.Where(result => !double.IsNaN(result.Value)))
            Expect.Within(value, shared[measure].Value, (halfWidth + shared[measure].HalfWidth)!.Value);
    }

    /// <summary>Repairs go on off duty, so these servers do more than their share of up time would allow.</summary>
    [Fact]
    public void Repairs_off_duty_can_keep_a_station_stable()
    {
        var desk = Days.Desk with
        {
            Breakdowns = new(Constant(1), Constant(1)),
            WhenShiftEnds = WhenShiftEnds.Interrupt,
        };
        Network Loaded(double rate) => Days.Of(desk, repeats: true, 0, (0.5, rate, 1), (1.5, rate, 0));
        Simulate(Loaded(0.15)).Covers(0.15, Metric.Throughput);
        Assert.Contains(
            "load 1.2",
            Assert.Throws<NoAnswerException>(() => Simulate(Loaded(0.3))).Message,
            StringComparison.Ordinal
        );
    }

    private static Station Desk(WhenShiftEnds rule) => Days.Desk with { Capacity = Room, WhenShiftEnds = rule };

    private static Network Day(params Station[] line) =>
        Days.Of(line, repeats: true, 0, [.. Lengths.Zip(Rates, Servers)]);

    private static Network WithUrgent(Network network)
    {
        var urgent = CustomerClass.Open("urgent", Rate(0.7), network.Classes[0].Route) with
        {
            Priority = 1,
            Service = At<Distribution>(("desk", Mean(0.5))),
        };
        return new(network.Parts with { Classes = [network.Classes[0], urgent] });
    }

    private static Solution Simulate(Network network) => Expect.Simulate(network, Completions);

    private static void Agrees(Solution day, Measure measure, double[] byPeriod)
    {
        foreach (var (index, value) in byPeriod.Index())
        {
            var inPeriod = measure with { Period = index + 1 };
            if (double.IsNaN(value))
                Assert.Equal(value, day.Find(inPeriod)!.Value.Value);
            else
                day.Covers(value, inPeriod);
        }
    }

    private readonly record struct Pool(int Up, int Down)
    {
        public Pool With(char state, int more = 1) => state == 'U' ? new(Up + more, Down) : new(Up, Down + more);
    }

    private readonly record struct Crew(int Line, string Busy, Pool Free, Pool Off);
}

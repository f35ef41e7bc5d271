using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A kind of customer at a station: a class at one step of its path.</summary>
internal sealed record CustomerKind(
    int Class,
    int Step,
    int Station,
    int Index,
    PhaseType Service,
    int Priority,
    bool IsOpen
)
{
    /// <summary>Where it goes next; null is the way out.</summary>
    public (CustomerKind? To, double Probability)[] Onward { get; set; } = [];

    /// <summary>Its place among the kinds of the whole network.</summary>
    public int Number { get; init; }
}

/// <summary>One result of something that happens at a station.</summary>
internal readonly record struct Effect(int State, double Probability);

/// <summary>A phase ends. If it was the last, <paramref name="Finished"/> is the kind that now holds its server until it departs.</summary>
internal readonly record struct PhaseEnd(double Rate, int State, CustomerKind? Finished);

/// <summary>
/// The states of one station by itself, numbered as they are met, with what each event does to them. A state lists how many
/// are in each phase of each kind, how many of each kind have finished, and then the waiting line. State 0 is empty.
/// </summary>
internal sealed class StationStates
{
    private readonly Station station;
    private readonly CustomerKind[] kinds;
    private readonly CustomerKind[] kindOfSlot;
    private readonly int[] firstSlot;
    private readonly int slots;
    private readonly int lineStart;
    private readonly Interner lists = new();
    private readonly List<Known> known = [];

    public StationStates(Station station, CustomerKind[] kinds)
    {
        (this.station, this.kinds) = (station, kinds);
        kindOfSlot = [.. kinds.SelectMany(kind => Enumerable.Repeat(kind, kind.Service.Count))];
        firstSlot = [.. kinds.Select(kind => Array.FindIndex(kindOfSlot, other => other.Index == kind.Index))];
        (slots, lineStart) = (kindOfSlot.Length, kindOfSlot.Length + kinds.Length);
        Number(new int[lineStart]);
    }

    public int Count => known.Count;

    public IReadOnlyList<CustomerKind> Kinds => kinds;

    public int Present(int state) => known[state].Present;

    public int OpenPresent(int state) => known[state].Open;

    public PhaseEnd[] PhaseEnds(int state) => known[state].Ends ??= [.. ListEnds(state)];

    public Effect[] Arrive(int state, CustomerKind kind) =>
        (known[state].Changes ??= new Effect[2 * kinds.Length][])[kind.Index] ??= [.. ListArrivals(lists[state], kind)];

    public Effect[] Depart(int state, CustomerKind kind) =>
        (known[state].Changes ??= new Effect[2 * kinds.Length][])[kinds.Length + kind.Index] ??= [
            .. ListDepartures(lists[state], kind),
        ];

    /// <summary>The numbers of one kind that are serving, waiting and blocked in a state, and its rate of completions.</summary>
    public Occupancy Occupancy(int state, CustomerKind kind)
    {
        int[] list = lists[state];
        int inService = Total(list, firstSlot[kind.Index], kind.Service.Count),
            blocked = list[slots + kind.Index];
        double serving = inService * Share(state),
            completions = 0;
        foreach (var end in PhaseEnds(state))
            completions += end.Finished?.Index == kind.Index ? end.Rate : 0;
        return new Occupancy(completions, serving, inService - serving + Waiting(list, kind), blocked);
    }

    private static int Total(int[] list, int start, int count)
    {
        int total = 0;
        foreach (int item in list.AsSpan(start, count))
            total += item;
        return total;
    }

    private static int[] Changed(int[] list, int fewer, int more)
    {
        int[] copy = [.. list];
        if (fewer >= 0)
            copy[fewer]--;
        if (more >= 0)
            copy[more]++;
        return copy;
    }

    /// <summary>A waiting customer's label is its kind; or, if its service was interrupted, the number of kinds plus its slot.</summary>
    private CustomerKind KindOf(int label) => label < kinds.Length ? kinds[label] : kindOfSlot[label - kinds.Length];

    private int Waiting(int[] list, CustomerKind kind)
    {
        int waiting = 0;
        for (int run = lineStart; run < list.Length; run += 2)
            waiting += KindOf(list[run]).Index == kind.Index ? list[run + 1] : 0;
        return waiting;
    }

    /// <summary>The part of a server that each customer in service has.</summary>
    private double Share(int state)
    {
        int inService = Total(lists[state], 0, slots);
        return inService == 0 || station.TotalSpeed(Present(state)) == 0
            ? 0
            : Math.Min(1, (double)(station.Servers - Total(lists[state], slots, kinds.Length)) / inService);
    }

    private int Number(int[] list)
    {
        int state = lists.NumberOf(list);
        if (state < known.Count)
            return state;
        int open = 0;
        foreach (var kind in kinds)
            open += kind.IsOpen
                ? Total(list, firstSlot[kind.Index], kind.Service.Count)
                    + list[slots + kind.Index]
                    + Waiting(list, kind)
                : 0;
        known.Add(new Known(Total(list, 0, lineStart) + Runs.Length(list.AsSpan(lineStart)), open));
        return state;
    }

    private IEnumerable<PhaseEnd> ListEnds(int state)
    {
        int[] list = lists[state];
        double speed = Share(state) * station.TotalSpeed(Present(state)) / Math.Min(Present(state), station.Servers);
        for (int slot = 0; slot < slots && speed > 0; slot++)
        {
            var kind = kindOfSlot[slot];
            int first = firstSlot[kind.Index];
            foreach (var (to, probability) in list[slot] > 0 ? kind.Service.Moves[slot - first] : [])
            {
                double rate = list[slot] * speed * kind.Service.Rates[slot - first] * probability;
                yield return new PhaseEnd(
                    rate,
                    Number(Changed(list, slot, to == PhaseType.End ? slots + kind.Index : first + to)),
                    to == PhaseType.End ? kind : null
                );
            }
        }
    }

    private IEnumerable<Effect> Start(int[] list, int label, double probability) =>
        label >= kinds.Length
            ? [new Effect(Number(Changed(list, -1, label - kinds.Length)), probability)]
            : kinds[label]
                .Service.Starts.Select(start => new Effect(
                    Number(Changed(list, -1, firstSlot[label] + start.To)),
                    probability * start.Probability
                ));

    private IEnumerable<Effect> ListArrivals(int[] list, CustomerKind kind)
    {
        if (station.Discipline == Discipline.Ps || Total(list, 0, lineStart) < station.Servers)
            return Start(list, kind.Index, 1);
        int victim =
            station.Discipline != Discipline.PriorityPreemptive
                ? -1
                : Enumerable
                    .Range(0, slots)
                    .Where(slot => list[slot] > 0 && kindOfSlot[slot].Priority < kind.Priority)
                    .OrderBy(slot => kindOfSlot[slot].Priority)
                    .FirstOrDefault(-1);
        if (victim < 0)
            return [new Effect(Number(Queued(list, kind.Index, other => GoesBefore(kind, KindOf(other)))), 1)];
        var interrupted = kindOfSlot[victim];
        int label = interrupted.Service.Count == 1 ? interrupted.Index : kinds.Length + victim;
        return Start(
            Queued(Changed(list, victim, -1), label, other => KindOf(other).Priority <= interrupted.Priority),
            kind.Index,
            1
        );
    }

    /// <summary>Under random order only the numbers matter, so the line is kept sorted.</summary>
    private bool GoesBefore(CustomerKind newcomer, CustomerKind other) =>
        station.Discipline switch
        {
            Discipline.Lcfs => true,
            Discipline.Random => newcomer.Index <= other.Index,
            Discipline.Priority or Discipline.PriorityPreemptive => newcomer.Priority > other.Priority,
            _ => false,
        };

    private int[] Queued(int[] list, int label, Func<int, bool> goesBefore)
    {
        int place = lineStart;
        while (place < list.Length && !goesBefore(list[place]))
            place += 2;
        return [.. list.AsSpan(0, lineStart), .. Runs.Insert(list.AsSpan(lineStart), place - lineStart, label)];
    }

    private IEnumerable<Effect> ListDepartures(int[] before, CustomerKind kind)
    {
        int[] list = Changed(before, slots + kind.Index, -1),
            line = list[lineStart..];
        if (line.Length == 0)
            return [new Effect(Number(list), 1)];
        IEnumerable<Effect> Take(int place, double probability) =>
            Start([.. list.AsSpan(0, lineStart), .. Runs.Remove(line, place)], line[place], probability);
        return station.Discipline == Discipline.Random
            ? Enumerable
                .Range(0, line.Length / 2)
                .SelectMany(run => Take(2 * run, (double)line[(2 * run) + 1] / Runs.Length(line)))
            : Take(0, 1);
    }

    private sealed class Known(int present, int open)
    {
        public int Present => present;

        public int Open => open;

        public PhaseEnd[]? Ends { get; set; }

        public Effect[]?[]? Changes { get; set; }
    }
}

namespace Sojourn.Analytic;

/// <summary>A move of a station's chain. The rate of an arrival is per unit of its group's arrival rate.</summary>
internal readonly record struct RankedMove(int From, int To, double Rate, int Group, bool IsArrival, bool IsDeparture);

/// <summary>
/// The states and moves of one station. A state holds, for each group, those who have not begun and those in each
/// phase. Equals begin in random order, and those of a rank who have begun share the servers that are left to it.
/// </summary>
internal sealed class RankedStates
{
    private readonly RankedStation station;
    private readonly RankedGroup[] groups;
    private readonly int[][] ranks;
    private readonly int[] offsets;
    private readonly List<int[]> states = [];
    private readonly StateTable numbers;

    public RankedStates(RankedStation station, RankedGroup[] groups, WorkAllowance work, CancellationToken cancellation)
    {
        (this.station, this.groups) = (station, groups);
        ranks =
        [
            .. Enumerable.Range(0, groups.Length).GroupBy(group => groups[group].Rank).Select(rank => rank.ToArray()),
        ];
        offsets =
        [
            .. Enumerable
                .Range(0, groups.Length + 1)
                .Select(end => groups.Take(end).Sum(group => group.Service.Count + 1)),
        ];
        numbers = new StateTable(offsets[^1]);
        Number(new int[offsets[^1]]);
        for (int from = 0; from < states.Count; from++)
        {
            cancellation.ThrowIfCancellationRequested();
            int before = Moves.Count;
            AddMoves(from);
            work.Spend(4 * WorkAllowance.VisitsPerTransitionFound * (Moves.Count - before));
        }
    }

    public int Count => states.Count;

    public List<RankedMove> Moves { get; } = [];

    public int Present(int state, int group) => states[state][offsets[group]] + Begun(states[state], group);

    private static int[] Shifted(int[] state, int? from, int? to)
    {
        int[] next = [.. state];
        if (from is int source)
            next[source]--;
        if (to is int target)
            next[target]++;
        return next;
    }

    private int Begun(int[] state, int group)
    {
        int begun = 0;
        for (int place = offsets[group] + 1; place < offsets[group + 1]; place++)
            begun += state[place];
        return begun;
    }

    private int Number(int[] state)
    {
        int number = numbers.NumberOf(state);
        if (number == states.Count)
            states.Add(state);
        return number;
    }

    private void AddMoves(int from)
    {
        int[] state = states[from];
        int free = station.Servers;
        foreach (int[] rank in ranks)
        {
            int begun = rank.Sum(group => Begun(state, group));
            int served = Math.Min(free, begun);
            free -= served;
            foreach (int group in rank)
            {
                if (Present(from, group) < groups[group].Most)
                    Seat(
                        Shifted(state, null, offsets[group]),
                        new(from, 0, 1, group, IsArrival: true, IsDeparture: false)
                    );
                if (served > 0)
                    AddServices(from, group, (double)served / begun);
            }
        }
    }

    private void AddServices(int from, int group, double speed)
    {
        var (state, service, first) = (states[from], groups[group].Service, offsets[group] + 1);
        for (int phase = 0; phase < service.Count; phase++)
        {
            double rate = speed * state[first + phase] * service.Rates[phase];
            foreach (var (to, chance) in rate > 0 ? service.Moves[phase] : [])
            {
                bool ends = to == PhaseType.End;
                var move = new RankedMove(from, 0, rate * chance, group, IsArrival: false, IsDeparture: ends);
                Seat(Shifted(state, first + phase, ends ? null : first + to), move);
            }
        }
    }

    /// <summary>Adds a move, after which everybody who can begins.</summary>
    private void Seat(int[] state, RankedMove move)
    {
        if (move.Rate == 0)
            return;
        if (NextToBegin(state) is not { } rank)
        {
            Moves.Add(move with { To = Number(state) });
            return;
        }

        double waiting = rank.Sum(group => state[offsets[group]]);
        foreach (int group in rank)
        {
            double share = state[offsets[group]] / waiting;
            foreach (var (phase, chance) in groups[group].Service.Starts)
                Seat(
                    Shifted(state, offsets[group], offsets[group] + 1 + phase),
                    move with
                    {
                        Rate = move.Rate * share * chance,
                    }
                );
        }
    }

    private int[]? NextToBegin(int[] state)
    {
        int taken = 0;
        int[]? first = null;
        foreach (int[] rank in ranks)
        {
            foreach (int group in rank)
            {
                taken += Begun(state, group);
                first ??= state[offsets[group]] > 0 ? rank : null;
            }

            if (first is not null && station.Preempts)
                break;
        }

        return taken < station.Servers ? first : null;
    }
}

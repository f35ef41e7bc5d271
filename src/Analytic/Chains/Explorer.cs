using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>A flow of lost customers out of a state: at their kind's station, or for want of a token.</summary>
internal readonly record struct Loss(int State, int Kind, bool AtLimit, double Rate);

/// <summary>Finds every state that can be reached from one, and the transitions between them.</summary>
internal sealed class Explorer
{
    private readonly ChainModel model;
    private readonly int[] levels;
    private readonly int[] capacity;
    private readonly int[] current;
    private readonly int[] next;
    private readonly int[] present;
    private readonly List<(CustomerKind Kind, bool Arrives)> changes = [];
    private readonly List<(CustomerKind Kind, bool AtLimit)> lost = [];
    private readonly int tokenLimit;
    private GeneratorBuilder builder = new();
    private int number;
    private int freeTokens;
    private int tokens;

    /// <param name="model">The network.</param>
    /// <param name="levels">For each station, and last for the external queue: the number present at which open customers are cut off.</param>
    public Explorer(ChainModel model, int[] levels)
    {
        (this.model, this.levels) = (model, levels);
        capacity = [.. model.Network.Stations.Select(station => station.Capacity ?? int.MaxValue)];
        (current, next, present) = (new int[model.Parts], new int[model.Parts], new int[capacity.Length]);
        tokenLimit = model.Network.PopulationLimit ?? int.MaxValue;
        States = new StateTable(model.Parts);
        Completes = new bool[capacity.Length];
    }

    public StateTable States { get; }

    public Blocks<Loss> Losses { get; } = new();

    /// <summary>Whether a service ever ends at each station.</summary>
    public bool[] Completes { get; }

    /// <summary>The chain; null as soon as it is seen to be too large.</summary>
    public Generator? Explore(int[] initial, int stateLimit, CancellationToken cancellation)
    {
        // A station's own states, and the transitions, take memory too.
        long maxLocal = (stateLimit / 3) + 10_000,
            maxTransitions = Math.Min(Array.MaxLength, (30L * stateLimit) + 100_000);
        States.NumberOf(initial);
        for (number = 0; number < States.Count; number++)
        {
            if (
                States.Count > stateLimit
                || (
                    number % 1024 == 0
                    && (
                        builder.Transitions > maxTransitions
                        || model.Stations.Sum(station => (long)station.Count) > maxLocal
                    )
                )
            )
                return null;
            cancellation.ThrowIfCancellationRequested();
            Expand();
        }

        var chain = builder.Build();
        builder = new();
        return chain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand()
    {
        States.Read(number, current);
        freeTokens = tokenLimit;
        for (int station = 0; station < present.Length; station++)
        {
            present[station] = model.Stations[station].Present(current[station]);
            freeTokens -= model.Stations[station].OpenPresent(current[station]);
        }

        for (int station = 0; station < present.Length; station++)
        {
            foreach (var (rate, state, finished) in model.Stations[station].PhaseEnds(current[station]))
            {
                if (finished is null)
                {
                    Begin(station, state);
                    Commit(rate);
                    continue;
                }

                Completes[station] = true;
                foreach (var (to, probability) in finished.Onward)
                {
                    Begin(station, state);
                    MoveOn(finished, to);
                    Commit(rate * probability);
                }
            }
        }

        for (int stream = 0; stream < model.Streams.Length; stream++)
            ExpandArrivals(
                model.FirstStreamPart + stream,
                model.Streams[stream].Entering,
                model.Streams[stream].Interarrival
            );
        builder.EndState();
    }

    private void ExpandArrivals(int part, CustomerKind entering, PhaseType time)
    {
        double rate = time.Rates[current[part]];
        foreach (var move in time.Moves[current[part]])
        {
            if (move.To != PhaseType.End)
            {
                Begin(part, move.To);
                Commit(rate * move.Probability);
                continue;
            }

            foreach (var start in time.Starts)
            {
                Begin(part, start.To);
                Enter(entering);
                Commit(rate * move.Probability * start.Probability);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Begin(int part, int value)
    {
        current.AsSpan().CopyTo(next);
        next[part] = value;
        tokens = freeTokens;
    }

    private void Enter(CustomerKind kind)
    {
        if (tokens > 0)
            Admit(kind);
        else if (model.ExternalPart < 0)
            lost.Add((kind, true));
        else if (Runs.Length(model.ExternalLine[next[model.ExternalPart]]) < levels[^1])
            next[model.ExternalPart] = model.ExternalLine.Join(next[model.ExternalPart], kind.Number);
    }

    private void Admit(CustomerKind kind)
    {
        if (present[kind.Station] >= capacity[kind.Station])
        {
            lost.Add((kind, false));
            return;
        }

        tokens--;
        Arrive(kind);
    }

    /// <summary>The same rules as the simulator's, written apart from them so that each checks the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveOn(CustomerKind from, CustomerKind? to)
    {
        bool isFull = to is not null && to.Station != from.Station && present[to.Station] >= capacity[to.Station];
        if (isFull && model.BlockedPart[to!.Station] is >= 0 and int line)
        {
            next[line] = model
                .BlockedLines[to.Station]
                .Join(next[line], (from.Number * model.Kinds.Length) + to.Number);
            return;
        }

        Depart(from);
        if (isFull)
            lost.Add((to!, false));
        if (to is null || isFull)
            tokens++;
        else
            Arrive(to);

        for (
            int freed = from.Station;
            model.BlockedPart[freed] is >= 0 and int part && next[part] > 0 && present[freed] < capacity[freed];

        )
        {
            var (blocked, becomes) = Math.DivRem(model.BlockedLines[freed].First(next[part]), model.Kinds.Length);
            next[part] = model.BlockedLines[freed].Leave(next[part]);
            Depart(model.Kinds[blocked]);
            Arrive(model.Kinds[becomes]);
            freed = model.Kinds[blocked].Station;
        }

        while (model.ExternalPart is >= 0 and int queue && next[queue] > 0 && tokens > 0)
        {
            var admitted = model.Kinds[model.ExternalLine.First(next[queue])];
            next[queue] = model.ExternalLine.Leave(next[queue]);
            Admit(admitted);
        }
    }

    /// <summary>An open customer who would pass the level where its station is cut off vanishes; the caller checks how rare that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Arrive(CustomerKind kind)
    {
        if (kind.IsOpen && present[kind.Station] >= levels[kind.Station])
        {
            tokens++;
            return;
        }

        present[kind.Station]++;
        changes.Add((kind, true));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Depart(CustomerKind kind)
    {
        present[kind.Station]--;
        changes.Add((kind, false));
    }

    /// <summary>Adds the transition, and undoes what it did to the numbers present.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Commit(double rate)
    {
        Apply(0, rate);
        for (int i = 0; i < changes.Count; i++)
            present[changes[i].Kind.Station] += changes[i].Arrives ? -1 : 1;
        for (int i = 0; i < lost.Count; i++)
            Losses.Add(new Loss(number, lost[i].Kind.Number, lost[i].AtLimit, rate));
        changes.Clear();
        lost.Clear();
    }

    /// <summary>Who moves where depends only on the numbers present; which phase or customer then starts may be a matter of chance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(int change, double rate)
    {
        if (change == changes.Count)
        {
            if (rate > 0)
                builder.Add(States.NumberOf(next), rate);
            return;
        }

        var (kind, arrives) = changes[change];
        int before = next[kind.Station];
        foreach (
            var effect in arrives
                ? model.Stations[kind.Station].Arrive(before, kind)
                : model.Stations[kind.Station].Depart(before, kind)
        )
        {
            next[kind.Station] = effect.State;
            Apply(change + 1, rate * effect.Probability);
        }

        next[kind.Station] = before;
    }
}

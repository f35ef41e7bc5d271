namespace Sojourn.Analytic;

/// <summary>
/// The states of a network under each staffing of its schedule, and the moves between them when the staffing changes.
/// Each staffing's states are closed under its own events and hold all that another staffing can leave to it.
/// </summary>
internal sealed class ShiftSpaces
{
    private readonly SceneModel model;
    private readonly ChainBudget budget;
    private readonly SceneDraft draft;
    private readonly Search[] searches;
    private readonly Search[] ofPeriod;

    /// <summary>
    /// For each change of staffing and each state before it: the states after it, with their chances.
    /// </summary>
    private readonly Dictionary<(Search From, Search To), List<(int State, double Chance)[]>> changes = [];

    private ShiftSpaces(SceneModel model, int[] levels, ChainBudget budget)
    {
        (this.model, this.budget, draft) = (model, budget, new SceneDraft(model));
        var timetable = model.Network.Timetable!;
        Dictionary<string, Search> known = [];
        Search SearchOf(int period)
        {
            int[] servers = ServersIn(model, period);
            string key = string.Join(' ', servers);
            return known.TryGetValue(key, out var search) ? search : known[key] = new Search(model, levels, servers);
        }

        ofPeriod = [.. Enumerable.Range(0, timetable.Lengths.Length).Select(SearchOf)];
        searches = [.. known.Values];
        var following = ofPeriod.Skip(1).Concat(timetable.Repeats ? [ofPeriod[0]] : []);
        foreach (var change in ofPeriod.Zip(following).Where(change => change.First != change.Second))
            changes.TryAdd(change, []);
    }

    public int States => searches.Sum(search => search.States.Count);

    public static int[] ServersIn(SceneModel model, int period) =>
        [.. model.Network.Stations.Select((_, station) => model.Network.Timetable!.Servers(station, period))];

    /// <summary>The start is state 0 of the first period. Null if the states are too many.</summary>
    public static ShiftSpaces? Explore(SceneModel model, int[] levels, int[] start, ChainBudget budget)
    {
        var spaces = new ShiftSpaces(model, levels, budget);
        spaces.ofPeriod[0].States.NumberOf(start);
        while (spaces.searches.FirstOrDefault(search => search.Walked < search.States.Count) is { } search)
        {
            if (!spaces.TryWalk(search))
                return null;
            foreach (var (change, moves) in spaces.changes.Where(change => change.Key.From == search))
                spaces.Extend(change.From, change.To, moves);
        }

        foreach (var search in spaces.searches)
        {
            search.Servers.CopyTo(model.OnDuty, 0);
            search.Chain = new RatedChain(
                model,
                levels,
                new(search.Generator.Build(), search.States, search.Walk),
                budget
            );
        }

        return spaces;
    }

    public RatedChain ChainOf(int period) => ofPeriod[period].Chain!;

    /// <summary>The chances at the start of the next period, from those at the end of this one.</summary>
    public double[] After(int period, double[] chances)
    {
        var (from, to) = (ofPeriod[period], ofPeriod[(period + 1) % ofPeriod.Length]);
        if (from == to)
            return chances;
        double[] next = new double[to.States.Count];
        foreach (var (state, moves) in changes[(from, to)].Index())
        {
            foreach (var (target, chance) in moves)
                next[target] += chances[state] * chance;
        }

        return next;
    }

    private bool TryWalk(Search search)
    {
        search.Servers.CopyTo(model.OnDuty, 0);
        search.Transitions.Wait();
        int room = budget.States - States + search.States.Count;
        for (; search.Transitions.Reaches(search.Walked); search.Walked++)
        {
            if (search.Transitions.States > room || search.Walk.TakesTooMuchMemory(budget.States))
                return false;
            budget.Cancellation.ThrowIfCancellationRequested();
            search.Walk.StartFrom(search.Walked);
            budget.Work!.Spend(search.Walk.AddTransitions());
            search.Transitions.EndState();
        }

        return true;
    }

    /// <summary>
    /// Servers who come on duty take those who wait. Those who go off finish first, so nothing else changes.
    /// </summary>
    private void Extend(Search from, Search to, List<(int State, double Chance)[]> moves)
    {
        to.Servers.CopyTo(model.OnDuty, 0);
        int[] scene = new int[1];
        while (moves.Count < from.States.Count)
        {
            from.States.Read(moves.Count, scene);
            List<(int, double)> outcomes = [];
            do
            {
                model.Codes.Read(scene[0], draft.Scene);
                for (int station = 0; station < to.Servers.Length; station++)
                    draft.Servers.Refill(station);
                outcomes.Add((to.States.NumberOf([model.Codes.NumberOf(draft.Scene)]), draft.Outcomes.Chance));
            } while (draft.Outcomes.MoveNext());
            budget.Work!.Spend(WorkAllowance.VisitsPerTransitionFound * 10 * outcomes.Count);
            moves.Add([.. outcomes]);
        }
    }

    /// <summary>The search under one staffing, which goes on whenever another staffing leaves it new states.</summary>
    private sealed class Search
    {
        public Search(SceneModel model, int[] levels, int[] servers)
        {
            Servers = servers;
            States = new StateTable(model.Parts);
            Transitions = new TransitionQueue(States, Generator, threads: 1);
            Walk = model.Walk(levels, States, Transitions);
        }

        public int[] Servers { get; }

        public StateTable States { get; }

        public GeneratorBuilder Generator { get; } = new();

        public TransitionQueue Transitions { get; }

        public IChainWalk Walk { get; }

        public int Walked { get; set; }

        public RatedChain? Chain { get; set; }
    }
}

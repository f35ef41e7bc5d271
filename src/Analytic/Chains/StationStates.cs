using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>One state in which an arrival or a departure may leave a station.</summary>
internal readonly record struct StationOutcome(int State, double Probability);

/// <summary>A phase of service ends.</summary>
/// <param name="Rate">How often.</param>
/// <param name="State">The station's state afterwards.</param>
/// <param name="Finished">If the phase was the last, the kind that holds its server until it departs.</param>
internal readonly record struct PhaseEnd(double Rate, int State, CustomerKind? Finished);

/// <summary>
/// The states of one station by itself, numbered as they are met; state 0 is empty. Each recurs in many states of the
/// network, so what <see cref="ServiceRules"/> say of it is remembered.
/// </summary>
internal sealed class StationStates
{
    private readonly StationLayout layout;
    private readonly ServiceRules rules;
    private readonly Interner numbers = new();
    private readonly List<KnownState> known = [];

    public StationStates(Station station, CustomerKind[] kinds)
    {
        layout = new StationLayout(kinds);
        rules = new ServiceRules(station, layout);
        NumberOf(new StationContents(layout, new int[layout.LineStart]));
    }

    public int Count => known.Count;

    public IReadOnlyList<CustomerKind> Kinds => layout.Kinds;

    public int Present(int state) => known[state].Present;

    public int OpenPresent(int state) => known[state].OpenPresent;

    public PhaseEnd[] PhaseEnds(int state) => known[state].PhaseEnds ??= ListPhaseEnds(state);

    public StationOutcome[] Arrive(int state, CustomerKind kind) =>
        OutcomesOf(state)[kind.IndexAtStation].OfArrival ??= Numbered(rules.Arrive(ContentsOf(state), kind));

    public StationOutcome[] Depart(int state, CustomerKind kind) =>
        OutcomesOf(state)[kind.IndexAtStation].OfDeparture ??= Numbered(rules.Depart(ContentsOf(state), kind));

    /// <summary>One kind's rate of completions in a state, and its numbers serving, waiting and blocked.</summary>
    public Occupancy Occupancy(int state, CustomerKind kind)
    {
        double completions = 0;
        foreach (var end in PhaseEnds(state))
        {
            if (end.Finished == kind)
                completions += end.Rate;
        }

        // Under processor sharing, the part of a customer that has no server counts as waiting.
        var contents = ContentsOf(state);
        int inService = contents.InService(kind);
        double serving = inService * rules.ServerShare(contents);
        double waiting = inService - serving + contents.Waiting(kind);
        return new Occupancy(completions, serving, waiting, contents.Finished(kind));
    }

    private StationContents ContentsOf(int state) => new(layout, numbers[state]);

    private KnownOutcomes[] OutcomesOf(int state) => known[state].ByKind ??= new KnownOutcomes[layout.Kinds.Length];

    private PhaseEnd[] ListPhaseEnds(int state)
    {
        List<PhaseEnd> ends = [];
        foreach (var (rate, after, finished) in rules.PhaseEnds(ContentsOf(state)))
            ends.Add(new PhaseEnd(rate, NumberOf(after), finished));
        return [.. ends];
    }

    private StationOutcome[] Numbered((StationContents Contents, double Probability)[] possibilities)
    {
        var outcomes = new StationOutcome[possibilities.Length];
        for (int i = 0; i < outcomes.Length; i++)
            outcomes[i] = new StationOutcome(NumberOf(possibilities[i].Contents), possibilities[i].Probability);
        return outcomes;
    }

    private int NumberOf(StationContents contents)
    {
        int state = numbers.NumberOf(contents.Counts);
        if (state == known.Count)
            known.Add(new KnownState(contents.Present, CountOpen(contents)));
        return state;
    }

    private int CountOpen(StationContents contents)
    {
        int open = 0;
        foreach (var kind in layout.Kinds)
        {
            if (kind.IsOpen)
                open += contents.InService(kind) + contents.Finished(kind) + contents.Waiting(kind);
        }

        return open;
    }

    private record struct KnownOutcomes(StationOutcome[]? OfArrival, StationOutcome[]? OfDeparture);

    private sealed class KnownState(int present, int openPresent)
    {
        public int Present => present;

        public int OpenPresent => openPresent;

        public PhaseEnd[]? PhaseEnds { get; set; }

        public KnownOutcomes[]? ByKind { get; set; }
    }
}

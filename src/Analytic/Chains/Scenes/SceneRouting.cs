using MathNet.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Draws where customers go: by their routing, and through switches, waypoints and choices.</summary>
internal sealed class SceneRouting(SceneDraft draft)
{
    private readonly SceneModel model = draft.Model;
    private readonly RoutingGraph graph = draft.Model.Network.Graph;
    private readonly Dictionary<int, int[]> rounds = [];

    /// <summary>By step: the classes in which stays end there, with their shares.</summary>
    private readonly Branch[][] endingClasses =
    [
        .. draft.Model.Steps.Select(
            (step, number) => SwitchExits.ClassesAt(draft.Model.Network, number) ?? [new Branch(step.Class, 1)]
        ),
    ];

    /// <summary>The step after one, or the exit. It is drawn once for each visit, so cycles are counted here.</summary>
    public int Onward(int step)
    {
        var ways = graph.Branches[step];
        var way = ways[draft.Outcomes.Draw(ways.Length)];
        draft.Outcomes.Weigh(way.Probability);
        return Follow(step, way);
    }

    /// <summary>Goes through switches and waypoints, but stops at a choice, which depends on the moment.</summary>
    public int PastFixedJunctions(int step)
    {
        while (IsOfKind(step, StepKind.Pass) && draft.Outcomes.TryHop(model.Steps.Length))
            step = Onward(step);
        return step;
    }

    /// <summary>The first step from one on at which a customer can stay, or the exit.</summary>
    public int Destination(SceneMover mover, int step)
    {
        step = PastFixedJunctions(step);
        while (IsOfKind(step, StepKind.Choice) && draft.Outcomes.TryHop(model.Steps.Length))
            step = PastFixedJunctions(Follow(step, graph.Branches[step][Choose(mover, step)]));
        return step;
    }

    /// <summary>
    /// A place wins if the sample holds none that is shorter and some that are as short, and then wins the tie.
    /// </summary>
    private static double[] ChancesOfShortest(int[] lengths, int sample)
    {
        double AllAmong(int places) =>
            places < sample
                ? 0
                : Math.Exp(
                    SpecialFunctions.BinomialLn(places, sample) - SpecialFunctions.BinomialLn(lengths.Length, sample)
                );

        Dictionary<int, double> ofLength = [];
        int longer = 0;
        foreach (var (length, tied) in lengths.CountBy(length => length).OrderByDescending(group => group.Key))
        {
            ofLength[length] = (AllAmong(longer + tied) - AllAmong(longer)) / tied;
            longer += tied;
        }

        return [.. lengths.Select(length => ofLength[length])];
    }

    private bool IsOfKind(int step, StepKind kind) => step != RoutingGraph.Exit && model.Steps[step].Kind == kind;

    private int Follow(int step, Branch way)
    {
        bool completes = model.IsOpen[step]
            ? way.To == RoutingGraph.Exit && !model.Steps[step].IsTask
            : graph.ChainOf(model.Steps[step].Class).IsReference(step);
        if (!completes)
            return way.To;
        foreach (var (member, share) in endingClasses[step])
            draft.Tallies.Add(Counted.Completions, 0, member, share);
        return way.To;
    }

    /// <summary>The position of the winner among the choice's places.</summary>
    private int Choose(SceneMover mover, int step)
    {
        var choice = model.ChoiceAt(model.Steps[step])!;
        switch (choice.Rule)
        {
            case ChoiceRule.ShortestQueue:
                int[] lengths = [.. graph.Branches[step].Select(way => Present(mover, graph.StationOf(way.To)))];
                return draft.Outcomes.Draw(ChancesOfShortest(lengths, choice.Sample ?? lengths.Length));
            case ChoiceRule.RoundRobin:
                return NextInTurn(choice, step);
            case ChoiceRule.FreeServer:
                int[] busy = [.. graph.Branches[step].Select(way => IsBusy(mover, graph.StationOf(way.To)) ? 1 : 0)];
                return draft.Outcomes.Draw(ChancesOfShortest(busy, busy.Length));
            case ChoiceRule.LoadDependent:
                int seen = Present(mover, model.Network.IndexOf(choice.Watch!), model.Steps[step].Class);
                return draft.Outcomes.Draw([.. choice.Probabilities[Math.Min(seen, choice.Probabilities.Count - 1)]]);
            default:
                throw new InvalidOperationException($"The chain cannot choose by {choice.Rule}.");
        }
    }

    private int NextInTurn(Choice choice, int step)
    {
        if (!rounds.TryGetValue(step, out int[]? round))
            rounds[step] = round = choice.Round();
        ref int pointer = ref draft.Scene.Dials[model.PointerDial(step)];
        int place = round[pointer];
        pointer = (pointer + 1) % round.Length;
        return place;
    }

    private bool IsBusy(SceneMover mover, int station) =>
        station != Step.None
        && (
            Present(mover, station) >= model.Network.Stations[station].Servers
            || model.Conditions[station]?.UnheldAndUp(draft.Scene) is 0
        );

    /// <summary>The one who chooses still counts at its station, and a junction looks empty.</summary>
    private int Present(SceneMover mover, int station, int? member = null)
    {
        if (station == Step.None)
            return 0;
        var own = model.Steps[mover.Who.Step];
        bool isThere = mover.From == ComesFrom.Server && own.Station == station && (member ?? own.Class) == own.Class;
        return draft.Scene.Present(station, member) + (isThere ? 1 : 0);
    }
}

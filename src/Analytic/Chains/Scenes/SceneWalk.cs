using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// What can happen in a scene, and at what rate. An event is a loop over its outcomes: begin one, let the rules change
/// the draft, and commit it. A new kind of event, such as a breakdown or an end of patience, is one more method here.
/// </summary>
internal sealed class SceneWalk : IChainWalk
{
    /// <summary>
    /// The cost of one outcome, and of each list and character of its scene, in the unit of the work allowance.
    /// </summary>
    private const double VisitsPerOutcome = 1000;
    private const double VisitsPerList = 50;
    private const double VisitsPerCharacter = 6;

    /// <summary>The memory that scenes may take, for each state that the limit allows.</summary>
    private const long CharactersPerState = 100;

    private readonly SceneModel model;
    private readonly int[] levels;
    private readonly StateTable states;
    private readonly GeneratorBuilder generator;
    private readonly SceneDraft draft;
    private readonly SceneCuts cuts;
    private readonly Scene current;
    private readonly ServiceShares shares;
    private readonly SceneCensus census;
    private readonly int[] parts = new int[1];
    private int outcomes;

    public SceneWalk(SceneModel model, int[] levels, StateTable states, GeneratorBuilder generator)
    {
        (this.model, this.states, this.generator) = (model, states, generator);
        draft = new SceneDraft(model);
        cuts = new SceneCuts(draft, levels);
        current = new Scene(model);
        shares = new ServiceShares(model, current);
        census = new SceneCensus(model, current, shares, draft.Tallies);
        this.levels = levels;
    }

    public int[] StartFrom(int state)
    {
        states.Read(state, parts);
        model.Codes.Read(parts[0], current);
        return parts;
    }

    public double AddTransitions()
    {
        outcomes = 0;
        census.Take();
        for (int station = 0; station < model.Network.Stations.Count; station++)
            EndServicePhases(station);
        for (int stream = 0; stream < model.Streams.Length; stream++)
            EndArrivalPhase(stream);
        draft.Tallies.EndState();
        double ofScene = (VisitsPerList * model.Lists.Count) + (VisitsPerCharacter * model.Codes.LengthOf(parts[0]));
        return (1 + outcomes) * (VisitsPerOutcome + ofScene);
    }

    public bool TakesTooMuchMemory(int stateLimit) => model.Codes.Size > (CharactersPerState * stateLimit) + 20_000_000;

    public ChainReading Read(double[] probabilities, CancellationToken cancellation) =>
        new SceneFigures(model, draft.Tallies.Means(probabilities)).Read(levels);

    /// <summary>A queue is stuck if it has customers in a recurrent state, and nobody ever gets on from it.</summary>
    public void ThrowIfStuck(int[] state)
    {
        model.Codes.Read(state[0], current);
        int stations = model.Network.Stations.Count;
        bool IsStuck(SceneQueue queue) =>
            !draft.Moved[queue.Lists[0]]
            && (
                queue.Extent.Index < stations ? current.Present(queue.Extent.Index) : SceneCuts.LengthOf(queue, current)
            ) > 0;
        string[] stuck = [.. model.SceneQueues.Where(IsStuck).Select(queue => queue.Extent.Name)];
        if (stuck.Length > 0)
            throw NoAnswerException.Deadlock($"customers are stuck for ever at {string.Join(", ", stuck)}");
    }

    private void EndServicePhases(int station)
    {
        var serving = current.Serving(station);
        if (serving.Count == 0)
            return;
        double speed = shares.SpeedAt(station);
        double[] shareOfEach = shares.At(station);
        bool keepsOrder = model.Lists.KeepsOrder[SceneLists.Serving(station)];
        for (int position = 0, alike; position < serving.Count; position += alike)
        {
            alike = keepsOrder ? 1 : Scene.RunAt(serving, position);
            var customer = serving[position];
            var service = model.Service[customer.Step]!;
            double rate = alike * shareOfEach[position] * speed * service.Rates[customer.Phase];
            if (rate == 0)
                continue;
            do
            {
                draft.Scene.CopyFrom(current);
                int phase = draft.Outcomes.Draw(service.Moves[customer.Phase]);
                if (phase == PhaseType.End)
                    draft.Moves.Finish(station, position);
                else
                    draft.Scene.Serving(station)[position] = customer with { Phase = phase };
            } while (Commit(rate));
        }
    }

    private void EndArrivalPhase(int stream)
    {
        var (step, gap) = model.Streams[stream];
        int phase = current.Dials[stream];
        do
        {
            draft.Scene.CopyFrom(current);
            int next = draft.Outcomes.Draw(gap.Moves[phase]);
            draft.Scene.Dials[stream] = next == PhaseType.End ? draft.Outcomes.Draw(gap.Starts) : next;
            if (next == PhaseType.End)
                draft.Moves.Enter(step);
        } while (Commit(gap.Rates[phase]));
    }

    /// <summary>Adds the outcome to the generator, and tells whether its event has another.</summary>
    private bool Commit(double rateOfEvent)
    {
        draft.Moves.Settle();
        cuts.Apply();
        double rate = rateOfEvent * draft.Outcomes.Chance;
        if (rate > 0)
            generator.Add(states.NumberOf([model.Codes.NumberOf(draft.Scene)]), rate);
        draft.Tallies.EndOutcome(rate);
        outcomes++;
        return draft.Outcomes.MoveNext();
    }
}

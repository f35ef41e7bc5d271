namespace Sojourn.Analytic;

/// <summary>
/// What can happen in a scene, and at what rate. An event is a loop over its outcomes: begin one, let the rules change
/// the draft, and commit it.
/// </summary>
/// <param name="draft">Where outcomes are worked out.</param>
/// <param name="current">The scene in which they happen.</param>
/// <param name="shares">The shares of service in that scene.</param>
/// <param name="outcomes">Takes the outcomes.</param>
internal sealed class SceneEvents(SceneDraft draft, Scene current, ServiceShares shares, SceneOutcomes outcomes)
{
    private readonly SceneModel model = draft.Model;

    public void AddAll()
    {
        for (int station = 0; station < model.Network.Stations.Count; station++)
        {
            double[] shareOfEach = shares.At(station);
            EndServicePhases(station, shareOfEach);
            if (model.HasPatience)
            {
                EndPatiencePhases(SceneLists.Serving(station));
                EndPatiencePhases(SceneLists.Waiting(station));
            }

            if (model.Conditions[station] is { Breakdowns: not null } conditions)
                EndServerPhases(station, conditions, shareOfEach);
        }

        for (int stream = 0; stream < model.Streams.Length; stream++)
            EndArrivalPhase(stream);
    }

    /// <summary>How many from one place on have the same outcomes, so that one can stand for all.</summary>
    private int AlikeAt(int list, int position) =>
        model.Lists.KeepsOrder[list] ? 1 : Scene.RunAt(current.Lists[list], position);

    private void EndServicePhases(int station, double[] shareOfEach)
    {
        var serving = current.Serving(station);
        double speed = shares.SpeedAt(station);
        for (int position = 0, alike; position < serving.Count; position += alike)
        {
            alike = AlikeAt(SceneLists.Serving(station), position);
            if (shareOfEach[position] == 0)
                continue;
            var customer = serving[position];
            var service = model.Service[customer.Step]!;
            double ownSpeed = customer.HoldsServer ? model.Conditions[station]!.SpeedOf(customer.Server) : 1;
            double rate = alike * shareOfEach[position] * speed * ownSpeed * service.Rates[customer.Phase];
            do
            {
                draft.Scene.CopyFrom(current);
                int phase = draft.Outcomes.Draw(service.Moves[customer.Phase]);
                if (phase == PhaseType.End)
                    draft.Moves.Finish(station, position);
                else
                    draft.Scene.Serving(station)[position] = customer with { Phase = phase };
            } while (outcomes.Commit(rate));
        }
    }

    /// <summary>Whichever of a run gives up, the line that is left is the same.</summary>
    private void EndPatiencePhases(int list)
    {
        var customers = current.Lists[list];
        for (int position = 0, alike; position < customers.Count; position += alike)
        {
            var customer = customers[position];
            var patience = customer.Patience == SceneCustomer.None ? null : model.Patience[customer.Step];
            alike = patience is { Count: > 1 } ? AlikeAt(list, position) : Scene.RunAt(customers, position);
            if (patience is null)
                continue;
            do
            {
                draft.Scene.CopyFrom(current);
                int phase = draft.Outcomes.Draw(patience.Moves[customer.Patience]);
                if (phase == PhaseType.End)
                    draft.Moves.GiveUp(list, position);
                else
                    draft.Scene.Lists[list][position] = customer with { Patience = phase };
            } while (outcomes.Commit(alike * patience.Rates[customer.Patience]));
        }
    }

    private void EndServerPhases(int station, ServerConditions conditions, double[] shareOfEach)
    {
        bool isSharedAndServing = model.Network.Stations[station].Shares && shareOfEach.Sum() > 0;
        for (int condition = 0; condition < conditions.Count; condition++)
        {
            double rate =
                conditions.Unheld(current)[condition] * conditions.RateOfChange(condition, isSharedAndServing);
            if (rate == 0)
                continue;
            do
            {
                draft.Scene.CopyFrom(current);
                draft.Breakdowns.ChangeUnheld(station, condition);
            } while (outcomes.Commit(rate));
        }

        EndPhasesOfHeld(station, SceneLists.Serving(station), shareOfEach);
        EndPhasesOfHeld(station, model.Lists.Blocked, shareOfEach: null);
    }

    private void EndPhasesOfHeld(int station, int list, double[]? shareOfEach)
    {
        var customers = current.Lists[list];
        for (int position = 0, alike; position < customers.Count; position += alike)
        {
            alike = AlikeAt(list, position);
            var customer = customers[position];
            if (!customer.HoldsServer || model.Steps[customer.Step].Station != station)
                continue;
            double rate = alike * model.Conditions[station]!.RateOfChange(customer.Server, shareOfEach?[position] > 0);
            if (rate == 0)
                continue;
            do
            {
                draft.Scene.CopyFrom(current);
                draft.Breakdowns.ChangeHeld(list, position);
            } while (outcomes.Commit(rate));
        }
    }

    private void EndArrivalPhase(int index)
    {
        var stream = model.Streams[index];
        foreach (var (to, rate, arrives) in stream.Moves[current.Dials[index]])
        {
            do
            {
                draft.Scene.CopyFrom(current);
                draft.Scene.Dials[index] = to;
                if (arrives && stream.Batch.Sizes is not [1])
                {
                    EnterBatch(stream, rate);
                    break;
                }

                if (arrives)
                    draft.Admission.Enter(stream.Step);
            } while (outcomes.Commit(rate));
        }
    }

    /// <summary>The paths that lead to one scene are merged after each customer, or they would multiply.</summary>
    private void EnterBatch(ArrivalStream stream, double rate)
    {
        Dictionary<int, double> scenes = new() { [model.Codes.NumberOf(draft.Scene)] = rate };
        var sizes = stream.Batch.Sizes.Zip(stream.Batch.Probabilities);
        for (int member = 1; member <= stream.Batch.Max; member++)
        {
            double chanceOfComing = sizes.Where(size => size.First >= member).Sum(size => size.Second);
            double chanceOfLast = sizes.Where(size => size.First == member).Sum(size => size.Second);
            scenes = AfterOneMore(scenes, stream.Step, chanceOfComing);
            foreach (var (scene, rateOfScene) in scenes)
                outcomes.AddTransition(scene, rateOfScene * chanceOfLast);
        }
    }

    private Dictionary<int, double> AfterOneMore(Dictionary<int, double> scenes, int step, double chanceOfComing)
    {
        Dictionary<int, double> after = [];
        foreach (var (scene, rate) in scenes)
        {
            do
            {
                model.Codes.Read(scene, draft.Scene);
                draft.Admission.Enter(step);
                if (outcomes.Complete(rate * chanceOfComing) is int next)
                    after[next] = after.GetValueOrDefault(next) + (rate * draft.Outcomes.Chance);
            } while (draft.Outcomes.MoveNext());
        }

        return after;
    }
}

using System.Diagnostics;
using Sojourn.Analytic;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>Anything that gives values for an experiment's cases.</summary>
internal abstract class Candidate(string name)
{
    public string Name => name;

    /// <summary>
    /// Changes when code outside Sojourn that gives the values does, so that a run does not resume across the change.
    /// </summary>
    public virtual string Fingerprint => "";

    /// <summary>Solves some cases. One that fails has a failed outcome, and the others go on.</summary>
    public virtual Outcome[] Solve(IReadOnlyList<Trial> trials) => [.. trials.Select(SolveTimed)];

    protected abstract Outcome Solve(Trial trial);

    private Outcome SolveTimed(Trial trial)
    {
        var savedBefore = trial.TimeSaved;
        long start = Stopwatch.GetTimestamp();
        var outcome = Solve(trial);
        return outcome with { Time = Stopwatch.GetElapsedTime(start) + trial.TimeSaved - savedBefore };
    }
}

internal sealed class SimulatorCandidate() : Candidate(Simulator.Name)
{
    protected override Outcome Solve(Trial trial) => trial.Simulated;
}

internal sealed class BuiltInCandidate(IMethod method) : Candidate(method.Name)
{
    protected override Outcome Solve(Trial trial) => trial.SolveBuiltIn(method, trial.SolveOptions.StateLimit);
}

/// <summary>A method that a user wrote in C#. Its results are never stored, since its code may change.</summary>
internal sealed class OwnCandidate(IMethod method) : Candidate(method.Name)
{
    public override string Fingerprint => $"{method.GetType().FullName} {method.GetType().Module.ModuleVersionId}";

    protected override Outcome Solve(Trial trial)
    {
        try
        {
            return Outcome.Of(() => SolveOrRefuse(trial));
        }
        catch (Exception failure)
            when (!trial.SolveOptions.Cancellation.IsCancellationRequested && failure is not OutputException)
        {
            return Outcome.Failed($"{failure.GetType().Name}: {failure.Message}");
        }
    }

    private Solution SolveOrRefuse(Trial trial)
    {
        if (method.WhyNot(trial.Network) is string reason)
            throw new NotApplicableException(reason);
        var solution = method.Solve(trial.Network, trial.SolveOptions)
            ?? throw new NoAnswerException("it returned null");
        return DerivedMetrics.AddTo(solution, trial.Network, trial.SolveOptions.Metrics);
    }
}

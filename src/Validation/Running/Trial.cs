using Sojourn.Analytic;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>One case while it is being solved. Whatever two methods share, such as the simulation, is computed once.</summary>
internal sealed class Trial
{
    /// <summary>Seeds of the design are this far apart for neighbouring seeds of the run.</summary>
    private const long SeedStride = 1_000_003;

    private readonly SimulationOptions simulation;
    private readonly SolutionStore store;
    private readonly Dictionary<(IMethod, int), Outcome> solved = [];
    private Outcome? simulated;
    private string? networkText;

    public Trial(
        Definition definition,
        Case point,
        SimulationOptions simulation,
        int referenceStateLimit,
        SolutionStore store
    )
    {
        (Definition, Case, ReferenceStateLimit, this.store) = (definition, point, referenceStateLimit, store);
        (Network, Targets) = definition.Prepare(point);
        this.simulation = point.Settings.GetValueOrDefault(Case.SeedParameter)?.Number is double seed
            ? simulation with
            {
                Seed = unchecked(((simulation.Seed - 1) * SeedStride) + (long)seed),
            }
            : simulation;
        SolveOptions = new SolveOptions
        {
            StateLimit = definition.StateLimit,
            Cancellation = simulation.Cancellation,
            Simulate = Simulate,
        };
    }

    public Definition Definition { get; }

    public Case Case { get; }

    public Network Network { get; }

    public IReadOnlyList<Target> Targets { get; }

    public SolveOptions SolveOptions { get; }

    /// <summary>A quick run lowers the limit for the reference alone, so that the methods give their usual values.</summary>
    public int ReferenceStateLimit { get; }

    /// <summary>The simulation of every measure, whichever methods there are, so that adding one does not change it.</summary>
    public Outcome Simulated =>
        simulated ??= Outcome.Of(() =>
            Simulate(Network, [.. Targets.Select(target => Lookup.Plain(Network, target.Measure)).Distinct()])
        );

    public IEnumerable<Measure> MeasuresFor(Candidate candidate) =>
        Targets
            .Where(target => target.Pattern.Methods?.Contains(candidate.Name) != false)
            .Select(target => target.Measure);

    public Outcome SolveBuiltIn(IMethod method, int stateLimit)
    {
        if (solved.TryGetValue((method, stateLimit), out var known))
            return known;
        Solution Solve() =>
            Lookup.Narrow(
                method.Solve(Network, SolveOptions with { StateLimit = stateLimit }),
                Network,
                Targets.Select(target => target.Measure)
            );
        return solved[(method, stateLimit)] = Outcome.Of(() =>
            method is Method { NeedsSimulation: true }
                ? Solve()
                : store.GetIfSlow(
                    () => $"{method.Name} {stateLimit} {Describe(Network, Targets.Select(target => target.Measure))}",
                    Solve
                )
        );
    }

    private Solution Simulate(Network network, IReadOnlyList<Measure> measures)
    {
        var o = simulation;
        string key = FormattableString.Invariant(
            $"{Simulator.Name} {o.Precision} {o.Confidence} {o.Completions} {o.Budget} {o.Seed} {o.ControlVariates} {o.Duration} {o.WarmUp} {Describe(network, measures)}"
        );
        return store.Get(key, () => Simulator.Run(network, o with { Measures = measures }));
    }

    private string Describe(Network network, IEnumerable<Measure> measures) =>
        (
            network == Network
                ? networkText ??= ModelTree.Of(network).ToJson(indented: false)
                : ModelTree.Of(network).ToJson(indented: false)
        ) + string.Join('\n', measures);
}

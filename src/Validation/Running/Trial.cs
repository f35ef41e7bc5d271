using Sojourn.Analytic;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>One case while it is being solved. What two methods share, such as the simulation, is done once.</summary>
internal sealed class Trial
{
    /// <summary>Seeds of the design are this far apart for neighbouring seeds of the run.</summary>
    private const long SeedStride = 1_000_003;

    private readonly SimulationOptions simulation;
    private readonly SolutionStore store;
    private readonly Dictionary<(IMethod Method, int StateLimit), Outcome> solved = [];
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
        Definition = definition;
        Case = point;
        ReferenceStateLimit = referenceStateLimit;
        (Network, Targets) = definition.Prepare(point);
        this.store = store;
        this.simulation = simulation with { Seed = SeedOf(point, simulation.Seed) };
        SolveOptions = new SolveOptions
        {
            StateLimit = definition.StateLimit,
            Metrics =
            [
                .. Measures
                    .Where(measure => measure.Metric.IsOnRequest())
                    .Select(measure => measure.MetricName)
                    .Distinct(),
            ],
            Threads = simulation.Threads,
            Cancellation = simulation.Cancellation,
            Simulate = Simulate,
        };
    }

    public Definition Definition { get; }

    public Case Case { get; }

    public Network Network { get; }

    public IReadOnlyList<Target> Targets { get; }

    public SolveOptions SolveOptions { get; }

    /// <summary>A quick run lowers the limit for the reference alone, so the methods give their usual values.</summary>
    public int ReferenceStateLimit { get; }

    /// <summary>The simulation of every measure, whichever methods there are, so adding one changes nothing.</summary>
    public Outcome Simulated => simulated ??= Outcome.Of(SimulateEveryMeasure);

    /// <summary>How long the solutions that came from the store took when they were made.</summary>
    public TimeSpan TimeSaved { get; private set; }

    private IEnumerable<Measure> Measures => Targets.Select(target => target.Measure);

    public IEnumerable<Measure> MeasuresFor(Candidate candidate) =>
        Targets
            .Where(target => target.Pattern.Methods?.Contains(candidate.Name) != false)
            .Select(target => target.Measure);

    public Outcome SolveBuiltIn(IMethod method, int stateLimit)
    {
        if (!solved.TryGetValue((method, stateLimit), out var outcome))
        {
            outcome = Outcome.Of(() => LoadOrSolve(method, SolveOptions with { StateLimit = stateLimit }));
            solved[(method, stateLimit)] = outcome;
        }

        return outcome;
    }

    private static long SeedOf(Case point, long runSeed) =>
        point.Settings.GetValueOrDefault(Case.SeedParameter)?.Number is double caseSeed
            ? unchecked(((runSeed - 1) * SeedStride) + (long)caseSeed)
            : runSeed;

    private Solution LoadOrSolve(IMethod method, SolveOptions options)
    {
        if (method == Best.Method)
            return LoadOrSolveBest(options with { Simulate = null });

        // Its simulations are stored under their own keys, and the rest is quick.
        if (method is Method { NeedsSimulation: true })
            return Solve(method, options);

        // The key leaves the simulation's options out, so the method must not be able to reach them.
        var analytic = options with { Simulate = null };
        string Key() => $"{method.Name} {OptionsKey.Of(analytic)} {OptionsKey.Of(Measures)} {TextOf(Network)}";
        return store.GetIfSlow(Key, () => Solve(method, analytic), Credit);
    }

    /// <summary>
    /// Its seed is not the reference's, whose noise it would otherwise share and so seem too accurate.
    /// </summary>
    private Solution LoadOrSolveBest(SolveOptions options)
    {
        var own = new BestOptions { Seed = simulation.Seed ^ long.MaxValue, Threads = simulation.Threads };
        string Key() => $"{Best.Name} {own.Seed} {OptionsKey.Of(options)} {OptionsKey.Of(Measures)} {TextOf(Network)}";
        return store.GetIfSlow(Key, () =>
            Lookup.Narrow(Best.Answer(Network, options, own).Solution, Network, Measures)
        );
    }

    private Solution Solve(IMethod method, SolveOptions options) =>
        Lookup.Narrow(method.Solve(Network, options), Network, Measures);

    private Solution SimulateEveryMeasure() =>
        Simulate(Network, [.. Measures.Select(measure => Lookup.Plain(Network, measure)).Distinct()]);

    private Solution Simulate(Network network, IReadOnlyList<Measure> measures)
    {
        var options = simulation with { Measures = measures };
        return store.Get(
            () => $"{OptionsKey.Of(options)} {TextOf(network)}",
            () => Simulator.Run(network, options),
            Credit
        );
    }

    private void Credit(TimeSpan saved) => TimeSaved += saved;

    private string TextOf(Network network)
    {
        string Write() => ModelTree.Of(network).ToJson(indented: false);
        return network == Network ? networkText ??= Write() : Write();
    }
}

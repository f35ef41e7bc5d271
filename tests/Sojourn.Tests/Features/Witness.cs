using Sojourn.Analytic;
using Sojourn.Simulation;

namespace Sojourn.Tests;

/// <summary>A small network, with reference solutions that are found once.</summary>
internal sealed class Witness
{
    private static readonly SolveOptions Options = new()
    {
        Simulate = (network, measures) =>
            Simulator.Run(network, Expect.Strict with { Completions = 20_000, Measures = measures }),
    };

    private readonly string name;
    private readonly Lazy<Solution?> exactChain;
    private readonly Lazy<Solution> simulation;

    public Witness(string name, Network network)
    {
        this.name = name;
        Network = network;
        exactChain = new(() => HasPhases ? SolveBy(Methods.Find("markov-chain")!) : null);
        simulation = new(() => Expect.Simulate(network, 64_000));
    }

    public Network Network { get; }

    /// <summary>The chain's solution; null where that is not exact.</summary>
    public Solution? ExactChain => exactChain.Value is { Kind: SolutionKind.Exact } exact ? exact : null;

    public Solution Simulation => simulation.Value;

    private bool HasPhases => Network.Stations.All(station => PhaseFit.HasPhases(station.Service!));

    /// <summary>A method's solution; null if it does not apply, or the network has no steady state.</summary>
    public Solution? SolveBy(IMethod method)
    {
        try
        {
            return method.WhyNot(Network) is null ? method.Solve(Network, Options) : null;
        }
        catch (NoAnswerException failure) when (failure.NoSteadyState)
        {
            return null;
        }
    }

    public override string ToString() => name;
}

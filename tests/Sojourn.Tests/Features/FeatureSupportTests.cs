using Sojourn.Analytic;
using Sojourn.Simulation;

namespace Sojourn.Tests;

/// <summary>Every feature against every built-in method and the simulator.</summary>
public class FeatureSupportTests
{
    public static TheoryData<Feature> Features => [.. Enum.GetValues<Feature>()];

    public static TheoryData<string> MethodNames => [.. Methods.All.Select(method => method.Name)];

    /// <summary>The methods that work a solution out themselves, without the network's chain or a simulation.</summary>
    public static TheoryData<string> FormulaNames =>
        [
            .. Methods
                .All.Cast<Method>()
                .Where(method => method is { Delegates: false, NeedsSimulation: false, Name: not "markov-chain" })
                .Select(method => method.Name),
        ];

    [Theory]
    [MemberData(nameof(Features))]
    public void A_feature_has_witnesses(Feature feature) => Assert.NotEmpty(Witnesses.Of(feature));

    [Theory]
    [MemberData(nameof(MethodNames))]
    public void A_method_refuses_by_name_each_feature_that_it_does_not_list(string name)
    {
        var method = Methods.Find(name)!;
        RefusesTheRest(method.Supports!, network => method.Solve(network, new()));
    }

    [Fact]
    public void The_simulator_refuses_by_name_each_feature_that_it_does_not_list() =>
        RefusesTheRest(Simulator.Supports, network => Simulator.Run(network));

    [Theory]
    [MemberData(nameof(MethodNames))]
    public void A_method_solves_some_network_with_each_feature_that_it_lists(string name)
    {
        var method = Methods.Find(name)!;
        bool IsSolved(Feature feature) =>
            Witnesses.Of(feature).Any(witness => witness.SolveBy(method) is not null)
            || Witnesses.Of(feature).Any(witness => AppliesWithMore(method, witness.Network, feature));
        Assert.Empty(method.Supports!.Where(feature => !IsSolved(feature)).ToArray());
    }

    [Theory]
    [MemberData(nameof(FormulaNames))]
    public void What_a_method_calls_exact_agrees_with_the_chain_or_else_the_simulator(string name) =>
        Assert.All(Witnesses.All, witness => CheckIfExact(witness, witness.SolveBy(Methods.Find(name)!)));

    [Theory]
    [MemberData(nameof(Features))]
    public void The_simulator_and_the_chain_agree_on_a_feature_that_both_list(Feature feature)
    {
        if (!Simulator.Supports.Contains(feature))
            return;
        if (!Methods.Find("markov-chain")!.Supports!.Contains(feature))
        {
            Assert.NotEmpty(Witnesses.Of(feature).First().Simulation.Results);
            return;
        }

        var simulated = Witnesses.Of(feature).Where(witness => witness.Network.Features.IsSubsetOf(Simulator.Supports));
        var witness = simulated.First(witness => witness.ExactChain is not null);
        AgreesWithSimulation(witness.ExactChain!, witness.Simulation);
    }

    /// <summary>
    /// A method that exists for breakdowns, patience or batches takes other features only beside them.
    /// </summary>
    private static bool AppliesWithMore(IMethod method, Network network, Feature feature)
    {
        var rarely = Nets.Rate(0.001);
        Station Failing(Station station) =>
            station is { Servers: 1 } or { IsDelay: false, Shares: false, Speed.Count: 0 }
                ? station with
                {
                    Breakdowns = new(rarely, Nets.Rate(1)),
                }
                : station;
        NetworkParts[] extended =
        [
            network.Parts with
            {
                Stations = [.. network.Stations.Select(Failing)],
            },
            network.Parts with
            {
                Stations = [.. network.Stations.Select(station => station with { Patience = rarely })],
            },
            network.Parts with
            {
                Classes =
                [
                    .. network.Classes.Select(own => own.Arrivals.Count > 0 ? own with { Batch = new(2) } : own),
                ],
            },
        ];
        return extended
            .Select(parts => new Network(parts))
            .Any(more => more.Features.Contains(feature) && method.WhyNot(more) is null);
    }

    private static void RefusesTheRest(IReadOnlySet<Feature> supported, Func<Network, Solution> solve)
    {
        foreach (var network in Witnesses.All.Select(witness => witness.Network))
        {
            if (network.Features.IsSubsetOf(supported))
                continue;
            string message = Assert.Throws<NotApplicableException>(() => solve(network)).Message;
            var lacking = FeatureRules.All.Where(rule => !supported.Contains(rule.Feature));
            var uses = lacking.Select(rule => rule.FirstUse(network)).OfType<string>();
            Assert.Contains(uses, use => message.Contains(use, StringComparison.Ordinal));
        }
    }

    private static void CheckIfExact(Witness witness, Solution? solution)
    {
        if (solution is not { Kind: SolutionKind.Exact })
            return;
        if (witness.ExactChain is { } chain)
            Agree(solution, chain, reference => 1e-7 * Math.Max(1, reference.Value));
        else if (witness.Network.Features.IsSubsetOf(Simulator.Supports))
            AgreesWithSimulation(solution, witness.Simulation);
    }

    /// <summary>A state too rare to be met has no interval to speak of, so a small absolute error is allowed.</summary>
    private static void AgreesWithSimulation(Solution exact, Solution simulated) =>
        Agree(exact, simulated, reference => reference.HalfWidth!.Value + 1e-4);

    private static void Agree(Solution solution, Solution reference, Func<Result, double> tolerance)
    {
        int compared = 0;
        foreach (var (measure, value, _) in solution.Results)
        {
            if (reference.Find(measure) is not { } other)
                continue;
            bool agrees = value.Equals(other.Value) || Math.Abs(value - other.Value) <= tolerance(other);
            Assert.True(agrees, $"{measure}: {solution.Method} has {value:R}, {reference.Method} {other.Value:R}");
            compared++;
        }

        Assert.NotEqual(0, compared);
    }
}

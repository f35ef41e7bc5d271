using CsCheck;
using Sojourn.Analytic;

namespace Sojourn.Tests;

/// <summary>
/// Holds every method to the chain wherever it says that it is exact, and the simulator to both. Set
/// SOJOURN_MORE_CASES to a factor for a longer run.
/// </summary>
public class ExactClaimsTests
{
    private static readonly int Factor = int.TryParse(
        Environment.GetEnvironmentVariable("SOJOURN_MORE_CASES"),
        out int factor
    )
        ? factor
        : 1;

    private static readonly SolveOptions Small = new() { StateLimit = 30_000 };

    [Fact]
    public void Every_exact_method_agrees_with_the_chain_in_relative_terms()
    {
        HashSet<string> held = [];
        Seeded.ForAll(SmallNetworks.WithFormulas, 120 * Factor, network =>
        {
            if (ExactAnswer(MarkovChain.Method, network) is not { } chain)
                return;
            foreach (var method in Methods.All.Where(method => method != MarkovChain.Method && method != Auto.Method))
            {
                if (ExactAnswer(method, network) is not { } solution)
                    continue;
                Assert.Equal(ExactnessTests.NamesTheStart(chain), ExactnessTests.NamesTheStart(solution));
                if (!ExactnessTests.NamesTheStart(chain))
                    Expect.SameDigits(solution, chain, 1e-6);
                held.Add(method.Name);
            }
        });
        Assert.Superset(
            new HashSet<string> { "product-form", "pollaczek-khinchine", "embedded-chain", "maddah-el-taha" },
            held
        );
    }

    [Fact]
    public void The_simulator_covers_every_exact_answer_or_warns()
    {
        int compared = 0;
        Seeded.ForAll(Gen.OneOf(SmallNetworks.WithFormulas, SmallNetworks.SlowingDown), 12 * Factor, network =>
        {
            if (ExactAnswer(MarkovChain.Method, network) is not { Warnings.Count: 0 } exact)
                return;
            if (Expect.Simulate(network, 100_000) is not { Warnings.Count: 0 } simulated)
                return;
            compared++;
            foreach (var (measure, value, _) in exact.Results.Where(result => result.Measure.State is null))
            {
                var found = simulated.Find(measure)!.Value;
                Assert.False(
                    Math.Abs(found.Value - value) > (1.5 * found.HalfWidth) + 1e-4,
                    $"{measure}: exact {value}, simulated {found.Value} ± {found.HalfWidth}"
                );
            }
        });
        Assert.InRange(compared, 6 * Factor, 12 * Factor);
    }

    private static Solution? ExactAnswer(IMethod method, Network network)
    {
        try
        {
            return method.Solve(network, Small) is { Kind: SolutionKind.Exact } solution ? solution : null;
        }
        catch (SojournException failure)
            when (failure is NotApplicableException or NoAnswerException { NoSteadyState: true })
        {
            return null;
        }
    }
}

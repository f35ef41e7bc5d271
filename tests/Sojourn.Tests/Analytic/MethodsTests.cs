using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>What all methods share: the catalogue, their refusals, and the formulas for one queue.</summary>
public class MethodsTests
{
    private static readonly Station Plain = new("a", Rate(1));
    private static readonly Station Think = Station.Delay("think", Rate(1));
    private static readonly Station Fixed = new("a", Constant(1));

    private static readonly Dictionary<string, Network> Outside = new()
    {
        ["product-form: needs Poisson arrivals"] = Series(Constant(2), null, Plain),
        ["product-form: is not exponential"] = Cycle(3, Fixed, Think),
        ["product-form: has capacity 2"] = Cycle(3, Plain with { Capacity = 2 }, Think),
        ["ms-amva: has halts_below"] = Cycle(3, Plain with { HaltsBelow = 2 }, Think),
        ["ms-amva: has no customers"] = Cycle(0, Plain),
        ["maddah-el-taha: has 2 servers"] = Cycle(3, Fixed with { Servers = 2 }, Think),
        ["maddah-el-taha: is not exponential"] = Cycle(3, Fixed, Think with { Service = Constant(1) }),
        ["maddah-el-taha: has discipline ps"] = Cycle(3, Fixed with { Discipline = Discipline.Ps }, Think),
        ["desruelle: needs a delay station"] = Cycle(3, Fixed, Think with { Servers = 2 }),
        ["desruelle: infinite variance"] = Cycle(3, Plain with { Service = new Pareto(2, 1) }, Think),
        ["desruelle-measured: fed with simulated values"] = Cycle(3, Fixed, Think),
        ["lee-pollock: has a cycle"] = new([Plain], [Routed("a", 0.1, new Move("a", "a", 0.5))]),
        ["lee-pollock: needs Poisson arrivals"] = Series(Constant(2), null, Plain),
        ["lee-pollock: drops customers"] = Series(
            0.5,
            Plain,
            new Station("b", Rate(1)) { Capacity = 1, WhenFull = WhenFull.Drop }
        ),
        ["rhee-perros: is not constant"] = Series(Rate(0.1), 2, Plain),
        ["rhee-perros: population_limit are lost"] = new([Fixed], [Routed("a", 0.1)], 2, WhenFull.Drop),
    };

    public static TheoryData<string> Refusals => [.. Outside.Keys];

    [Theory]
    [MemberData(nameof(Refusals))]
    public void A_method_refuses_a_network_outside_its_assumptions_and_says_why(string refusal)
    {
        string[] parts = refusal.Split(": ");
        var failure = Assert.Throws<NotApplicableException>(() =>
            Methods.Find(parts[0])!.Solve(Outside[refusal], new())
        );
        Assert.Contains(parts[1], failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Each_method_is_found_by_its_name_in_any_case_and_cites_its_source()
    {
        Assert.All(Methods.All, method => Assert.Same(method, Methods.Find(method.Name.ToUpperInvariant())));
        Assert.All(Methods.All, method => Assert.NotEmpty(method.Citation));
        Assert.Null(Methods.Find("guesswork"));
    }

    [Theory]
    [InlineData("product-form", SolutionKind.Exact)]
    [InlineData("maddah-el-taha", SolutionKind.Exact)]
    [InlineData("maddah-el-taha-limit", SolutionKind.Approximate)]
    [InlineData("desruelle", SolutionKind.Approximate)]
    [InlineData("ms-amva", SolutionKind.Approximate)]
    public void A_solution_says_where_it_came_from_and_how_far_to_trust_it(string name, SolutionKind kind)
    {
        var solution = Methods.Find(name)!.Solve(Cycle(3, Plain, Think), new());
        Assert.Equal((name, kind), (solution.Method, solution.Kind));
    }

    [Fact]
    public void With_Poisson_arrivals_both_approximations_are_Pollaczek_and_Khinchines_formula()
    {
        var queue = new SingleServer(0.5, 1, 1, 4);
        Close(2.5, queue.KingmanWait);
        Close(2.5, queue.KramerLangenbachBelzWait);
    }

    [Theory]
    [InlineData(0.5, 0.75, -1.0 / 9)]
    [InlineData(4, 2.5, -3.0 / 16)]
    public void Kramer_and_Langenbach_Belz_correct_Kingman_on_both_sides_of_Poisson(
        double arrivalScv,
        double kingman,
        double exponent
    ) => Close(kingman * Math.Exp(exponent), new SingleServer(0.5, arrivalScv, 1, 1).KramerLangenbachBelzWait);
}

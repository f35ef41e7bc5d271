using Sojourn.Validation;

namespace Sojourn.Tests;

/// <summary>On the cycle, the exact throughputs with 1, 2 and 3 customers are 1/3, 3/5 and 5/7.</summary>
public class FindingsTests : Sandbox
{
    private const string Exact = """
        vary: { population: [1, 2, 3] }
        methods: [product-form, simulation]
        simulation: { completions: 20000 }
        measures: [{ metric: throughput, name: x }]

        """;

    [Theory]
    [InlineData("take: max, at_most: 0.72", "Holds", 5.0 / 7)]
    [InlineData("take: max, at_most: 0.71", "Fails", 5.0 / 7)]
    [InlineData("take: min, at_least: 0.4", "Fails", 1.0 / 3)]
    [InlineData("where: population > 1, take: mean, about: 0.65, within: 0.01", "Holds", 23.0 / 35)]
    [InlineData("along: population, take: min, at_least: 0", "Holds", 4.0 / 35)]
    [InlineData("along: population, differences: 2, at_most: 0", "Holds", (4.0 / 35) - (4.0 / 15))]
    [InlineData(
        "let: { a: { where: { population: 1 } }, b: { where: { population: 2 } } }, of: b / a, at_most: 1.5",
        "Fails",
        1.8
    )]
    [InlineData("where: population > 3, take: max, at_most: 1", "Inconclusive", double.NaN)]
    public void A_claim_is_judged_by_what_is_measured(string keys, string verdict, double measured)
    {
        var claim = Experiment.Load(OnCycle($"{Exact}claims: [{{ claim: c, {keys} }}]")).Run().Claims.Single();
        Assert.Equal(verdict, claim.Verdict.ToString());
        Assert.Equal(measured, claim.Measured.Value, 12);
    }

    [Fact]
    public void A_quick_run_that_leaves_out_the_worst_case_does_not_say_that_the_claim_holds()
    {
        var experiment = Experiment.Load(
            OnCycle(Exact + "quick: { every: 3 }\nclaims: [{ claim: c, take: max, at_most: 0.5 }]")
        );
        Assert.Equal(ClaimVerdict.Fails, experiment.Run().Claims.Single().Verdict);
        Assert.Equal(
            ClaimVerdict.Inconclusive,
            experiment.Run(new RunOptions { Quick = true }).Claims.Single().Verdict
        );
    }

    [Fact]
    public void A_claim_whose_bound_lies_inside_the_interval_is_inconclusive()
    {
        const string Claims =
            "claims: [{ claim: c, method: simulation, where: { population: 3 }, of: value, at_most: 5/7 }]";
        var claim = Experiment.Load(OnCycle(Exact + Claims)).Run().Claims.Single();
        Assert.Equal(ClaimVerdict.Inconclusive, claim.Verdict);
        Assert.InRange(5.0 / 7, claim.Measured.Low, claim.Measured.High);
    }

    [Fact]
    public void A_printed_value_is_reproduced_only_within_its_digits_and_the_stated_tolerance()
    {
        Write(
            "printed.csv",
            """
            table,population,method,published
            A,3,product-form,0.71
            A,3,product-form,0.710
            A,3,product-form,0.715
            B,3,product-form,0.715
            B,3,product-form,0.716
            A,4,product-form,0.78
            """
        );
        const string Published =
            "published: { file: printed.csv, tolerances: [{ table: B, last_digits: 1, reason: cut short }] }";
        var printed = Experiment.Load(OnCycle(Exact + Published)).Run().Published.ToArray();
        Assert.Equal(
            ["Reproduced", "Differs", "Differs", "Reproduced", "Differs", "Unavailable"],
            printed.Select(value => value.Verdict.ToString())
        );
        Assert.Equal("within the tolerance: cut short", printed[3].Note);
    }

    [Fact]
    public void A_tolerance_needs_its_reason()
    {
        Write("printed.csv", "table,population,method,published\nA,3,product-form,0.71");
        string study = OnCycle(Exact + "published: { file: printed.csv, tolerances: [{ absolute: 0.1 }] }");
        Sojourn("run", study, "--out", PathOf("out")).Fails(2, "needs reason");
    }

    [Fact]
    public void A_fit_recovers_the_law_that_made_its_points()
    {
        // From two customers on, the throughput is (2N - 1) / (2N + 1).
        string study = OnCycle(
            """
            vary: { population: [2, 3, 5, 9] }
            methods: [product-form]
            measures: [{ metric: throughput, name: x }]
            fits:
              - { name: law, x: population, y: x, curve: (population - a) / (population + b), start: { a: 0, b: 1 } }
            claims:
              - { claim: a, coefficient: a, about: 0.5, within: 1e-6 }
              - { claim: b, coefficient: b, about: 0.5, within: 1e-6 }
            """
        );
        Assert.Equal(
            [ClaimVerdict.Holds, ClaimVerdict.Holds],
            Experiment.Load(study).Run().Claims.Select(claim => claim.Verdict)
        );
    }
}

using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class MaddahElTahaTests
{
    /// <summary>One in the last printed digit.</summary>
    private const double Printed = 0.001;

    /// <summary>
    /// Table 1's exponential wait and its hyperexponential row are misprinted; they stand here as recomputed.
    /// </summary>
    [Theory]
    [InlineData("deterministic", 0.4, new[] { 0.268, 0.329, 0.254, 0.129, 0.021 }, 0.732, 0.784, 1.83)]
    [InlineData("uniform", 0.4, new[] { 0.288, 0.290, 0.237, 0.151, 0.035 }, 0.712, 0.903, 1.78)]
    [InlineData("exponential", 0.4, new[] { 0.317, 0.253, 0.203, 0.162, 0.065 }, 0.683, 1.0564, 1.708)]
    [InlineData("hyperexponential", 0.4, new[] { 0.3752, 0.2082, 0.1354, 0.1246, 0.1566 }, 0.6248, 1.3676, 1.5621)]
    [InlineData("deterministic", 0.8, new[] { 0.024, 0.093, 0.274, 0.439, 0.170 }, 0.976, 1.703, 1.221)]
    [InlineData("uniform", 0.8, new[] { 0.048, 0.113, 0.237, 0.393, 0.209 }, 0.952, 1.733, 1.190)]
    [InlineData("exponential", 0.8, new[] { 0.080, 0.128, 0.204, 0.327, 0.261 }, 0.920, 1.785, 1.15)]
    [InlineData("hyperexponential", 0.8, new[] { 0.136, 0.142, 0.159, 0.207, 0.356 }, 0.864, 1.899, 1.080)]
    public void Tables_1_and_2_recompute(
        string repair,
        double load,
        double[] down,
        double throughput,
        double wait,
        double working
    )
    {
        Distribution time = repair switch
        {
            "deterministic" => Constant(1),
            "uniform" => new Uniform(0, 2),
            "exponential" => Mean(1),
            _ => Balanced(0.1),
        };
        var solution = MaddahElTaha.Solve(MaddahElTaha.Shop(2, 2, load, time));
        foreach (var (state, probability) in down.Index())
            Within(probability, solution[Metric.Probability, "repair", state: state], Printed);
        AssertRow(solution, throughput, wait, working);
    }

    /// <summary>
    /// Values with four decimals are recomputed: the first row has misprints, and 1.7252 is printed as 1.724.
    /// </summary>
    [Theory]
    [InlineData(0.05, 0.4, 0.5992, 1.5143, 1.4980)]
    [InlineData(0.02, 0.4, 0.578, 1.643, 1.445)]
    [InlineData(0.005, 0.4, 0.565, 1.7252, 1.413)]
    [InlineData(0.001, 0.4, 0.561, 1.749, 1.403)]
    [InlineData(0.05, 0.8, 0.842, 1.951, 1.0530)]
    [InlineData(0.02, 0.8, 0.825, 1.993, 1.032)]
    [InlineData(0.005, 0.8, 0.815, 2.019, 1.019)]
    [InlineData(0.001, 0.8, 0.813, 2.026, 1.016)]
    public void Table_3_recomputes(double rare, double load, double throughput, double wait, double working) =>
        AssertRow(MaddahElTaha.Solve(MaddahElTaha.Shop(2, 2, load, Balanced(rare))), throughput, wait, working);

    [Fact]
    public void Example_4_gives_the_availability_of_two_out_of_three()
    {
        var solution = MaddahElTaha.Solve(MaddahElTaha.Shop(3, 2, 0.2, Constant(1), needed: 2));
        foreach (var (state, probability) in new[] { 0.41773, 0.34342, 0.16907, 0.06036, 0.00943, 0 }.Index())
            Within(probability, solution[Metric.Probability, "repair", state: state], 5e-6);
        Within(0.99057, solution[Metric.Availability, "floor"], 5e-6);
    }

    [Fact]
    public void Example_5_adds_inspection_to_repair_and_without_spares_follows_Takacs()
    {
        // Three clusters of four machines that fail at rate 0.05. Takács's formula needs only the repair's transform.
        static double Odds(double rate) => (Math.Exp(0.3 * rate) * (1 + (0.7 * rate))) - 1;
        double leavesNone = 1 / (1 + (2 * Odds(0.2)) + (Odds(0.2) * Odds(0.4)));
        var solution = MaddahElTaha.Solve(MaddahElTaha.Shop(3, 0, 4 * 0.05, new Sum(Constant(0.3), Mean(0.7))));
        Close(1 / ((leavesNone / 0.6) + 1), solution[Metric.Throughput]);
    }

    [Theory]
    [MemberData(nameof(Times.Names), MemberType = typeof(Times))]
    public void The_bounds_of_lemma_3_1_hold_for_every_repair_time(string repair)
    {
        var shop = MaddahElTaha.Shop(2, 2, 0.4, Times.WithMean(repair, 1));
        var (lower, upper) = (Variant("lower", shop), Variant("upper", shop));
        Close(1 / 2.25, lower[Metric.Throughput]);
        Close(1, upper[Metric.Throughput]);
        Assert.Equal(SolutionKind.Bound, lower.Kind);
        Assert.InRange(MaddahElTaha.Solve(shop)[Metric.Throughput], lower[Metric.Throughput], upper[Metric.Throughput]);
    }

    [Theory]
    [InlineData(0.4, 0.5602)]
    [InlineData(0.8, 0.8118)]
    public void The_throughput_tends_to_the_limit_of_lemma_3_2(double load, double limit)
    {
        var shop = MaddahElTaha.Shop(2, 2, load, Balanced(1e-8));
        Within(limit, Variant("limit", shop)[Metric.Throughput], 5e-5);
        Close(Variant("limit", shop)[Metric.Throughput], MaddahElTaha.Solve(shop)[Metric.Throughput], 1e-6);
    }

    [Fact]
    public void The_two_sides_of_theorem_2_3_agree()
    {
        Assert.Equal(7, BirthClosedForms.TriangularSum(1, 2));
        for (int k = 1; k <= 5; k++)
        {
            for (int z = 0; z <= 6; z++)
                Close(BirthClosedForms.TriangularSum(k, z), BirthClosedForms.TriangularSumClosedForm(k, z));
        }
    }

    [Theory]
    [InlineData(2, 2, 0.4)]
    [InlineData(3, 4, 0.7)]
    [InlineData(5, 3, 0.1)]
    public void The_closed_forms_of_theorem_2_4_agree_with_the_chain(int working, int spares, double failureRate)
    {
        int all = working + spares;
        var chain = new RepairChain(
            [.. Enumerable.Range(0, all).Select(down => Math.Min(working, all - down) * failureRate)],
            Constant(1.3),
            CancellationToken.None
        );
        for (int from = 1; from < all; from++)
        {
            foreach (var (to, chance) in chain.Repair(from).AtEnd.Index())
                Within(BirthClosedForms.Transition(working, spares, failureRate, from, to, 1.3), chance, 1e-11);
        }
    }

    [Theory]
    [InlineData(1, 0, 0.5)]
    [InlineData(4, 3, 0.3)]
    [InlineData(200, 50, 1e-5)]
    [InlineData(200, 50, 10)]
    public void With_exponential_repairs_it_agrees_with_convolution(int working, int spares, double failureRate)
    {
        var shop = MaddahElTaha.Shop(working, spares, failureRate, Mean(1));
        SameFigures(ProductForm.Solve(shop), MaddahElTaha.Solve(shop), 1e-9);
    }

    private static Solution Variant(string suffix, Network shop) =>
        Methods.Find("maddah-el-taha-" + suffix)!.Solve(shop, new());

    /// <summary>The paper's (7), of mean 1.</summary>
    private static Mixture Balanced(double rare) =>
        Mixture.Hyperexponential([rare, 1 - rare], [1 / (2 * rare), 1 / (2 * (1 - rare))]);

    private static void AssertRow(Solution solution, double throughput, double wait, double working)
    {
        Within(throughput, solution[Metric.Throughput], Printed);
        Within(wait, solution[Metric.WaitingTime, "repair"], Printed);
        Within(working, 2 * solution[Metric.Utilization, "floor"], Printed);
    }
}

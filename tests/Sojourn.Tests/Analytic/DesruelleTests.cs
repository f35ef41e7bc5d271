using Sojourn.Analytic;
using Sojourn.Simulation;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class DesruelleTests
{
    private const double Service = 2.22;

    [Theory]
    [InlineData(2, 8.5)]
    [InlineData(5, 44.4)]
    [InlineData(15, 0.111)]
    public void The_factor_k_compares_the_exact_queues_of_two_populations(int population, double delay)
    {
        double Queue(int customers) => ProductForm.Solve(Loop(customers, 1, delay, 1))[Metric.Population, "server"];
        Close(
            Queue(population - 1) / Queue(population) * population / (population - 1),
            Desruelle.FactorK(population, Service, delay)
        );
    }

    [Fact]
    public void The_correction_shrinks_the_open_wait_as_worked_out_by_hand()
    {
        // Q(1) = 1/2 and Q(2) = 6/5 give a = 5/12; the open wait is 2; and 5/12 · 2 / (1 + 7/12 · 2) = 5/13.
        Close(5.0 / 13, Desruelle.MeanWait(2, 1, 3, 1, 0.5, 1));
    }

    [Fact]
    public void At_a_load_of_one_the_wait_is_the_limit_from_below()
    {
        Close(5.0 / 7, Desruelle.MeanWait(2, 1, 3, 1, 1, 1));
        Close(5.0 / 7, Desruelle.MeanWait(2, 1, 3, 1, 1 - 1e-9, 1), 1e-8);
    }

    [Fact]
    public void One_customer_never_waits()
    {
        var solution = Desruelle.Solve(Loop(1, 10, 8.5, 2));
        Assert.Equal(0, solution[Metric.WaitingTime, "server"]);
        Close(1 / (Service + 8.5), solution[Metric.Throughput]);
    }

    /// <summary>The simulated waits and errors come from a separate program, whose own noise is about 0.5%.</summary>
    [Theory]
    [InlineData(5, 10, 8.5, 2, 4.90, -0.157)]
    [InlineData(7, 10, 8.5, 2, 7.93, -0.206)]
    [InlineData(5, 10, 44.4, 2, 1.71, 0.19)]
    [InlineData(5, 1, 8.5, 0, 2.88, -0.038)]
    [InlineData(5, 20, 8.5, 0, 7.00, -0.37)]
    public void Fed_with_simulated_values_it_errs_as_a_separate_program_found(
        int population,
        double serviceScv,
        double delay,
        double delayScv,
        double wait,
        double error
    )
    {
        var network = Loop(population, serviceScv, delay, delayScv);
        Measure measure = new(Metric.WaitingTime, "server");
        Solution? simulated = null;
        var options = new SolveOptions
        {
            Simulate = (loop, measures) =>
                simulated = Simulator.Run(
                    loop,
                    Strict with
                    {
                        Completions = 2_000_000,
                        Measures = [.. measures, measure],
                    }
                ),
        };
        var approximate = Methods.Find("desruelle-measured")!.Solve(network, options).Find(measure)!.Value;
        var reference = simulated!.Find(measure)!.Value;

        Within(wait, reference.Value, reference.HalfWidth!.Value + (0.005 * wait));
        Within(wait * (1 + error), approximate.Value, approximate.HalfWidth!.Value + (0.005 * wait));
        Assert.InRange(approximate.HalfWidth.Value, 0, 0.1 * wait);
    }

    [Fact]
    public void Without_simulation_its_figures_obey_Littles_law_across_the_papers_design()
    {
        foreach (int population in new[] { 2, 5, 15, 200 })
        {
            foreach (var (serviceScv, delayScv) in new[] { (0.0, 0.0), (0, 2), (1, 1), (10, 2), (20, 0) })
            {
                foreach (double delay in new[] { 0.111, 2.22, 8.5, 44.4 })
                {
                    var solution = Desruelle.Solve(Loop(population, serviceScv, delay, delayScv));
                    Close(population, solution[Metric.Population], 1e-8);
                    Assert.InRange(solution[Metric.Utilization, "server"], 0, 1);
                }
            }
        }
    }

    [Fact]
    public void Without_simulation_it_is_the_papers_formula_at_the_load_that_it_finds()
    {
        var solution = Desruelle.Solve(Loop(5, 10, 8.5, 2));
        Close(
            Desruelle.MeanWait(
                5,
                Service,
                10,
                8.5,
                solution[Metric.Utilization, "server"],
                solution[Metric.InterarrivalScv, "server"]
            ),
            solution[Metric.WaitingTime, "server"]
        );
    }

    [Fact]
    public void The_stations_may_come_in_either_order()
    {
        var network = Loop(5, 10, 8.5, 2);
        SameFigures(Desruelle.Solve(network), Desruelle.Solve(Cycle(5, [.. network.Stations.Reverse()])), 1e-12);
    }

    private static Network Loop(int population, double serviceScv, double delay, double delayScv) =>
        Cycle(
            population,
            new Station("server", Gamma.WithMeanScv(Service, serviceScv)),
            Station.Delay("others", Gamma.WithMeanScv(delay, delayScv))
        );
}

using CsCheck;
using Sojourn.Simulation;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>
/// Rhee and Perros's statements about sample paths, held customer by customer. Streams are keyed by name, so networks
/// that share their entrance share their arrivals.
/// </summary>
public class TokenLineTests
{
    private const int Customers = 200;
    private const int Cases = 100;

    /// <summary>Each network rounds the arrivals to its own ticks.</summary>
    private const double Rounding = 1e-4;

    private static readonly Gen<Line> Lines = Gen.Select(
        Gen.Int[1, 30].Select(tenths => tenths / 10.0).Array[2, 8],
        Gen.Int[1, 6],
        Gen.Double[0.3, 1.1],
        Gen.Double[0.2, 5],
        Gen.Int,
        (times, tokens, load, scv, seed) =>
            new Line(times, tokens, Gamma.WithMeanScv(Math.Max(times.Max(), times.Sum() / tokens) / load, scv), seed)
    );

    [Fact]
    public void Theorem_1_one_more_token_makes_nobody_wait_longer() =>
        Seeded.ForAll(Lines, Cases, line => AssertNoLonger(Waits(line with { Tokens = line.Tokens + 1 }), Waits(line)));

    [Fact]
    public void Theorem_2_every_wait_lies_between_those_of_the_two_bounding_queues() =>
        Seeded.ForAll(Lines, Cases, line =>
        {
            AssertNoLonger(
                Path(line, null, new Station("0", Constant(line.Total)) { Servers = line.Tokens }).Waits,
                Waits(line)
            );
            AssertNoLonger(
                Waits(line),
                Path(line, null, new Station("0", Constant(Math.Max(line.Longest, line.Total / line.Tokens)))).Waits
            );
        });

    [Fact]
    public void Theorem_3_queues_taken_in_turn_are_one_station_with_as_many_servers() =>
        Seeded.ForAll(Lines, Cases, line =>
        {
            var (arrivals, waits) = Path(line, null, new Station("0", Constant(line.Total)) { Servers = line.Tokens });
            double[] inTurn = new double[Customers];
            for (int i = line.Tokens; i < Customers; i++)
                inTurn[i] = Math.Max(0, arrivals[i - line.Tokens] + inTurn[i - line.Tokens] + line.Total - arrivals[i]);
            AssertSame(inTurn, waits);
        });

    [Fact]
    public void Everyone_waits_as_long_in_the_line_as_in_its_two_nodes() =>
        Seeded.ForAll(Lines, Cases, line =>
            AssertSame(
                Waits(line),
                Path(
                    line,
                    line.Tokens,
                    new Station("0", Constant(line.Longest)),
                    Station.Delay("rest", Constant(line.Total - line.Longest))
                ).Waits
            )
        );

    [Fact]
    public void The_waits_follow_a_Lindley_recursion_with_a_term_for_the_token() => Seeded.ForAll(Lines, Cases, line =>
        {
            var (arrivals, waits) = Path(line, line.Tokens, line.Stations);
            double[] starts = [.. arrivals];
            for (int i = 1; i < Customers; i++)
                starts[i] = Math.Max(
                    Math.Max(arrivals[i], starts[i - 1] + line.Longest),
                    i < line.Tokens ? 0 : starts[i - line.Tokens] + line.Total
                );
            AssertSame([.. starts.Zip(arrivals, (start, arrival) => start - arrival)], waits);
        });

    /// <summary>The expected waits come from that recursion, solved on a grid by a separate program.</summary>
    [Theory]
    [InlineData(1, 6, 4.263)]
    [InlineData(2, 7, 0.4368)]
    [InlineData(3, 10, 1.766)]
    public void The_mean_waits_of_the_papers_examples_are_right(int example, int tokens, double wait) =>
        Expect.Simulate(TwoNodes(ExampleArrivals(example), tokens), 1_000_000).Covers(wait, Metric.WaitingTime);

    private static double[] Waits(Line line) => Path(line, line.Tokens, line.Stations).Waits;

    /// <summary>The arrival times and waits of the first customers; with constant times nobody overtakes.</summary>
    private static (double[] Arrivals, double[] Waits) Path(Line line, int? tokens, params Station[] stations)
    {
        var plan = new Plan(Series(line.Interarrival, tokens, stations), new SimulationOptions { Seed = line.Seed });
        var replication = new Replication(plan, 0, watchesForDeadlock: false);
        var jobs = replication.Classes[0];
        List<double> arrivals = [],
            waits = [];
        while (waits.Count < Customers)
        {
            double waitedBefore = jobs.Wait;
            replication.Calendar.Step();
            if (jobs.Arrivals > arrivals.Count)
                arrivals.Add(replication.Now / plan.TicksPerUnit);
            if (jobs.Exits > waits.Count)
                waits.Add((jobs.Wait - waitedBefore) / plan.TicksPerUnit);
        }

        return ([.. arrivals.Take(Customers)], [.. waits]);
    }

    private static void AssertNoLonger(double[] shorter, double[] longer) =>
        Assert.InRange(shorter.Zip(longer, (a, b) => a - b).Max(), double.MinValue, Rounding);

    private static void AssertSame(double[] expected, double[] actual) =>
        Assert.InRange(expected.Zip(actual, (a, b) => Math.Abs(a - b)).Max(), 0, Rounding);

    private sealed record Line(double[] Services, int Tokens, Distribution Interarrival, int Seed)
    {
        public double Total => Services.Sum();

        public double Longest => Services.Max();

        public Station[] Stations =>
            [.. Services.Select((time, i) => new Station(BlockingTables.Name(i), Constant(time)))];
    }
}

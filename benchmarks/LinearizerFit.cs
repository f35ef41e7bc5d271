using MathNet.Numerics;
using Sojourn.Analytic;
using Sojourn.Simulation;

namespace Sojourn.Benchmarks;

/// <summary>
/// Fits Linearizer's two constants to simulations of random networks whose service times differ by class, and scores
/// them and the shipped ones on those networks and on as many others. No experiment or test uses either set.
/// </summary>
internal static class LinearizerFit
{
    private const int Seed = 1982;
    private const int NetworksInASet = 80;
    private const long Completions = 3_000_000;

    /// <summary>The search ends when the errors at the simplex's corners differ by this part.</summary>
    private const double Tolerance = 1e-3;

    public static void Run()
    {
        var random = new Random(Seed);
        var fitting = SimulateSet(random);
        var heldOut = SimulateSet(random);

        var (queued, served) = FindMinimum.OfFunction(
            (queued, served) => Errors(fitting, WithinRange(queued, served)).Average(),
            initialGuess0: 0.5,
            initialGuess1: 0.5,
            Tolerance
        );
        (string Name, ServiceTimePulls Pulls)[] choices =
        [
            ("fitted", WithinRange(queued, served)),
            ("shipped", ServiceTimePulls.Shipped),
            ("none", new ServiceTimePulls(0, 0)),
        ];

        Console.WriteLine("networks,constants,queued,served,mean_error,max_error,mean_half_width");
        foreach (var (name, pulls) in choices)
            Print("fitting", fitting, name, pulls);
        foreach (var (name, pulls) in choices)
            Print("held_out", heldOut, name, pulls);
    }

    private static ServiceTimePulls WithinRange(double queued, double served) =>
        new(Math.Clamp(queued, 0, 1), Math.Clamp(served, 0, 1));

    private static SimulatedNetwork[] SimulateSet(Random random)
    {
        var set = new SimulatedNetwork[NetworksInASet];
        for (int i = 0; i < set.Length; i++)
        {
            var network = Draw(random);
            var options = new SimulationOptions
            {
                Completions = Completions,
                Seed = random.Next(),
                Threads = 1,
            };
            var simulated = Simulator.Run(network, options);
            var measures = network.Classes.Select(customers => new Measure(Metric.Throughput, null, customers.Name));
            Result[] throughputs = [.. measures.Select(measure => simulated.Find(measure)!.Value)];
            set[i] = new SimulatedNetwork(new ClosedNetwork(network), throughputs);
        }

        return set;
    }

    /// <summary>
    /// Draws 3 to 8 stations of 1 to 4 servers, and 2 to 5 classes of 1 to 12 customers that move among them at random.
    /// The times at a station differ up to tenfold, which is as far as the method goes without a warning.
    /// </summary>
    private static Network Draw(Random random)
    {
        var stations = new Station[random.Next(3, 9)];
        for (int i = 0; i < stations.Length; i++)
            stations[i] = new Station($"s{i}") { Servers = random.Next(1, 5) };

        var classes = new CustomerClass[random.Next(2, 6)];
        for (int c = 0; c < classes.Length; c++)
        {
            Dictionary<string, Distribution> service = [];
            foreach (var station in stations)
            {
                double timePerServer = double.Lerp(0.1, 1, random.NextDouble());
                service[station.Name] = Exponential.WithMean(station.Servers * timePerServer);
            }

            classes[c] = new CustomerClass($"c{c}")
            {
                Population = random.Next(1, 13),
                Visits = stations.ToDictionary(station => station.Name, _ => 1.0),
                Service = service,
            };
        }

        return new Network(stations, classes);
    }

    /// <summary>The size of the relative error in each class's throughput, over all the networks.</summary>
    private static List<double> Errors(SimulatedNetwork[] set, ServiceTimePulls pulls)
    {
        List<double> errors = [];
        foreach (var (network, throughputs) in set)
        {
            var solution = Linearizer.SolveWith(network, pulls, CancellationToken.None);
            foreach (var simulated in throughputs)
            {
                double estimate = solution.Find(simulated.Measure)!.Value.Value;
                errors.Add(Math.Abs((estimate / simulated.Value) - 1));
            }
        }

        return errors;
    }

    private static void Print(string setName, SimulatedNetwork[] set, string name, ServiceTimePulls pulls)
    {
        var errors = Errors(set, pulls);
        double mean = errors.Average();
        double worst = errors.Max();
        double noise = set.SelectMany(one => one.Throughputs).Average(result => result.HalfWidth!.Value / result.Value);
        Console.WriteLine($"{setName},{name},{pulls.Queued:F3},{pulls.Served:F3},{mean:F5},{worst:F5},{noise:F5}");
    }

    private sealed record SimulatedNetwork(ClosedNetwork Network, Result[] Throughputs);
}

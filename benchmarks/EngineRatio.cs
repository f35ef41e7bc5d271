using Sojourn.Simulation;

namespace Sojourn.Benchmarks;

/// <summary>
/// Times the two engines and the scalar peer in one process. They take turns on one thread, and the least processor
/// time of each is kept.
/// </summary>
internal static class EngineRatio
{
    private const int Rounds = 4;
    private const long SlowCompletions = 4_000_000;
    private const long FastCompletions = 40_000_000;
    private const int Stations = 9;
    private const int Tokens = 5;
    private const double MeanService = 0.8;

    /// <param name="names">The workloads to time; all if there are none.</param>
    public static void Measure(string[] names)
    {
        double[] means = [.. Enumerable.Repeat(MeanService, Stations)];
        (string Name, Network Network, Func<long, double>? Peer)[] workloads =
        [
            ("line", Line(Stations, 1), completions => ScalarRecursion.Line(1, means, completions / Stations)),
            ("tokens", Workloads.TokenLine(Tokens), completions => ScalarRecursion.TokenLine(Tokens, completions / 2)),
            ("gamma", Workloads.OpenLine(Stations), null),
            ("servers", Line(1, 100), null),
        ];
        Console.WriteLine("workload,figures,simsharp_ns,recursion_ns,scalar_ns,times_simsharp,times_scalar");
        foreach (var (name, network, peer) in workloads.Where(one => names.Length == 0 || names.Contains(one.Name)))
        {
            Compare($"{name},all", network, null, peer);
            Compare($"{name},means", network, [new Measure(Metric.ResponseTime)], peer);
        }
    }

    private static Network Line(int stations, int servers)
    {
        string[] names = [.. Enumerable.Range(1, stations).Select(number => $"s{number}")];
        return new Network(
            names.Select(name => new Station(name, Exponential.WithMean(MeanService * servers)) { Servers = servers }),
            [CustomerClass.Open("jobs", Exponential.WithMean(1), names)]
        );
    }

    private static void Compare(string title, Network network, Measure[]? measures, Func<long, double>? peer)
    {
        var options = new SimulationOptions { Measures = measures, Threads = 1 };
        Func<long, double> By(SimulationEngine engine) =>
            completions =>
                Simulator.Run(network, options with { Engine = engine, Completions = completions })[
                    Metric.ResponseTime
                ];

        var general = new Contender(By(SimulationEngine.SimSharp), SlowCompletions);
        var recursion = new Contender(By(SimulationEngine.Recursion), FastCompletions);
        var scalar = peer is null ? null : new Contender(peer, FastCompletions / 2);
        Contender[] all = [.. new[] { general, recursion, scalar }.OfType<Contender>()];
        for (int round = 0; round < Rounds; round++)
            Array.ForEach(all, contender => contender.Run());
        if (all.Any(contender => Math.Abs((contender.Response / recursion.Response) - 1) > 0.1))
            throw new InvalidOperationException($"The response times of {title} disagree.");
        Console.WriteLine(
            $"{title},{general.Nanoseconds:F1},{recursion.Nanoseconds:F2},{scalar?.Nanoseconds:F2},"
                + $"{general.Nanoseconds / recursion.Nanoseconds:F1},{scalar?.Nanoseconds / recursion.Nanoseconds:F1}"
        );
    }

    private sealed class Contender(Func<long, double> simulate, long completions)
    {
        public double Nanoseconds { get; private set; } = double.PositiveInfinity;

        public double Response { get; private set; }

        public void Run()
        {
            var before = Environment.CpuUsage.UserTime;
            Response = simulate(completions);
            var spent = Environment.CpuUsage.UserTime - before;
            Nanoseconds = Math.Min(Nanoseconds, spent.TotalNanoseconds / completions);
        }
    }
}

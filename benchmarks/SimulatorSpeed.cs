using Sojourn.Simulation;

namespace Sojourn.Benchmarks;

/// <summary>Time for each service completion, with every statistic collected, beside SimSharp's own style.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class SimulatorSpeed
{
    private const int Completions = 10_000_000;
    private const int PeerCompletions = 1_000_000;

    private Network network = null!;

    [Params("W1", "W2", "W3")]
    public string Workload { get; set; } = "";

    [GlobalSetup]
    public void CheckThatBothSimulateTheSameNetwork()
    {
        network = Workloads.Simulated(Workload);
        double ratio = Processes() / OneThread()[Metric.ResponseTime];
        if (Math.Abs(ratio - 1) > 0.1)
            throw new InvalidOperationException($"The peer's response time is {ratio} of ours.");
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = PeerCompletions)]
    public double Processes() => ProcessSimulation.MeanResponse(network, PeerCompletions);

    [Benchmark(OperationsPerInvoke = Completions)]
    public Solution OneThread() =>
        Simulator.Run(network, new SimulationOptions { Completions = Completions, Threads = 1 });

    [Benchmark(OperationsPerInvoke = Completions)]
    public Solution TwoThreads() =>
        Simulator.Run(network, new SimulationOptions { Completions = Completions, Threads = 2 });
}

/// <summary>Time for each service completion as a ring of stations grows: stations, classes and customers.</summary>
public class SimulatorScaling
{
    private const int Completions = 30_000_000;

    private Network network = null!;

    [Params("10 1 20", "100 1 200", "1000 1 2000", "10 100 200", "10 1 10000")]
    public string Size { get; set; } = "";

    [GlobalSetup]
    public void Build() =>
        network = Size.Split(' ').Select(int.Parse).ToArray() is [int stations, int classes, int customers]
            ? Workloads.Ring(stations, classes, customers)
            : null!;

    [Benchmark(OperationsPerInvoke = Completions)]
    public Solution OneThread() =>
        Simulator.Run(network, new SimulationOptions { Completions = Completions, Threads = 1 });
}

/// <summary>Time for each service completion as a fork's branches or a choice's queues grow in number.</summary>
public class SimulatorJunctions
{
    private const int Completions = 10_000_000;

    private Network network = null!;

    [Params("fork 2", "fork 100", "choice 2", "choice 1000")]
    public string Junction { get; set; } = "";

    [GlobalSetup]
    public void Build()
    {
        int width = int.Parse(Junction.Split(' ')[1], System.Globalization.CultureInfo.InvariantCulture);
        bool isFork = Junction.StartsWith("fork", StringComparison.Ordinal);
        network = isFork ? Workloads.ForkJoin(width) : Workloads.ShortestQueue(width);
    }

    [Benchmark(OperationsPerInvoke = Completions)]
    public Solution OneThread() =>
        Simulator.Run(network, new SimulationOptions { Completions = Completions, Threads = 1 });
}

/// <summary>Everything that a run allocates, at two lengths a hundred times apart.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class SimulatorMemory
{
    [Params(500_000, 50_000_000)]
    public int Completions { get; set; }

    [Benchmark]
    public Solution Run() =>
        Simulator.Run(Workloads.Simulated("W3"), new SimulationOptions { Completions = Completions });
}

using System.Diagnostics;
using System.Runtime;
using Sojourn.Analytic;

namespace Sojourn.Benchmarks;

/// <summary>
/// Times this build's solvers, and the start of its tool, against another build's. The two take turns, and the least
/// time of each is kept.
/// </summary>
internal static class SolverRatio
{
    private const string Chain = "markov-chain";
    private const int StrayMethods = 5;

    /// <summary>The compiler has finished its tuning once it has been idle for this much processor time.</summary>
    private static readonly TimeSpan Settled = TimeSpan.FromSeconds(0.6);

    /// <param name="otherBuild">A folder that holds the other build of the tool.</param>
    /// <param name="parts">Methods to time, and the path of an installed tool; by default, every method.</param>
    public static void Measure(string otherBuild, string[] parts)
    {
        string otherTool = Path.Combine(otherBuild, "sojourn.dll");
        if (!File.Exists(otherTool))
        {
            Console.Error.WriteLine($"{otherBuild} has no sojourn.dll");
            Environment.ExitCode = 1;
            return;
        }

        string[] methods = [.. parts.Where(part => !File.Exists(part))];
        Console.WriteLine(
            "workload,this_ms,other_ms,times_as_fast,this_cpu_ms,other_cpu_ms,this_mb,other_mb,difference"
        );
        foreach (string tool in parts.Where(File.Exists))
        {
            foreach (string model in (string[])["examples/multi-server.yaml", "examples/machine-shop.yaml"])
                Compare(
                    $"solve {model}",
                    () => Run(tool, "solve", model),
                    () => Run("dotnet", otherTool, "solve", model),
                    turns: 7
                );
        }

        foreach (string method in methods.Length > 0 ? methods : ["product-form", "schweitzer", "ms-amva", Chain])
        {
            var ours = new BoundCopy(AppContext.BaseDirectory).Bind(Prepare)(method);
            var theirs = new BoundCopy(otherBuild).Bind(Prepare)(method);
            if (method != Chain)
                WarmUp(ours, theirs);
            Compare(method, ours, theirs, turns: method == Chain ? 1 : 30);
        }
    }

    /// <summary>A solve of the method's workload, which gives two figures of the whole network.</summary>
    public static Func<double[]> Prepare(string name)
    {
        var method = Methods.Find(name)!;
        var network = name switch
        {
            Chain => Workloads.EightStationBlocking(capacity: 3),
            "ms-amva" => Workloads.Closed(10, 20, severalServers: true, Discipline.Fcfs),
            _ => Workloads.Closed(10, 20, severalServers: false, Discipline.Ps),
        };
        var options = new SolveOptions();
        return () =>
        {
            var solution = method.Solve(network, options);
            return [solution[Metric.Throughput], solution[Metric.WaitingTime]];
        };
    }

    private static void WarmUp(Func<double[]> ours, Func<double[]> theirs)
    {
        long compiled;
        do
        {
            compiled = JitInfo.GetCompiledMethodCount();
            for (var end = Environment.CpuUsage.TotalTime + Settled; Environment.CpuUsage.TotalTime < end; )
                _ = (Timing.Of(ours), Timing.Of(theirs));
        } while (JitInfo.GetCompiledMethodCount() > compiled + StrayMethods);
    }

    private static void Compare(string workload, Func<double[]> ours, Func<double[]> theirs, int turns)
    {
        var rounds = Enumerable.Range(0, turns).Select(_ => (Timing.Of(ours), Timing.Of(theirs))).ToArray();
        var own = rounds.Select(round => round.Item1).MinBy(timing => timing.Wall)!;
        var other = rounds.Select(round => round.Item2).MinBy(timing => timing.Wall)!;
        double difference = own.Figures.Zip(other.Figures, (a, b) => Math.Abs((a / b) - 1)).DefaultIfEmpty().Max();
        Console.WriteLine(
            $"{workload},{own.Wall:G4},{other.Wall:G4},{other.Wall / own.Wall:F2},{own.Cpu:G4},{other.Cpu:G4},"
                + $"{own.Megabytes:G3},{other.Megabytes:G3},{difference:G2}"
        );
    }

    private static double[] Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        _ = process.StandardOutput.ReadToEnd();
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? [] : throw new InvalidOperationException($"{program} failed: {errors}");
    }

    /// <summary>
    /// The milliseconds and the allocation of one call. Those of a child process count only as wall time.
    /// </summary>
    private sealed record Timing(double Wall, double Cpu, double Megabytes, double[] Figures)
    {
        private const double ShortestMilliseconds = 3;

        public static Timing Of(Func<double[]> work)
        {
            long bytes = GC.GetTotalAllocatedBytes(precise: true);
            var cpu = Environment.CpuUsage.TotalTime;
            var clock = Stopwatch.StartNew();
            double[] figures = work();
            int calls = 1;
            for (; clock.Elapsed.TotalMilliseconds < ShortestMilliseconds; calls++)
                work();
            return new(
                clock.Elapsed.TotalMilliseconds / calls,
                (Environment.CpuUsage.TotalTime - cpu).TotalMilliseconds / calls,
                (GC.GetTotalAllocatedBytes(precise: true) - bytes) / 1e6 / calls,
                figures
            );
        }
    }
}

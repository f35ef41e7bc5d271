using System.Diagnostics;
using System.Reflection;
using System.Runtime.Loader;
using MathNet.Numerics.Statistics;
using Sojourn.Simulation;

namespace Sojourn.Benchmarks;

/// <summary>
/// Times the simulator against another build, against SimSharp's processes, on two threads and with many classes. The
/// two sides of a ratio take turns in one process, so that other work on the machine slows both alike.
/// </summary>
internal static class SpeedRatio
{
    private const int Completions = 1_000_000;
    private const int ProcessCompletions = 100_000;
    private const int ThreadCompletions = 5_000_000;
    private const int ClassCompletions = 10_000_000;
    private const int Rounds = 9;
    private const int RoundsOfLongRuns = 3;
    private const int WarmUpRuns = 5;

    private static readonly string[] Names = ["W1", "W2", "W3"];

    /// <param name="otherBuild">A folder that holds the other build's libraries.</param>
    /// <param name="parts">Some of build, processes, threads and classes; none means all.</param>
    public static void Measure(string otherBuild, string[] parts)
    {
        if (WhyNot(otherBuild, parts) is string reason)
        {
            Console.Error.WriteLine(reason);
            Environment.ExitCode = 1;
            return;
        }

        bool Wants(string part) => parts is [] || parts.Contains(part);
        Console.WriteLine("workload,against,clock,ns,against_ns,times_as_fast,median_of_rounds,same_result");
        foreach (string name in Names)
        {
            // Fresh copies, so that the compiler tunes the code to each workload as it would in a run of the tool.
            var ours = new Build(AppContext.BaseDirectory);
            if (Wants("build"))
            {
                var theirs = new Build(Path.GetFullPath(otherBuild));
                Compare(name, "other build", ours.Side(name, Completions), theirs.Side(name, Completions), Rounds);
            }

            if (Wants("processes"))
                Compare(name, "processes", ours.Side(name, Completions), Processes(name), Rounds);
            if (Wants("threads"))
            {
                var two = ours.Side(name, ThreadCompletions, threads: 2);
                var one = ours.Side(name, ThreadCompletions);
                Compare(name, "one thread", two, one, Rounds, byWall: true);
                Compare($"{name} as two separate runs", "one thread", TwiceAtOnce(one), one, Rounds, byWall: true);
            }
        }

        if (Wants("classes"))
        {
            var ours = new Build(AppContext.BaseDirectory);
            var many = ours.Side("100 classes", ClassCompletions);
            Compare("1 class", "100 classes", ours.Side("1 class", ClassCompletions), many, RoundsOfLongRuns);
        }
    }

    /// <summary>Runs against either build, so it may use only what both make public.</summary>
    public static double Simulate(string workload, int completions, int threads)
    {
        var network = workload switch
        {
            "1 class" => Workloads.Ring(10, 1, 200),
            "100 classes" => Workloads.Ring(10, 100, 200),
            _ => Workloads.Simulated(workload),
        };
        var options = new SimulationOptions { Completions = completions, Threads = threads };
        return Simulator.Run(network, options)[Metric.ResponseTime];
    }

    private static string? WhyNot(string otherBuild, string[] parts)
    {
        if (!File.Exists(Path.Combine(otherBuild, "Sojourn.Simulation.dll")))
            return $"{otherBuild} has no Sojourn.Simulation.dll";
        string? unknown = parts.Except(["build", "processes", "threads", "classes"]).FirstOrDefault();
        return unknown is null ? null : $"{unknown} is not one of build, processes, threads and classes";
    }

    /// <summary>Two runs that share nothing show the most that this machine gives to two threads.</summary>
    private static TimedSide TwiceAtOnce(TimedSide side) => new(2 * side.Length, length =>
        {
            var other = Task.Run(() => side.Run(length / 2));
            side.Run(length / 2);
            return other.Result;
        });

    private static TimedSide Processes(string name) =>
        new(ProcessCompletions, length => ProcessSimulation.MeanResponse(Workloads.Simulated(name), length));

    /// <summary>Prints the least time of each side for a completion, since other work can only add to it.</summary>
    private static void Compare(string name, string against, TimedSide a, TimedSide b, int rounds, bool byWall = false)
    {
        a.WarmUp();
        b.WarmUp();
        (double A, double B)[] times = [.. Enumerable.Range(0, rounds).Select(_ => (a.Time(byWall), b.Time(byWall)))];
        double ofA = times.Min(round => round.A);
        double ofB = times.Min(round => round.B);
        double median = times.Select(round => round.B / round.A).Median();
        string clock = byWall ? "wall" : "processor";
        string same = a.ResponseTime == b.ResponseTime ? "yes" : "no";
        Console.WriteLine($"{name},{against},{clock},{ofA:F1},{ofB:F1},{ofB / ofA:F2},{median:F2},{same}");
    }

    private sealed record TimedSide(int Length, Func<int, double> Run)
    {
        public double ResponseTime { get; private set; }

        public void WarmUp()
        {
            for (int run = 0; run < WarmUpRuns; run++)
            {
                Run(Math.Min(Length, Completions));

                // The runtime compiles hot methods again after a pause, on a thread of its own.
                Thread.Sleep(150);
            }
        }

        /// <summary>Nanoseconds for each completion of one run.</summary>
        public double Time(bool byWall)
        {
            var before = Environment.CpuUsage.TotalTime;
            var wall = Stopwatch.StartNew();
            ResponseTime = Run(Length);
            var spent = byWall ? wall.Elapsed : Environment.CpuUsage.TotalTime - before;
            return spent.TotalNanoseconds / Length;
        }
    }

    /// <summary>A copy of this program that is bound to the libraries of one folder.</summary>
    private sealed class Build(string folder) : AssemblyLoadContext
    {
        public TimedSide Side(string workload, int completions, int threads = 1)
        {
            var copy = LoadFromAssemblyPath(typeof(SpeedRatio).Assembly.Location);
            var method = copy.GetType(typeof(SpeedRatio).FullName!)!.GetMethod(nameof(Simulate))!;
            var simulate = method.CreateDelegate<Func<string, int, int, double>>();
            return new TimedSide(completions, length => simulate(workload, length, threads));
        }

        protected override Assembly? Load(AssemblyName assemblyName)
        {
            string file = Path.Combine(folder, assemblyName.Name + ".dll");
            return File.Exists(file) ? LoadFromAssemblyPath(file) : null;
        }
    }
}

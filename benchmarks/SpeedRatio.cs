using System.Reflection;
using System.Runtime.Loader;
using Sojourn.Simulation;

namespace Sojourn.Benchmarks;

/// <summary>
/// Times this build's simulator against another build's in one process. The two take turns on one thread, and the
/// least processor time of each is kept, so that other work on the machine hardly moves the ratio.
/// </summary>
internal static class SpeedRatio
{
    private const int Completions = 1_000_000;
    private const int WarmUpRounds = 6;
    private const int TimedRounds = 15;

    /// <param name="otherBuild">A folder that holds the other build's libraries.</param>
    public static void Measure(string otherBuild)
    {
        if (!File.Exists(Path.Combine(otherBuild, "Sojourn.Simulation.dll")))
        {
            Console.Error.WriteLine($"{otherBuild} has no Sojourn.Simulation.dll");
            Environment.ExitCode = 1;
            return;
        }

        Console.WriteLine("workload,this_ns,other_ns,time_ratio,same_result");
        foreach (string workload in (string[])["W1", "W2", "W3"])
        {
            // Fresh copies, so that the compiler tunes the code to each workload as it would in a run of the tool.
            var ours = new TimedBuild(AppContext.BaseDirectory);
            var theirs = new TimedBuild(Path.GetFullPath(otherBuild));
            for (int round = 0; round < WarmUpRounds + TimedRounds; round++)
            {
                ours.Run(workload, isTimed: round >= WarmUpRounds);
                theirs.Run(workload, isTimed: round >= WarmUpRounds);
            }

            double ratio = ours.Nanoseconds / theirs.Nanoseconds;
            string same = ours.ResponseTime == theirs.ResponseTime ? "yes" : "no";
            Console.WriteLine($"{workload},{ours.Nanoseconds:F1},{theirs.Nanoseconds:F1},{ratio:F3},{same}");
        }
    }

    /// <summary>Runs against either build, so it may use only what both make public.</summary>
    public static double Simulate(string workload)
    {
        var options = new SimulationOptions { Completions = Completions, Threads = 1 };
        return Simulator.Run(Workloads.Simulated(workload), options)[Metric.ResponseTime];
    }

    /// <summary>A copy of this program that is bound to the libraries of one folder.</summary>
    private sealed class TimedBuild(string folder) : AssemblyLoadContext
    {
        private Func<string, double>? simulate;

        /// <summary>The least processor time for a completion in any timed run.</summary>
        public double Nanoseconds { get; private set; } = double.PositiveInfinity;

        public double ResponseTime { get; private set; }

        public void Run(string workload, bool isTimed)
        {
            simulate ??= Bind();
            var before = Environment.CpuUsage.TotalTime;
            ResponseTime = simulate(workload);
            var spent = Environment.CpuUsage.TotalTime - before;
            if (isTimed)
                Nanoseconds = Math.Min(Nanoseconds, spent.TotalNanoseconds / Completions);
        }

        protected override Assembly? Load(AssemblyName assemblyName)
        {
            string file = Path.Combine(folder, assemblyName.Name + ".dll");
            return File.Exists(file) ? LoadFromAssemblyPath(file) : null;
        }

        private Func<string, double> Bind()
        {
            var copy = LoadFromAssemblyPath(typeof(SpeedRatio).Assembly.Location);
            var method = copy.GetType(typeof(SpeedRatio).FullName!)!.GetMethod(nameof(Simulate))!;
            return method.CreateDelegate<Func<string, double>>();
        }
    }
}

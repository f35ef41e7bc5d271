using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Sojourn.Benchmarks;

if (args is ["fit-linearizer"])
{
    LinearizerFit.Run();
    return;
}

if (args is ["fit-order" or "fit-families", string count] && int.TryParse(count, out int logs))
{
    Action<int> measure = args[0] == "fit-order" ? FitTrials.MeasureOrder : FitTrials.MeasureFamilies;
    measure(logs);
    return;
}

if (args is ["variance", .. string[] folders])
{
    VarianceReduction.Measure(folders);
    return;
}

if (args is ["drift", .. string[] models])
{
    VarianceReduction.MeasureDrift(models);
    return;
}

if (args is ["engines", .. string[] workloads])
{
    EngineRatio.Measure(workloads);
    return;
}

if (args is ["ratio", string otherBuild, .. string[] parts])
{
    SpeedRatio.Measure(otherBuild, parts);
    return;
}

if (args is ["solvers", string release, .. string[] timed])
{
    SolverRatio.Measure(release, timed);
    return;
}

// The largest chain takes nine solutions of half a minute, too near the default limit of five minutes.
var toolchain = new InProcessEmitToolchain(TimeSpan.FromMinutes(30), logOutput: true);
var job = Job.Default.WithToolchain(toolchain).WithWarmupCount(3).WithIterationCount(5);
BenchmarkSwitcher
    .FromAssembly(typeof(Workloads).Assembly)
    .Run(args, DefaultConfig.Instance.AddJob(job).WithArtifactsPath("artifacts/benchmarks"));

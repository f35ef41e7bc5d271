using MathNet.Numerics.Statistics;
using Sojourn.Formats;
using Sojourn.Simulation;
using Sojourn.Validation;

namespace Sojourn.Benchmarks;

/// <summary>
/// Counts the completions that some experiments need for their precision, with control variates and without.
/// </summary>
internal static class VarianceReduction
{
    public static void Measure(IEnumerable<string> folders)
    {
        Console.WriteLine("experiments,cases,completions_without,completions_with,ratio_of_totals,median_ratio");
        foreach (var experiment in folders.Select(folder => Experiment.Load(folder)))
        {
            var runs = Jobs.Of(experiment, new RunOptions())
                .Where(job => job.Definition.Simulation is { Completions: null, Duration: null })
                .Select(job => (Without: Completions(job, false), With: Completions(job, true)))
                .ToArray();
            var (without, with) = (runs.Sum(run => run.Without), runs.Sum(run => run.With));
            double median = runs.Select(run => run.Without / run.With).Median();
            Console.WriteLine($"{experiment.Name},{runs.Length},{without},{with},{without / with:F2},{median:F2}");
        }
    }

    /// <summary>
    /// Compares a run to ±0.5% on the mean response with one of a fixed length, which has no controls from drift. The
    /// need of that one is scaled by the square of its interval.
    /// </summary>
    public static void MeasureDrift(IEnumerable<string> models)
    {
        const long FixedLength = 10_000_000;
        var response = new Measure(Metric.ResponseTime);
        var options = new SimulationOptions { Precision = 0.005, Measures = [response] };
        Console.WriteLine("model,completions_without,completions_with,ratio");
        foreach (string model in models)
        {
            var network = ModelFile.Load(model);
            var plain = Simulator.Run(network, options with { Completions = FixedLength }).Find(response)!.Value;
            double without = FixedLength * Math.Pow(plain.HalfWidth!.Value / plain.Value / options.Precision, 2);
            long with = Simulator.Run(network, options).Run!.Completions;
            Console.WriteLine($"{Path.GetFileNameWithoutExtension(model)},{without:F0},{with},{without / with:F1}");
        }
    }

    private static double Completions(Job job, bool controlled)
    {
        var (network, targets) = job.Definition.Prepare(job.Definition.Design[job.Index]);
        var options = new SimulationOptions
        {
            ControlVariates = controlled,
            Measures = [.. targets.Select(target => Lookup.Plain(network, target.Measure))],
        };
        return Simulator.Run(network, options).Run!.Completions;
    }
}

using Sojourn.Analytic;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>Every method that applies to one network, beside the best reference: an exact method, or else the simulation.</summary>
internal sealed class Comparison
{
    /// <summary>A figure this small beside the network's own is as good as zero, and its relative error means nothing.</summary>
    private const double Negligible = 1e-4;

    private readonly Network network;

    public Comparison(Network network, SolveOptions options, SimulationOptions simulation)
    {
        this.network = network;
        Stability.Check(network);
        foreach (var method in Methods.All.Where(method => method.Name != "auto" && method.WhyNot(network) is null))
        {
            try
            {
                Others.Add(method.Solve(network, options));
            }
            catch (SojournException failure) when (failure is not NoAnswerException { NoSteadyState: true })
            {
                Failures.Add($"{method.Name}: {failure.Message}");
            }
        }

        Reference = Others
            .Where(solution => solution.Kind == SolutionKind.Exact)
            .MaxBy(solution => solution.Results.Count(result => result.Measure.Metric != Metric.Probability))
            ?? Simulator.Run(network, simulation);
        Others.Remove(Reference);
        var references = Reference.Results.Where(Compares).ToDictionary(result => result.Measure);
        Dictionary<string, string> none = [];
        Rows =
        [
            .. from solution in Others
            from result in solution.Results
            where references.ContainsKey(result.Measure) && double.IsFinite(result.Value)
            let reference = references[result.Measure]
            select new ErrorRow(
                "",
                "",
                none,
                result.Measure,
                solution.Method,
                result.Value,
                Reference.Method,
                reference.Value
            )
            {
                ValueHalfWidth = result.HalfWidth,
                ReferenceHalfWidth = reference.HalfWidth,
            },
        ];
    }

    public Solution Reference { get; }

    public List<Solution> Others { get; } = [];

    /// <summary>Why each method that applies but gave no answer did not.</summary>
    public List<string> Failures { get; } = [];

    /// <summary>The errors of the main figures.</summary>
    public IReadOnlyList<ErrorRow> Rows { get; }

    public bool Compares(Result reference) =>
        (network.Classes.Count > 1 || reference.Measure.Class is null)
        && reference.Value > 4 * (reference.HalfWidth ?? 0)
        && reference.Measure.Metric switch
        {
            Metric.Throughput or Metric.Population or Metric.ResponseTime or Metric.InterdepartureVariance => true,
            Metric.WaitingTime => reference.Value
                > Negligible * Reference.Find(reference.Measure with { Metric = Metric.ResponseTime })?.Value,
            Metric.LossProbability => reference.Value > Negligible,
            _ => false,
        };
}

using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Examples;

/// <summary>The M/G/1/K queue as a chain of phases, written with the kit for a method's author.</summary>
public sealed class FiniteRoom : AnalyticMethod
{
    public override string Name => "finite-queue";

    public override IReadOnlySet<Feature> Supports { get; } =
        new HashSet<Feature> { Feature.OpenClasses, Feature.GeneralService, Feature.Loss };

    protected override string? UnmetCondition(Network network) =>
        Assumptions.HasCustomers(network)
        ?? Assumptions.OneVisit(network)
        ?? (network.Features.Contains(Feature.Loss) ? null : "needs a capacity");

    protected override Solution Compute(Network network, SolveOptions options)
    {
        var traffic = new Traffic(network);
        var flow = traffic.Flows[0];
        var service = PhaseForm.Of(flow.Service);
        int capacity = flow.Station.Capacity!.Value;

        // The phase of the next service is drawn as the last one ends, even if nobody is waiting.
        IEnumerable<((int, int), double)> Transitions((int Present, int Phase) state)
        {
            var (present, phase) = state;
            if (present < capacity)
                yield return ((present + 1, phase), flow.ExternalRate);
            for (int next = 0; present > 0 && next < service.Count; next++)
            {
                yield return ((present, next), service.Rate(phase, next));
                yield return ((present - 1, next), service.ExitRate(phase) * service.StartProbability(next));
            }
        }

        double[] chance = new double[capacity + 1];
        foreach (var (state, probability) in SteadyState.Solve((Present: 0, Phase: 0), Transitions, options))
            chance[state.Present] += probability;

        var means = new FlowMeans
        {
            Throughput = flow.ExternalRate * chance[..capacity].Sum(),
            Serving = chance[1..].Sum(),
            Waiting = chance[1..].Select((probability, waiting) => waiting * probability).Sum(),
            Lost = flow.ExternalRate * chance[capacity],
        };
        var solution = new SolutionBuilder(traffic);
        solution.Set(flow, means);
        solution.SetProbabilities(flow.Station.Name, chance);
        return solution.Build(service.IsExact ? SolutionKind.Exact : SolutionKind.Approximate);
    }
}

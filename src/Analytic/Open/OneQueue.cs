using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>What the formulas for one station with Poisson classes have in common.</summary>
internal static class OneQueue
{
    public static StationFlow[] Arriving(Traffic traffic) => [.. traffic.Flows.Where(flow => flow.ExternalRate > 0)];

    public static double Load(StationFlow flow) => flow.ExternalRate * flow.Service.Mean;

    /// <summary>The exact solution, from the mean wait of each flow that arrives.</summary>
    public static Solution Solve(Network network, Func<StationFlow[], IEnumerable<double>> waits)
    {
        var traffic = new Traffic(network);
        var flows = Arriving(traffic);
        var solution = new SolutionBuilder(traffic);
        foreach (var (flow, wait) in flows.Zip(waits(flows)))
        {
            double rate = flow.ExternalRate;
            solution.Set(
                flow,
                new FlowMeans
                {
                    Throughput = rate,
                    Serving = Load(flow),
                    Waiting = rate * wait,
                }
            );
        }

        return solution.Build(SolutionKind.Exact);
    }
}

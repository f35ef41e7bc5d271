using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>The figures of a network that nobody ever enters, which need no run.</summary>
internal static class EmptyNetwork
{
    public static Solution Solve(Plan plan, Statistic[] statistics)
    {
        var network = plan.Network;
        List<Measure> measures = [.. statistics.Select(statistic => statistic.Measure)];
        if (plan.Layout.Everything)
            measures.AddRange(
                network.Stations.Select(station => new Measure(Metric.Probability, station.Name, null, 0))
            );
        Result[] results = [.. measures.Select(measure => ResultOf(network, measure))];
        return new Solution(Simulator.Name, SolutionKind.Simulation, results)
        {
            Warnings = ["nobody ever enters the network, so its times are undefined"],
            Run = new SimulationRun(0, 0, plan.Seed),
        };
    }

    private static double IdleAvailability(Station station) =>
        station switch
        {
            { HaltsBelow: > 0 } => 0,
            { Breakdowns: { FailsWhen: FailsWhen.Always } breakdowns } => breakdowns.Efficiency,
            _ => 1,
        };

    private static Result ResultOf(Network network, Measure measure)
    {
        double value = measure.Metric switch
        {
            Metric.Throughput or Metric.Utilization or Metric.Blocked or Metric.Population => 0,
            Metric.ArrivalRate or Metric.DropRate => 0,
            Metric.Probability => measure.State == 0 ? 1 : 0,
            Metric.Availability => IdleAvailability(network.Stations[network.IndexOf(measure.Station!)]),
            _ => double.NaN,
        };
        return new Result(measure, value, double.IsNaN(value) ? null : 0);
    }
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The throughput, and by stage the mean numbers who wait for a server and who are blocked.</summary>
internal sealed record ClusterMeans(double Throughput, double[] Queues, double[] Blocked)
{
    /// <summary>A number of customers that was found as a difference is taken as 0 below this.</summary>
    private const double Rounding = 1e-12;

    public static ClusterMeans Of(ClusterAgreement solved) =>
        new(
            solved.Throughput,
            [.. solved.Views.Select(view => view.Queue)],
            [.. solved.Views.Select(view => view.Blocked)]
        );

    /// <summary>The figures, brought within what the servers, the places and the population allow.</summary>
    public Solution ToSolution(StageNetwork network)
    {
        var stages = network.Stages;
        double throughput = Math.Min(Throughput, network.Limit);
        double Holding(Stage stage) => throughput * stage.Visits * stage.Time.Mean;
        double Idle(Stage stage) => Math.Max(0, stage.Servers - Holding(stage));
        double[] queues = [.. stages.Select(stage => Math.Min(Queues[stage.Index], stage.Capacity - stage.Servers))];
        double[] blocked =
        [
            .. stages.Select(stage => stage.IsEndless ? Idle(stage) : Math.Min(Blocked[stage.Index], Idle(stage))),
        ];
        double delayed = queues.Sum() + blocked.Sum();
        double notServed = (network.Population - stages.Sum(Holding)) ?? delayed;
        double scale = delayed > 0 && notServed > Rounding ? notServed / delayed : 0;

        var values = new MeanValues(network.Traffic.Network);
        foreach (var stage in stages)
        {
            if (stage.Flow is not { } flow)
                continue;
            double serving = throughput * stage.Visits * stage.Time.Serving;
            double inRepair = Holding(stage) - serving;
            bool isAfterSource = stage.Index == 1 && stages[0].Flow is null;
            values[flow.StationIndex, flow.ClassIndex] = new Occupancy(
                Throughput: throughput * stage.Visits,
                Serving: serving,
                Waiting: (scale * queues[stage.Index]) + inRepair,
                Blocked: scale * blocked[stage.Index],
                Lost: isAfterSource ? stages[0].Limit - throughput : 0
            );
            if (inRepair > 0)
                values.SetAvailability(flow.StationIndex, 1 - (inRepair / flow.Station.Servers));
        }

        return values.ToSolution(SolutionKind.Approximate);
    }
}

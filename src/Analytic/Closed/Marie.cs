using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Marie's method. Each station is solved alone, with the arrivals that a product form of the others would send it, and
/// then stands in that product form as an exponential station with the same rate of departures at each length.
/// </summary>
internal static class Marie
{
    private const double Tolerance = 1e-8;
    private const int MaxRounds = 500;
    private const double MostSeconds = 6;
    private const int UsualRounds = 30;

    public static readonly Method Method = new(
        "marie",
        "One closed class with general times and any servers: each station alone, fed by a product form of the others",
        "Marie (1979), An Approximate Analytical Method for General Queueing Networks",
        network => StageNeeds.WhyNot(network) ?? NeedsFewCustomers(network),
        Solve
    )
    {
        Supports = new HashSet<Feature>
        {
            Feature.ClosedClasses,
            Feature.SeveralServers,
            Feature.DelayStations,
            Feature.GeneralService,
            Feature.ProcessorSharing,
            Feature.Lcfs,
            Feature.RandomOrder,
        },
    };

    private static string? NeedsFewCustomers(Network network)
    {
        int population = network.Graph.Chains[0].Population;
        double work = UsualRounds * network.Stations.Count * LogConvolution.Work(population);
        return work <= MostSeconds * WorkAllowance.VisitsPerSecond
            ? null
            : $"{population} customers at {network.Stations.Count} stations are too much work for it";
    }

    private static Solution Solve(Network network, SolveOptions options)
    {
        var stages = new StageNetwork(network);
        int population = stages.Population!.Value;
        var work = new WorkAllowance(MostSeconds * WorkAllowance.VisitsPerSecond);
        double workOfRound = (stages.Stages.Count * LogConvolution.Work(population)) + 1e4;
        work.Spend(workOfRound);
        MarieStation[] stations = [.. stages.Stages.Select(stage => new MarieStation(stage, population))];
        for (int round = 0; round < MaxRounds; round++)
        {
            double[][] others = LogConvolution.OfTheOthers(
                [.. stations.Select(station => station.LogWeights)],
                options.Cancellation
            );
            double change = stations
                .Zip(others, (station, logs) => station.Solve(logs, work, options.Cancellation))
                .Max();
            if (change < Tolerance)
                return Figures(stages, stations);
            work.Spend(workOfRound);
        }

        throw new NoAnswerException($"the rates of its stations did not settle in {MaxRounds} rounds");
    }

    private static Solution Figures(StageNetwork stages, MarieStation[] stations)
    {
        double throughput = stations.Average(station => station.Throughput);
        var means = new ClusterMeans(
            throughput,
            [.. stations.Select(station => station.Queue)],
            new double[stations.Length]
        );
        var warnings = stations.Select(station => station.Warning).OfType<string>();
        return means.ToSolution(stages) with
        {
            Warnings = [.. StageNeeds.Warnings(stages.Traffic.Network), .. warnings],
        };
    }
}

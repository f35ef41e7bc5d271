using Sojourn.Model;
using Sojourn.Validation;
using Xunit;

namespace Sojourn.Examples;

/// <summary>Kingman's approximation for the mean wait at one server, as a Sojourn method.</summary>
public sealed class Kingman : IMethod
{
    public string Name => "kingman";

    public string? WhyNot(Network network) =>
        network is { Stations: [{ Servers: 1 }], Classes: [{ IsClosed: false }] }
            ? null
            : "needs one open class at one server";

    public Solution Solve(Network network, SolveOptions options)
    {
        var (server, jobs) = (network.Stations[0], network.Classes[0]);
        var (service, arrivals) = (network.ServiceTime(server.Name, jobs.Name)!, jobs.Arrivals[server.Name]);
        double load = service.Mean / arrivals.Mean;
        double wait = service.Mean * load / (1 - load) * (arrivals.Scv + service.Scv) / 2;
        return new Solution(Name, SolutionKind.Approximate, [new Result(new Measure(Metric.WaitingTime), wait)]);
    }
}

public class KingmanTests
{
    private const string HeavyTraffic = """
        model:
          parameters: { load: 0.9, arrival_scv: 1 }
          stations: { server: { service: { type: exponential, mean: 1 } } }
          classes: { jobs: { arrivals: { server: { type: gamma, mean: 1 / load, scv: arrival_scv } } } }
        vary: { load: [0.8, 0.9], arrival_scv: [1/4, 1/2, 1] }
        measures: [waiting_time]
        """;

    [Fact]
    public void It_is_within_fifteen_percent_in_heavy_traffic() =>
        Experiment.Parse(HeavyTraffic, new Kingman()).Run().AssertWithin("kingman", 0.15);
}

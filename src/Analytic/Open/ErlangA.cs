using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The M/M/c queue with exponential patience, balking and a capacity, or any of them.</summary>
internal static class ErlangA
{
    public static readonly Method Method = new(
        "erlang-a",
        "Exact: one exponential station with Poisson arrivals, exponential patience, balking and a capacity",
        "Whitt (2005), Engineering Solution of a Basic Call-Center Model",
        WhyNot,
        Solve
    )
    {
        Supports = new HashSet<Feature>
        {
            Feature.OpenClasses,
            Feature.SeveralClasses,
            Feature.SeveralServers,
            Feature.Loss,
            Feature.Patience,
            Feature.Balking,
        },
    };

    /// <summary>The chain of a lone station whose classes are alike, with nobody giving up.</summary>
    public static BirthDeathQueue PatientQueue(Network network)
    {
        var station = network.Stations[0];
        var first = network.Flows[0];
        double arrivalRate = network.Flows.Sum(flow => flow.ArrivalRate);
        return new BirthDeathQueue(arrivalRate, station.Servers, 1 / first.MeanServiceAt(0))
        {
            Capacity = station.Capacity,
            Balking = network.BalkingOf(first.Class, 0),
        };
    }

    private static string? WhyNot(Network network) => LoneStation.WhyNot(network) ?? ClassesAreAlike(network);

    private static string? ClassesAreAlike(Network network)
    {
        var first = network.Flows[0];
        bool IsAlike(ClassFlow flow) =>
            flow.MeanServiceAt(0) == first.MeanServiceAt(0)
            && GivingUpRate(network, flow) == GivingUpRate(network, first)
            && network.BalkingOf(flow.Class, 0).SequenceEqual(network.BalkingOf(first.Class, 0));
        if (network.Flows.FirstOrDefault(flow => !IsAlike(flow)) is { } other)
            return $"classes {first.Class.Name} and {other.Class.Name} differ in service, patience or balking";
        return PatientQueue(network).JoiningChance(0) > 0 ? null : $"nobody joins {Needs.Name(network, 0)}";
    }

    private static double GivingUpRate(Network network, ClassFlow flow) =>
        network.PatienceOf(flow.Class, 0) is { } patience ? 1 / patience.Mean : 0;

    private static Solution Solve(Network network, SolveOptions options)
    {
        double givingUp = GivingUpRate(network, network.Flows[0]);
        var queue = PatientQueue(network) with { GivingUpAt = _ => givingUp };
        var states = queue.Solve(options.Cancellation);
        var found = states.Chances.Select((chance, present) => chance * queue.JoiningChance(present));
        var line = new ExponentialLine(found, queue.Servers, queue.ServiceRate, givingUp);
        var means = new Solution("", SolutionKind.Exact, [.. states.Results(network, line.MeanWait)]);
        var times = new VisitTimes(line.Wait, line.Response, states.WaitingChance, states.ServedShare);
        return TimeFigures.AddForLoneStation(means, network, options, _ => times);
    }
}

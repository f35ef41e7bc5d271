using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The exact means of one M/G/1 queue with any number of classes, and its times under FCFS.</summary>
public static class PollaczekKhinchine
{
    private static readonly PollaczekKhinchineMethod Means = new();

    internal static readonly Method Method = new(Means.Name, Means.Summary, Means.Citation, Means.WhyNot, SolveChecked)
    {
        Supports = Means.Supports,
    };

    /// <summary>Solves a network of one station exactly.</summary>
    public static Solution Solve(Network network) => Method.Solve(network);

    /// <summary>Solves a network of one station exactly, unless it is cancelled.</summary>
    public static Solution Solve(Network network, SolveOptions? options) => Method.Solve(network, options);

    private static Solution SolveChecked(Network network, SolveOptions options) =>
        SingleServerTimes.AddTo(Means.Solve(network, options), network, options);
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The exact means of one M/G/1 queue, with any number of classes.</summary>
public static class PollaczekKhinchine
{
    internal static readonly Method Method = new PollaczekKhinchineMethod().Guarded;

    /// <summary>Solves a network of one station exactly.</summary>
    public static Solution Solve(Network network) => Method.Solve(network);

    /// <summary>Solves a network of one station exactly, unless it is cancelled.</summary>
    public static Solution Solve(Network network, SolveOptions? options) => Method.Solve(network, options);
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Picks a method: an exact one where that is affordable, or else the most accurate approximation that applies.
/// </summary>
public static class Auto
{
    /// <summary>What is tried, in order, and the grounds for choosing it. The first row that answers wins.</summary>
    private static readonly PolicyRow[] Policy =
    [
        new(Grounds.Exact, attempts => attempts.QuickExactMethod()),
        new(Grounds.Exact, attempts => attempts.AffordableExactChain()),
        new(Grounds.MostAccurate, attempts => attempts.FirstOf(MethodRanking.Specialised)),
        // A fit that keeps every variance beats a two-moment formula. One that cannot is nearly the last resort.
        new(Grounds.MostAccurate, attempts => WithoutWarnings(attempts.AffordableFittedChain())),
        new(Grounds.MostAccurate, attempts => attempts.FirstOf(MethodRanking.General)),
        new(Grounds.NothingQuicker, attempts => attempts.SlowExactMethod()),
        new(Grounds.MostAccurate, attempts => attempts.AffordableFittedChain()),
        new(Grounds.NothingQuicker, attempts => attempts.ChainUpToStateLimit()),
    ];

    private static readonly IMethod[] Choices = [.. MethodRanking.All, MarkovChain.Method];

    internal static readonly Method Method = new(
        "auto",
        "An exact method where one is affordable, or else the most accurate that applies",
        "Sojourn's own",
        WhyNot,
        Choose
    )
    {
        Delegates = true,
        Supports = Choices.SelectMany(method => method.Supports ?? Enumerable.Empty<Feature>()).ToHashSet(),
    };

    private enum Grounds
    {
        Exact,
        MostAccurate,
        NothingQuicker,
    }

    /// <summary>
    /// Solves a network. The solution carries the name of the method chosen, and its first note says why.
    /// </summary>
    public static Solution Solve(Network network, SolveOptions? options = null) => Method.Solve(network, options);

    /// <summary>The methods that are exact for a network, the quickest first.</summary>
    internal static IEnumerable<IMethod> ExactMethods(Network network)
    {
        foreach (var method in MethodRanking.Exact.Where(method => method.WhyNot(network) is null))
            yield return method;
        if (MarkovChain.Method.WhyNot(network) is null && ChainSolver.IsExact(network))
            yield return MarkovChain.Method;
    }

    private static string? WhyNot(Network network)
    {
        if (MethodRanking.BestFor(network) is not null)
            return null;
        return MarkovChain.Method.WhyNot(network) is string refusal ? NothingApplies(refusal) : null;
    }

    private static Solution Choose(Network network, SolveOptions options)
    {
        var attempts = new AutoAttempts(network, options);
        foreach (var row in Policy)
        {
            if (row.Attempt(attempts) is not { } solution)
                continue;
            string choice = $"auto chose {solution.Method}: {Explain(row.Grounds, attempts)}";
            return solution with { Notes = [choice, .. solution.Notes] };
        }

        if (attempts.Failures.Count > 0)
            throw new NoAnswerException(NothingApplies(string.Join("; ", attempts.Failures)));
        throw new NotApplicableException(NothingApplies(attempts.WhyNoChain));
    }

    private static Solution? WithoutWarnings(Solution? solution) => solution is { Warnings.Count: 0 } ? solution : null;

    private static string Explain(Grounds grounds, AutoAttempts attempts) =>
        grounds switch
        {
            Grounds.Exact => "it is exact here, and affordable",
            Grounds.MostAccurate => $"no exact method is affordable ({attempts.WhyNoExactChain}), "
                + "and this is the most accurate approximation that applies",
            Grounds.NothingQuicker => "it is slow here, but nothing quicker applies",
            _ => throw new ArgumentOutOfRangeException(nameof(grounds)),
        };

    private static string NothingApplies(string why) =>
        $"no analytic method solves this network ({why}); use: sojourn simulate";

    private sealed record PolicyRow(Grounds Grounds, Func<AutoAttempts, Solution?> Attempt);
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Picks a method: an exact one where that is affordable, or else the first approximation in its ranking that
/// applies. It never simulates, and so does not know an approximation's error.
/// </summary>
public static class Auto
{
    /// <summary>What is tried, in order, and the grounds for choosing it. The first row that answers wins.</summary>
    private static readonly PolicyRow[] Policy =
    [
        new(Grounds.Exact, attempts => attempts.QuickExactMethod()),
        new(Grounds.Exact, attempts => attempts.AffordableExactChain()),
        new(Grounds.Ranking, attempts => attempts.FirstOf(MethodRanking.Specialised)),
        // A fit that comes close to every variance beats a two-moment formula. A coarser one is the last resort.
        new(Grounds.Ranking, attempts => attempts.CloselyFittedChain()),
        new(Grounds.Ranking, attempts => attempts.FirstOf(MethodRanking.General)),
        new(Grounds.NothingQuicker, attempts => attempts.SlowExactMethod()),
        new(Grounds.Ranking, attempts => attempts.CoarselyFittedChain()),
        new(Grounds.NothingQuicker, attempts => attempts.ChainUpToRaisedLimit()),
    ];

    private static readonly IMethod[] Choices = [.. MethodRanking.All, MarkovChain.Method];

    internal static readonly Method Method = new(
        "auto",
        "An exact method where one is affordable, or else an approximation, unchecked",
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
        Ranking,
        NothingQuicker,
    }

    /// <summary>
    /// Solves a network. The solution carries the name of the method chosen, and its first note says why.
    /// </summary>
    public static Solution Solve(Network network, SolveOptions? options = null) => Method.Solve(network, options);

    /// <summary>
    /// The same for a caller that can simulate instead: no slow formula is tried, and a refusal gives only its reason.
    /// </summary>
    internal static Solution SolveIfAffordable(Network network, SolveOptions options)
    {
        var attempts = new AutoAttempts(network, options, callerCanSimulate: true);
        return FirstAnswer(attempts) ?? throw new NotApplicableException(NoMethod(attempts.WhyNoAnswer));
    }

    /// <summary>An exact answer if one is affordable; else null.</summary>
    internal static Solution? SolveExactlyIfAffordable(Network network, SolveOptions options)
    {
        var attempts = new AutoAttempts(network, options, callerCanSimulate: true);
        var exact = Policy.Where(row => row.Grounds == Grounds.Exact).Select(row => row.Attempt(attempts));
        return exact.FirstOrDefault(solution => solution is not null);
    }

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
        var attempts = new AutoAttempts(network, options, callerCanSimulate: false);
        if (FirstAnswer(attempts) is { } solution)
            return solution;
        string refusal = NothingApplies(attempts.WhyNoAnswer);
        throw attempts.Failures.Count > 0 ? new NoAnswerException(refusal) : new NotApplicableException(refusal);
    }

    private static Solution? FirstAnswer(AutoAttempts attempts)
    {
        foreach (var row in Policy)
        {
            if (row.Attempt(attempts) is not { } solution)
                continue;
            string choice = $"auto chose {solution.Method}: {Explain(row.Grounds, attempts)}";
            return solution with { Notes = [choice, .. solution.Notes] };
        }

        return null;
    }

    private static string Explain(Grounds grounds, AutoAttempts attempts) =>
        grounds switch
        {
            Grounds.Exact => "it is exact here, and affordable",
            Grounds.Ranking => $"no exact method is affordable ({attempts.WhyNoExactChain}), "
                + "and this is the first approximation in its ranking that applies",
            Grounds.NothingQuicker => "it is slow here, but nothing quicker applies",
            _ => throw new ArgumentOutOfRangeException(nameof(grounds)),
        };

    private static string NoMethod(string why) => $"no analytic method solves this network ({why})";

    private static string NothingApplies(string why) => $"{NoMethod(why)}; use: sojourn simulate";

    private sealed record PolicyRow(Grounds Grounds, Func<AutoAttempts, Solution?> Attempt);
}

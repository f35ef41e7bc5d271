using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Picks a method: an exact one where that is affordable, or else the most accurate approximation that applies.</summary>
public static class Auto
{
    /// <summary>A chain of this many states takes about a second. Raising the state limit raises it in proportion.</summary>
    private const int AffordableStates = 250_000;

    private const double AffordableSeconds = 2;

    /// <summary>Several cut-off levels and fits may be tried, so each gets less.</summary>
    private const int AffordableFittedStates = 60_000;

    internal static readonly Method Method = new(
        "auto",
        "An exact method where one is affordable, or else the most accurate that applies",
        "Sojourn's own",
        WhyNot,
        Choose
    )
    {
        Delegates = true,
        Supports = Formulas
            .Concat(Specialised)
            .Concat(General)
            .Append(MarkovChain.Method)
            .SelectMany(method => method.Supports ?? Enumerable.Empty<Feature>())
            .ToHashSet(),
    };

    /// <summary>The exact methods that need no chain, the quickest first.</summary>
    private static Method[] Formulas =>
        [ProductForm.Method, MaddahElTaha.Variants[0], PollaczekKhinchine.Method, PeriodicLindley.Method];

    /// <summary>The approximations, each ahead of those that it was measured to beat where both apply.</summary>
    private static Method[] Specialised => [GammaLoop.Method];

    private static Method[] General =>
        [
            OverlappingClusters.Method,
            LeePollock.Variants[0],
            Linearizer.Method,
            MsAmva.Method,
            Desruelle.Variants[0],
            RheePerros.Variants[0],
            Qna.Method,
        ];

    /// <summary>Solves a network. The solution carries the name of the method chosen, and its first note says why.</summary>
    public static Solution Solve(Network network, SolveOptions? options = null) => Method.Solve(network, options);

    /// <summary>The methods that are exact for a network, the quickest first.</summary>
    internal static IEnumerable<IMethod> ExactMethods(Network network) =>
        Formulas
            .Append(MarkovChain.Method)
            .Where(method =>
                method.WhyNot(network) is null && (method != MarkovChain.Method || MarkovChain.IsExact(network))
            );

    /// <summary>What to use in place of a chain.</summary>
    internal static string Alternative(Network network) =>
        Formulas.Concat(Specialised).Concat(General).FirstOrDefault(method => method.WhyNot(network) is null)
            is { } other
            ? $"{other.Name} or simulate"
            : "simulate";

    private static string? WhyNot(Network network) =>
        Formulas
            .Concat(Specialised)
            .Concat(General)
            .Append(MarkovChain.Method)
            .Any(method => method.WhyNot(network) is null)
            ? null
            : NothingApplies(MarkovChain.Method.WhyNot(network)!);

    private static string NothingApplies(string why) =>
        $"no analytic method solves this network ({why}); use: sojourn simulate";

    private static Solution Choose(Network network, SolveOptions options)
    {
        string? chainRefusal = MarkovChain.Method.WhyNot(network);
        bool chainIsExact = chainRefusal is null && MarkovChain.IsExact(network);
        int scale = Math.Max(1, options.StateLimit / new SolveOptions().StateLimit);
        int affordable = (int)
            Math.Min(options.StateLimit, (long)scale * (chainIsExact ? AffordableStates : AffordableFittedStates));
        string whyNotExact = chainRefusal
            ?? (
                chainIsExact
                    ? $"its chain has more than {affordable} states"
                    : "its times are not all made of exponential phases"
            );
        List<string> failures = [];

        Solution? Try(string name, string why, Func<Solution?> solve)
        {
            try
            {
                return solve() is { } solution
                    ? solution with
                    {
                        Method = name,
                        Notes = [$"auto chose {name}: {why}", .. failures, .. solution.Notes],
                    }
                    : null;
            }
            catch (SojournException failure)
                when (failure is NotApplicableException or NoAnswerException { NoSteadyState: false })
            {
                failures.Add($"{name} gave no answer: {failure.Message}");
                return null;
            }
        }

        // A method that doubts its own answer gives way to a later one that does not.
        Solution? First(IEnumerable<Method> methods, string why)
        {
            Solution? doubted = null;
            foreach (
                var solution in methods
                    .Where(method => method.WhyNot(network) is null)
                    .Select(method => Try(method.Name, why, () => method.Solve(network, options)))
            )
            {
                if (solution is { Warnings.Count: 0 } or { Kind: SolutionKind.Exact })
                    return solution;
                doubted ??= solution;
            }

            return doubted;
        }

        Solution? Chain(bool wanted, int states, string why) =>
            !wanted
                ? null
                : Try(MarkovChain.Method.Name, why, () =>
                    MarkovChain.TrySolve(
                        network,
                        ChainBudget.Of(options) with
                        {
                            States = states,
                            Visits = 1e9 + (4e3 * states),
                        },
                        PhaseFit.Ladder
                    )
                );

        const string IsExact = "it is exact here, and affordable";
        string isBest =
            $"no exact method is affordable ({whyNotExact}), and this is the most accurate approximation that applies";
        bool IsAffordable(Method method) =>
            method.WhyNot(network) is null
            && (method != ProductForm.Method || ProductForm.Cost(network) <= AffordableSeconds);
        if (
            (
                First(Formulas.Where(IsAffordable), IsExact)
                ?? Chain(chainIsExact, affordable, IsExact)
                ?? First(Specialised, isBest)
            ) is
            { } found
        )
            return found;

        // A fit that keeps every variance beats a two-moment formula. One that cannot is the last resort.
        var fitted = Chain(chainRefusal is null && !chainIsExact, affordable, isBest);
        return (fitted is { Warnings.Count: 0 } ? fitted : null)
            ?? First(General, isBest)
            ?? First(Formulas.Where(method => !IsAffordable(method)), "it is slow here, but nothing quicker applies")
            ?? fitted
            ?? Chain(
                chainRefusal is null && options.StateLimit > affordable,
                options.StateLimit,
                "it is slow here, but nothing quicker applies"
            )
            ?? throw (
                failures.Count > 0
                    ? new NoAnswerException(NothingApplies(string.Join("; ", failures)))
                    : new NotApplicableException(
                        NothingApplies(chainRefusal ?? $"its chain has more than {options.StateLimit} states")
                    )
            );
    }
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The things that <see cref="Auto"/> can try on one network, and what each may cost. An attempt gives null if it does
/// not apply or fails; the failures so far lead the notes of any answer.
/// </summary>
internal sealed class AutoAttempts
{
    /// <summary>A chain of this many states takes about a second. It grows in proportion to the state limit.</summary>
    private const int AffordableExactStates = 250_000;

    /// <summary>Several cut-off levels and fits may be tried, so each gets less.</summary>
    private const int AffordableFittedStates = 60_000;

    private const double AffordableSeconds = 2;

    private readonly Network network;
    private readonly SolveOptions options;
    private readonly string? chainRefusal;
    private readonly bool chainIsExact;
    private readonly int affordableStates;
    private readonly Lazy<Solution?> affordableChain;
    private readonly List<string> failures = [];

    public AutoAttempts(Network network, SolveOptions options)
    {
        this.network = network;
        this.options = options;
        chainRefusal = MarkovChain.Method.WhyNot(network);
        chainIsExact = chainRefusal is null && ChainSolver.IsExact(network);

        long scale = Math.Max(1, options.StateLimit / new SolveOptions().StateLimit);
        int usualStates = chainIsExact ? AffordableExactStates : AffordableFittedStates;
        affordableStates = (int)Math.Min(options.StateLimit, scale * usualStates);
        affordableChain = new(() => Chain(affordableStates));
    }

    /// <summary>Each method that applied but gave no answer, with its reason.</summary>
    public IReadOnlyList<string> Failures => failures;

    public string WhyNoChain => chainRefusal ?? MoreStatesThan(options.StateLimit);

    public string WhyNoExactChain =>
        chainIsExact
            ? MoreStatesThan(affordableStates)
            : chainRefusal ?? "its times are not all made of exponential phases";

    public Solution? QuickExactMethod() => FirstAnswer(MethodRanking.Exact.Where(Applies).Where(IsQuick));

    public Solution? SlowExactMethod() =>
        FirstAnswer(MethodRanking.Exact.Where(Applies).Where(method => !IsQuick(method)));

    public Solution? FirstOf(IEnumerable<IMethod> methods) => FirstAnswer(methods.Where(Applies));

    public Solution? AffordableExactChain() => chainIsExact ? affordableChain.Value : null;

    public Solution? AffordableFittedChain() => chainIsExact ? null : affordableChain.Value;

    public Solution? ChainUpToStateLimit() => options.StateLimit > affordableStates ? Chain(options.StateLimit) : null;

    private static string MoreStatesThan(int states) => $"its chain has more than {states} states";

    private bool Applies(IMethod method) => method.WhyNot(network) is null;

    private bool IsQuick(IMethod method) =>
        method != ProductForm.Method || ProductForm.Cost(network) <= AffordableSeconds;

    /// <summary>A method that doubts its own answer gives way to a later one that does not.</summary>
    private Solution? FirstAnswer(IEnumerable<IMethod> methods)
    {
        Solution? doubted = null;
        foreach (var method in methods)
        {
            var solution = Try(method.Name, () => method.Solve(network, options));
            if (solution is { Warnings.Count: 0 } or { Kind: SolutionKind.Exact })
                return solution;
            doubted ??= solution;
        }

        return doubted;
    }

    private Solution? Chain(int states)
    {
        if (chainRefusal is not null)
            return null;
        var budget = ChainBudget.Of(options) with { States = states, Visits = 1e9 + (4e3 * states) };
        return Try(MarkovChain.Method.Name, () => ChainSolver.TrySolve(network, budget));
    }

    /// <summary>A network with no steady state has none by any method, so that failure ends the search.</summary>
    private Solution? Try(string name, Func<Solution?> solve)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        try
        {
            if (solve() is not { } solution)
                return null;
            return solution with { Method = name, Notes = [.. failures, .. solution.Notes] };
        }
        catch (SojournException failure)
            when (failure is NotApplicableException or NoAnswerException { NoSteadyState: false })
        {
            failures.Add($"{name} gave no answer: {failure.Message}");
            return null;
        }
    }
}

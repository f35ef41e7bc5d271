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

    /// <summary>The work of one attempt at a chain, in the seconds of <see cref="WorkAllowance"/>.</summary>
    private const double ExactChainSeconds = 2;
    private const double FittedChainSeconds = 0.8;

    /// <summary>
    /// A closed network has one chain, whose solve is seldom in vain once its states are known to fit.
    /// </summary>
    private const double ClosedChainSeconds = 4;

    /// <summary>
    /// The work of all attempts where their failure means a refusal, which must come within a second.
    /// </summary>
    private const double SecondsBeforeRefusal = 0.5;

    /// <summary>
    /// Where no formula applies, a chain that is foreseen to have no more states than this gets the work it needs.
    /// </summary>
    private const int LikelyStatesOfOnlyMethod = 1_500_000;
    private const double OnlyMethodSeconds = 10;

    /// <summary>The work of any other exact chain, where only a simulation could replace it.</summary>
    private const double SecondsBeforeSimulating = 7;

    private readonly Network network;
    private readonly SolveOptions options;
    private readonly bool callerCanSimulate;
    private readonly string? chainRefusal;
    private readonly bool chainIsExact;
    private readonly long scale;
    private readonly List<string> failures = [];
    private string? chainExcess;

    public AutoAttempts(Network network, SolveOptions options, bool callerCanSimulate)
    {
        this.network = network;
        this.options = options;
        this.callerCanSimulate = callerCanSimulate;
        chainRefusal = MarkovChain.Method.WhyNot(network);
        chainIsExact = chainRefusal is null && ChainSolver.IsExact(network);

        scale = Math.Max(1, options.StateLimit / DefaultStateLimit);
    }

    /// <summary>Each method that applied but gave no answer, with its reason.</summary>
    public IReadOnlyList<string> Failures => failures;

    public string WhyNoAnswer => failures.Count > 0 ? string.Join("; ", failures) : WhyNoChain;

    public string WhyNoExactChain =>
        chainIsExact || chainRefusal is not null ? WhyNoChain : "its times are not all made of exponential phases";

    private static int DefaultStateLimit => new SolveOptions().StateLimit;

    private bool MayRefuse => !callerCanSimulate && MethodRanking.BestFor(network) is null;

    private IEnumerable<IMethod> ExactMethods =>
        TimeFigures.AreRequested(options) ? MethodRanking.WithTimes.Union(MethodRanking.Exact) : MethodRanking.Exact;

    /// <summary>A sparse chain is quicker than large matrices, but gives no distribution of a time.</summary>
    private double MatrixSeconds => TimeFigures.AreRequested(options) ? 3 * AffordableSeconds : AffordableSeconds / 2;

    private string WhyNoChain => chainRefusal ?? chainExcess ?? "its chain gave no answer";

    public Solution? QuickExactMethod() => FirstOf(ExactMethods.Where(Applies).Where(IsQuick));

    public Solution? SlowExactMethod() =>
        callerCanSimulate ? null : FirstOf(MethodRanking.Exact.Where(Applies).Where(method => !IsQuick(method)));

    /// <summary>A warning costs a method nothing, since the silence of the next one is no sign of accuracy.</summary>
    public Solution? FirstOf(IEnumerable<IMethod> methods) =>
        methods
            .Where(Applies)
            .Select(method => Try(method.Name, () => method.Solve(network, options)))
            .FirstOrDefault(solution => solution is not null);

    public Solution? AffordableExactChain()
    {
        if (!chainIsExact)
            return null;
        if (network.Schedule is not null)
            return Chain(Affordable(OnlyMethodSeconds));
        if (MethodRanking.BestFor(network) is not null)
            return Chain(Affordable(network.IsClosed ? ClosedChainSeconds : ExactChainSeconds));
        if (ChainSize.Likely(network) <= LikelyStatesOfOnlyMethod)
            return Chain(Affordable(OnlyMethodSeconds, 2 * LikelyStatesOfOnlyMethod));
        return Chain(
            callerCanSimulate
                ? Affordable(SecondsBeforeSimulating, 2 * AffordableExactStates)
                : Affordable(SecondsBeforeRefusal)
        );
    }

    public Solution? CloselyFittedChain() => FittedChain(closeFits: true);

    public Solution? CoarselyFittedChain() => FittedChain(closeFits: false);

    /// <summary>Whoever raises the state limit has chosen to wait.</summary>
    public Solution? ChainUpToRaisedLimit() =>
        options.StateLimit > DefaultStateLimit ? Chain(ChainBudget.Of(options)) : null;

    private bool Applies(IMethod method) => method.WhyNot(network) is null;

    private bool IsQuick(IMethod method) =>
        (method != ProductForm.Method || ProductForm.Cost(network) <= AffordableSeconds)
        && (method != MatrixGeometric.Method || MatrixGeometric.Cost(network) <= MatrixSeconds);

    private Solution? FittedChain(bool closeFits)
    {
        double seconds = MayRefuse ? SecondsBeforeRefusal / 2 : FittedChainSeconds;
        return chainIsExact ? null : Chain(Affordable(seconds) with { CloseFits = closeFits });
    }

    private ChainBudget Affordable(double seconds, int? moreStates = null)
    {
        int usualStates = moreStates ?? (chainIsExact ? AffordableExactStates : AffordableFittedStates);
        int affordableStates = (int)Math.Min(options.StateLimit, scale * usualStates);
        double visits = scale * seconds * WorkAllowance.VisitsPerSecond;
        return ChainBudget.Of(options) with { States = affordableStates, Visits = visits, Work = new(visits) };
    }

    private Solution? Chain(ChainBudget budget) =>
        chainRefusal is null ? Try(MarkovChain.Method.Name, () => SolveChain(budget)) : null;

    /// <summary>A chain that is too costly has not failed, and is passed over like one that is too large.</summary>
    private Solution? SolveChain(ChainBudget budget)
    {
        try
        {
            var solution = ChainSolver.TrySolve(network, budget);
            if (solution is null)
                chainExcess = $"its chain has more than {budget.States} states";
            return solution;
        }
        catch (NoAnswerException) when (budget.Work is { IsSpent: true })
        {
            chainExcess = "its chain is too much work unless markov-chain is asked for by name";
            return null;
        }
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

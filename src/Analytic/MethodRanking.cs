using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The methods that need no Markov chain of the whole network, in the order in which to prefer them.</summary>
internal static class MethodRanking
{
    /// <summary>The exact methods, the quickest first.</summary>
    public static IReadOnlyList<IMethod> Exact { get; } =
    [
        ProductForm.Method,
        MaddahElTaha.Variants[0],
        PollaczekKhinchine.Method,
        SchrageMiller.Method,
        Fayolle.Method,
        Cobham.Method,
        EmbeddedChain.Method,
        ErlangA.Method,
        BaccelliHebuterne.Method,
        BatchQueue.Method,
        EffectiveService.WhereExact,
        MatrixGeometric.Method,
        Spitzer.Method,
        PeriodicLindley.Method,
        NelsonTantawi.OfTwoBranches,
    ];

    /// <summary>The exact methods that give distributions of times, and so go first when one is asked for.</summary>
    public static IReadOnlyList<IMethod> WithTimes { get; } =
    [ProductForm.Method, PollaczekKhinchine.Method, ErlangA.Method, BaccelliHebuterne.Method, MatrixGeometric.Method];

    /// <summary>The approximations that were measured to beat a chain on fitted phases.</summary>
    public static IReadOnlyList<IMethod> Specialised { get; } =
    [GammaLoop.Method, Spectral.Method, PhaseClusters.Method, FlowSpectraMethod.OfOneClass];

    /// <summary>The other approximations, each ahead of those that it was measured to beat where both apply.</summary>
    public static IReadOnlyList<IMethod> General { get; } =
    [
        OverlappingClusters.Method,
        LeePollock.Variants[0],
        Marie.Method,
        Linearizer.Method,
        MsAmva.Method,
        Desruelle.Variants[0],
        RheePerros.Variants[0],
        TwoMomentFormulas.Whitt,
        FlowSpectraMethod.Method,
        Qna.Method,
        PriorityDecomposition.Method,
        NelsonTantawi.Method,
        ForkCopula.Method,
        BaccelliHebuterne.ForAnyService,
        WhittPatience.Method,
        EffectiveService.ByFormula,
    ];

    public static IReadOnlyList<IMethod> All { get; } = [.. Exact, .. Specialised, .. General];

    /// <summary>The best of them that applies to a network; null if none does.</summary>
    public static IMethod? BestFor(Network network) => All.FirstOrDefault(method => method.WhyNot(network) is null);
}

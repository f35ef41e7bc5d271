using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The catalogue of built-in methods.</summary>
public static class Methods
{
    /// <summary>Every method, in the order in which the tool lists them.</summary>
    public static IReadOnlyList<IMethod> All { get; } =
    [
        Auto.Method,
        ProductForm.Method,
        MarkovChain.Method,
        PeriodicLindley.Method,
        PollaczekKhinchine.Method,
        SchrageMiller.Method,
        Fayolle.Method,
        Cobham.Method,
        EmbeddedChain.Method,
        ErlangA.Method,
        BaccelliHebuterne.Method,
        BatchQueue.Method,
        MatrixGeometric.Method,
        Spitzer.Method,
        Spectral.Method,
        TwoMomentFormulas.AllenCunneen,
        TwoMomentFormulas.Whitt,
        .. MaddahElTaha.Variants,
        .. Desruelle.Variants,
        GammaLoop.Method,
        MsAmva.Method,
        Schweitzer.Method,
        Linearizer.Method,
        Marie.Method,
        .. LeePollock.Variants,
        OverlappingClusters.Method,
        PhaseClusters.Method,
        .. RheePerros.Variants,
        Qna.Method,
        Rqna.Method,
        FlowSpectraMethod.Method,
        PriorityDecomposition.Method,
        NelsonTantawi.Method,
        VarmaMakowski.Method,
        ForkCopula.Method,
        WhittPatience.Method,
        BaccelliHebuterne.ForAnyService,
        EffectiveService.Method,
        .. StationaryPeriods.Variants,
        FluidModel.Method,
        .. ClosedBounds.Variants,
    ];

    /// <summary>The method of that name, in any letter case; null if there is none.</summary>
    public static IMethod? Find(string name) =>
        All.FirstOrDefault(method => Keyword.Normalise(method.Name) == Keyword.Normalise(name));
}

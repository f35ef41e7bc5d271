using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The solution of the closed part of a product-form network.</summary>
/// <param name="Throughput">Cycles per unit time, by class.</param>
/// <param name="Contents">By queue.</param>
internal sealed record ConvolutionResult(double[] Throughput, QueueContents[] Contents)
{
    /// <summary>A normalising constant below this may have lost terms to underflow.</summary>
    public const double SmallestConstant = 1e-100;

    public static NoAnswerException TooUneven() =>
        new("the speeds are too uneven for the normalising constant to be found");
}

/// <summary>What the closed classes do at a station.</summary>
/// <param name="Marginal">The chance of 0, 1, ... closed customers; empty where only means are found.</param>
/// <param name="Serving">The mean number in service, by class.</param>
/// <param name="Waiting">The mean number waiting, by class.</param>
internal sealed record QueueContents(double[] Marginal, double[] Serving, double[] Waiting);

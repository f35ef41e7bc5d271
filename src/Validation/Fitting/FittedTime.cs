using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>How well a distribution matches the times, whatever its rank.</summary>
public enum FitVerdict
{
    /// <summary>Chance explains the distance between them.</summary>
    Good,

    /// <summary>The distance is real, but at most 0.02.</summary>
    Close,

    /// <summary>The distance is real, and more than 0.02.</summary>
    Poor,
}

/// <summary>The member of a family that suits some times best.</summary>
/// <param name="Name">The family, such as "gamma" or "lognormal with zeros".</param>
/// <param name="Distribution">The distribution, with the digits of <see cref="Line"/>.</param>
/// <param name="Parameters">How many were fitted. A whole number of phases counts as a half.</param>
/// <param name="LogLikelihood">The log-likelihood, in the log's unit; undefined for constant times.</param>
/// <param name="Bic">The Bayesian information criterion; lower is better.</param>
/// <param name="Distance">The largest difference between the fitted and measured shares below any time.</param>
/// <param name="Verdict">What that distance means.</param>
public sealed record FittedTime(
    string Name,
    Distribution Distribution,
    double Parameters,
    double LogLikelihood,
    double Bic,
    double Distance,
    FitVerdict Verdict
)
{
    /// <summary>Kolmogorov's 5% point. A distribution that was fitted to the times passes it more rarely.</summary>
    private const double ScaledDistanceByChance = 1.36;

    private const double CloseDistance = 0.02;

    /// <summary>The distribution as a model file writes it.</summary>
    public string Line => YamlWriter.Flow(DistributionTree.Of(Distribution));

    internal static FitVerdict Judge(double distance, int count)
    {
        if (distance * Math.Sqrt(count) <= ScaledDistanceByChance)
            return FitVerdict.Good;
        return distance <= CloseDistance ? FitVerdict.Close : FitVerdict.Poor;
    }
}

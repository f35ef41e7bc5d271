namespace Sojourn.Model;

/// <summary>Exponential phases in a row, with a chance to finish after each.</summary>
public sealed class Coxian : Distribution
{
    private const int MaxPhases = 100;

    /// <summary>Phases of the given rates.</summary>
    /// <param name="rates">The rate of each phase.</param>
    /// <param name="exitProbabilities">The chance to finish after each phase but the last.</param>
    public Coxian(IEnumerable<double> rates, IEnumerable<double> exitProbabilities)
    {
        Rates = [.. Require.Some(rates, "rates").Select(rate => Require.Positive(rate, "rates"))];
        ExitProbabilities = [.. exitProbabilities];
        if (Rates.Count > MaxPhases)
            throw Require.Fault("rates", $"has {Rates.Count} phases; the limit is {MaxPhases}");
        if (ExitProbabilities.Count != Rates.Count - 1)
            throw Require.Fault(
                "exit_probabilities",
                $"needs {Rates.Count - 1} entries, one for each phase but the last"
            );
        if (!ExitProbabilities.All(p => p is >= 0 and <= 1))
            throw Require.Fault("exit_probabilities", $"must be between 0 and 1");

        double[] endsAfter = new double[Rates.Count];
        double reaches = 1;
        for (int phase = 0; phase < endsAfter.Length; phase++)
        {
            endsAfter[phase] = reaches * (phase < ExitProbabilities.Count ? ExitProbabilities[phase] : 1);
            reaches -= endsAfter[phase];
        }

        Sum FirstPhases(int count) => new(Rates.Take(count).Select(Exponential.WithRate));
        AsMixture = new Mixture(endsAfter, Enumerable.Range(1, Rates.Count).Select(FirstPhases));
    }

    /// <summary>The rate of each phase.</summary>
    public IReadOnlyList<double> Rates { get; }

    /// <summary>The chance to finish after each phase but the last.</summary>
    public IReadOnlyList<double> ExitProbabilities { get; }

    /// <inheritdoc/>
    public override double Mean => AsMixture.Mean;

    /// <inheritdoc/>
    public override double Variance => AsMixture.Variance;

    /// <summary>The same time, as a choice of how many phases to add up.</summary>
    internal Mixture AsMixture { get; }

    internal override bool IsExponential => AsMixture.IsExponential;

    internal override Distribution Scaled(double factor) =>
        new Coxian(Rates.Select(rate => rate / factor), ExitProbabilities);
}

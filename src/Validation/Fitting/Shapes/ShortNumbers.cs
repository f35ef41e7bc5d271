using System.Globalization;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Rounds a fitted time's parameters to a few digits. Its ends move outwards, to keep every time in.</summary>
internal sealed class ShortNumbers(int digits = ShortNumbers.UsualDigits)
{
    private const int UsualDigits = 4;

    /// <summary>Times that differ only in their later digits need those digits.</summary>
    public static ShortNumbers For(double scv) =>
        new(UsualDigits + (int)Math.Clamp(Math.Floor(-Math.Log10(scv) / 2), 0, 8));

    public double Of(double value) =>
        double.Parse(value.ToString("G" + digits, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public Distribution Of(Distribution time) =>
        time switch
        {
            Deterministic => new Deterministic(Down(time.Mean)),
            Exponential => Exponential.WithMean(Of(time.Mean)),
            Gamma { Phases: int phases } => Gamma.Erlang(phases, Of(time.Mean)),
            Gamma => Gamma.WithMeanScv(Of(time.Mean), Of(time.Scv)),
            Lognormal => Lognormal.WithMeanScv(Of(time.Mean), Of(time.Scv)),
            Weibull => Weibull.WithMeanScv(Of(time.Mean), Of(time.Scv)),
            Pareto pareto => new Pareto(Of(pareto.Shape), Down(pareto.Minimum)),
            PositiveNormal normal => new PositiveNormal(Of(normal.Location), Of(normal.Spread)),
            Uniform flat => new Uniform(Down(flat.Min), Up(flat.Max)),
            Triangular peaked => new Triangular(Down(peaked.Min), Of(peaked.Mode), Up(peaked.Max)),
            Coxian coxian => new Coxian(coxian.Rates.Select(Of), coxian.ExitProbabilities.Select(NearOne)),
            Sum sum => new Sum(sum.Parts.Select(Of)),
            Mixture mixture => new Mixture(AddingToOne(mixture.Probabilities), mixture.Parts.Select(Of)),
            _ => throw new ArgumentException($"{time.GetType().Name} is not fitted.", nameof(time)),
        };

    private static double Rest(double chance) => (double)(1 - (decimal)chance);

    private double NearOne(double chance) => chance > 0.9 ? Rest(Of(1 - chance)) : Of(chance);

    private double Down(double value) => Of(value) <= value ? Of(value) : Of(Of(value) - LastPlace(value));

    private double Up(double value) => Of(value) >= value ? Of(value) : Of(Of(value) + LastPlace(value));

    private double LastPlace(double value) => Math.Pow(10, Math.Floor(Math.Log10(value)) - digits + 1);

    /// <summary>The largest chance takes up what the rounding of the others leaves.</summary>
    private double[] AddingToOne(IReadOnlyList<double> chances)
    {
        double[] rounded = [.. chances.Select(Of)];
        int largest = Array.IndexOf(rounded, rounded.Max());
        rounded[largest] = Rest(rounded.Where((_, index) => index != largest).Sum());
        return rounded;
    }
}

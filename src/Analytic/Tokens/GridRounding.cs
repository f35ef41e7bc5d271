using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Puts a distribution on a grid, part by part.</summary>
/// <param name="spacing">The width of a cell.</param>
/// <param name="cells">How many cells are listed.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class GridRounding(double spacing, int cells, CancellationToken cancellation)
{
    /// <summary>Rounds a time plus a constant <paramref name="shift"/>.</summary>
    public GridTime Round(Distribution time, double shift = 0)
    {
        cancellation.ThrowIfCancellationRequested();
        return time switch
        {
            Coxian coxian => RoundCoxian(coxian, shift),
            Mixture mixture => RoundMixture(mixture, shift),
            Sum { IsConstant: false } sum => RoundSum(sum, shift),
            _ => RoundByQuadrature(time, shift),
        };
    }

    /// <summary>The first phase, and then either nothing or a Coxian time of the other phases.</summary>
    private GridTime RoundCoxian(Coxian coxian, double shift)
    {
        var first = Round(Exponential.WithRate(coxian.Rates[0]), shift);
        if (coxian.ExitProbabilities is not [var exit, ..])
            return first;
        var nothing = Round(new Deterministic(0));
        var rest = Round(new Coxian(coxian.Rates.Skip(1), coxian.ExitProbabilities.Skip(1)));
        return first.Plus(GridTime.Mix([exit, 1 - exit], [nothing, rest]));
    }

    private GridTime RoundMixture(Mixture mixture, double shift) =>
        GridTime.Mix(mixture.Probabilities, [.. mixture.Parts.Select(part => Round(part, shift))]);

    /// <summary>The constant parts shift the first random one, which spares them a rounding of their own.</summary>
    private GridTime RoundSum(Sum sum, double shift)
    {
        double constant = shift + sum.Parts.Where(part => part.IsConstant).Sum(part => part.Mean);
        Distribution[] random = [.. sum.Parts.Where(part => !part.IsConstant)];
        var total = Round(random[0], constant);
        foreach (var part in random.Skip(1))
            total = total.Plus(Round(part));
        return total;
    }

    private GridTime RoundByQuadrature(Distribution time, double shift)
    {
        // A panel spans four cells where they are listed, and may double the time beyond them.
        bool IsTooWide(double from, double to)
        {
            cancellation.ThrowIfCancellationRequested();
            double widest = from < spacing * cells ? 4 * spacing : from;
            return to - from > widest;
        }

        var points = TimePoints.Of(time, IsTooWide);
        return GridTime.OfPoints(points.Select(point => ((point.Time + shift) / spacing, point.Weight)), cells);
    }
}

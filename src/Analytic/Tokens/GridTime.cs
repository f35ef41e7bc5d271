using MathNet.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The expectation of exp(-decay · cells) of a <see cref="GridTime"/>, in parts that each keep their precision.</summary>
/// <param name="Deficit">One less the expectation.</param>
/// <param name="Near">The part from the listed cells.</param>
/// <param name="Far">The part from the others, with cells counted from the first that is not listed.</param>
internal readonly record struct GridTransform(double Deficit, double Near, double Far);

/// <summary>
/// A time rounded at random to one of the two nearest multiples of a spacing, so that its mean stays as it is. The first
/// cells are listed; the rest, however heavy the tail, are known through their transform.
/// </summary>
/// <param name="Masses">The chance of 0, 1, ... cells.</param>
/// <param name="Transform">The transform at a given decay per cell.</param>
internal sealed record GridTime(double[] Masses, Func<double, GridTransform> Transform)
{
    /// <summary>Rounds a time plus a constant <paramref name="shift"/>.</summary>
    public static GridTime Of(
        Distribution time,
        double shift,
        double spacing,
        int cells,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        GridTime Part(Distribution part, double added) => Of(part, added, spacing, cells, cancellation);
        switch (time)
        {
            case Coxian { Rates: [var rate, ..] } coxian:
                var first = Part(Exponential.WithRate(rate), shift);
                return coxian.ExitProbabilities is [var exit, ..]
                    ? first.Plus(
                        Mix(
                            [exit, 1 - exit],
                            [
                                Part(new Deterministic(0), 0),
                                Part(new Coxian(coxian.Rates.Skip(1), coxian.ExitProbabilities.Skip(1)), 0),
                            ]
                        )
                    )
                    : first;
            case Mixture mixture:
                return Mix(mixture.Probabilities, [.. mixture.Parts.Select(part => Part(part, shift))]);
            case Sum { IsConstant: false } sum:
                double constant = shift + sum.Parts.Where(part => part.IsConstant).Sum(part => part.Mean);
                return sum
                    .Parts.Where(part => !part.IsConstant)
                    .Select((part, i) => Part(part, i == 0 ? constant : 0))
                    .Aggregate((before, part) => before.Plus(part));
            default:
                var points = TimePoints.Of(time, (from, to) =>
                    to - from > (from < spacing * cells ? 4 * spacing : from)
                );
                return Round(points.Select(point => ((point.Time + shift) / spacing, point.Weight)), cells);
        }
    }

    /// <summary>The logarithm of the expectation of exp(-decay · cells).</summary>
    public double LogTransform(double decay) =>
        Transform(decay) is var parts && parts.Deficit < 0.5
            ? SpecialFunctions.Log1p(-parts.Deficit)
            : Math.Log(parts.Near + (parts.Far * Math.Exp(-decay * Masses.Length)));

    private static GridTime Round(IEnumerable<(double Cells, double Weight)> points, int cells)
    {
        double[] masses = new double[cells];
        Dictionary<double, double> far = [];
        void Add(double cell, double weight)
        {
            if (cell < cells)
                masses[(int)cell] += weight;
            else
                far[cell] = far.GetValueOrDefault(cell) + weight;
        }

        foreach (var (place, weight) in points)
        {
            double below = Math.Floor(place);
            Add(below, weight * (1 - (place - below)));
            Add(below + 1, weight * (place - below));
        }

        return new GridTime(masses, decay =>
        {
            var (deficit, near) = Discount(masses, decay);
            return new GridTransform(
                deficit - far.Sum(point => point.Value * SpecialFunctions.Expm1(-decay * point.Key)),
                near,
                far.Sum(point => point.Value * Math.Exp(-decay * (point.Key - cells)))
            );
        });
    }

    /// <summary>The sums of the masses times 1 - exp(-decay · cell) and times exp(-decay · cell).</summary>
    private static (double Deficit, double Sum) Discount(double[] masses, double decay)
    {
        double ratio = Math.Exp(-decay),
            loss = -SpecialFunctions.Expm1(-decay),
            kept = 1,
            lost = 0,
            deficit = 0,
            sum = 0;
        foreach (double mass in masses)
        {
            (deficit, sum) = (deficit + (mass * lost), sum + (mass * kept));
            (lost, kept) = (lost + (kept * loss), kept > 1e-280 ? kept * ratio : 0);
        }

        return (deficit, sum);
    }

    private static GridTime Mix(IReadOnlyList<double> probabilities, GridTime[] parts)
    {
        double[] masses = new double[parts[0].Masses.Length];
        foreach (var (probability, part) in probabilities.Zip(parts))
            Dense.AddScaled(masses, part.Masses, probability);
        return new GridTime(masses, decay =>
            parts
                .Select(part => part.Transform(decay))
                .Zip(probabilities)
                .Aggregate(default(GridTransform), (sum, part) =>
                    new(
                        sum.Deficit + (part.Second * part.First.Deficit),
                        sum.Near + (part.Second * part.First.Near),
                        sum.Far + (part.Second * part.First.Far)
                    )
                )
        );
    }

    private GridTime Plus(GridTime other)
    {
        int cells = Masses.Length;
        double[] kernel = new double[CircularFilter.SizeFor(2 * cells)];
        Masses.CopyTo(kernel, 0);
        var sum = new CircularFilter(kernel).Apply(other.Masses);
        double[] masses = [.. sum[..cells]],
            overflow = [.. sum[cells..(2 * cells)]];
        return new GridTime(masses, decay =>
        {
            GridTransform a = Transform(decay),
                b = other.Transform(decay);
            double beyond = Math.Exp(-decay * cells),
                spilt = Discount(overflow, decay).Sum;

            // The rounding noise of the listed masses would swamp a small transform, so it is taken from the parts.
            return new GridTransform(
                a.Deficit + b.Deficit - (a.Deficit * b.Deficit),
                Math.Max(0, (a.Near * b.Near) - (spilt * beyond)),
                (a.Far * (b.Near + (b.Far * beyond))) + (a.Near * b.Far) + spilt
            );
        });
    }
}

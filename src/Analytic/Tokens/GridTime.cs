using MathNet.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// A time rounded at random to one of the two nearest multiples of a spacing, so that its mean stays as it is. The
/// first cells are listed; the rest, however heavy the tail, are known through their transform.
/// </summary>
/// <param name="Masses">The chance of 0, 1, ... cells.</param>
/// <param name="Transform">The transform at a given decay per cell.</param>
internal sealed record GridTime(double[] Masses, Func<double, GridTransform> Transform)
{
    /// <summary>A smaller discount is taken as 0, which keeps slow subnormal numbers out of the sums.</summary>
    private const double SmallestDiscount = 1e-280;

    /// <summary>Shares the weight of each point, given in cells, between the whole numbers on either side.</summary>
    public static GridTime OfPoints(IEnumerable<(double Cells, double Weight)> points, int cells)
    {
        double[] masses = new double[cells];
        Dictionary<double, double> farMasses = [];
        void Add(double cell, double weight)
        {
            if (cell < cells)
                masses[(int)cell] += weight;
            else
                farMasses[cell] = farMasses.GetValueOrDefault(cell) + weight;
        }

        foreach (var (place, weight) in points)
        {
            double below = Math.Floor(place);
            double fraction = place - below;
            Add(below, weight * (1 - fraction));
            Add(below + 1, weight * fraction);
        }

        GridTransform TransformAt(double decay)
        {
            var (nearDeficit, near) = Discount(masses, decay);
            double farDeficit = -farMasses.Sum(point => point.Value * Exponentials.MinusOne(-decay * point.Key));
            double far = farMasses.Sum(point => point.Value * Math.Exp(-decay * (point.Key - cells)));
            return new GridTransform(nearDeficit + farDeficit, near, far);
        }

        return new GridTime(masses, TransformAt);
    }

    public static GridTime Mix(IReadOnlyList<double> probabilities, GridTime[] parts)
    {
        double[] masses = new double[parts[0].Masses.Length];
        foreach (var (probability, part) in probabilities.Zip(parts))
            FixedOrderSums.AddScaled(masses, part.Masses, probability);

        GridTransform TransformAt(double decay)
        {
            GridTransform mixed = default;
            foreach (var (probability, part) in probabilities.Zip(parts))
                mixed = mixed.PlusScaled(part.Transform(decay), probability);
            return mixed;
        }

        return new GridTime(masses, TransformAt);
    }

    /// <summary>The sum of this time and an independent one.</summary>
    public GridTime Plus(GridTime other)
    {
        int cells = Masses.Length;
        double[] kernel = new double[CircularFilter.SizeFor(2 * cells)];
        Masses.CopyTo(kernel, 0);
        var sum = new CircularFilter(kernel).Apply(other.Masses);
        double[] masses = [.. sum[..cells]];
        double[] overflow = [.. sum[cells..(2 * cells)]];

        // The rounding noise of the listed masses would swamp a small transform, so it is taken from the parts.
        GridTransform TransformAt(double decay)
        {
            double beyond = Math.Exp(-decay * cells);
            double spilt = Discount(overflow, decay).Sum;
            return Transform(decay).Times(other.Transform(decay), beyond, spilt);
        }

        return new GridTime(masses, TransformAt);
    }

    /// <summary>The logarithm of the expectation of exp(-decay · cells).</summary>
    public double LogTransform(double decay)
    {
        var parts = Transform(decay);
        if (parts.Deficit < 0.5)
            return SpecialFunctions.Log1p(-parts.Deficit);
        return Math.Log(parts.Near + (parts.Far * Math.Exp(-decay * Masses.Length)));
    }

    /// <summary>The sums of the masses times 1 - exp(-decay · cell) and times exp(-decay · cell).</summary>
    private static (double Deficit, double Sum) Discount(double[] masses, double decay)
    {
        double keptPerCell = Math.Exp(-decay);
        double lostPerCell = -Exponentials.MinusOne(-decay);
        double kept = 1;
        double lost = 0;
        double deficit = 0;
        double sum = 0;
        foreach (double mass in masses)
        {
            deficit += mass * lost;
            sum += mass * kept;
            lost += kept * lostPerCell;
            kept = kept > SmallestDiscount ? kept * keptPerCell : 0;
        }

        return (deficit, sum);
    }
}

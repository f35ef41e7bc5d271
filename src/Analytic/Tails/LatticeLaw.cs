using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The wait in an M/G/1 queue plus a service time, which may be zero. The terms with jumps and corners, of no residual
/// service and of one, are taken exactly. The rest comes from a lattice, whose step is halved until three extrapolated
/// values agree.
/// </summary>
internal sealed class LatticeLaw(ResidualSums wait, JobSizes service)
    : TimeLaw(_ => throw new InvalidOperationException("A lattice gives only checked values."), wait.MeanService)
{
    private const int FewestCells = 256;
    private const int MostCells = 65_536;
    private const double Margin = 1.25;

    /// <summary>The rounding of a chance, before the geometric sum enlarges it.</summary>
    private const double Rounding = 1e-15;

    private readonly (double Size, double Chance)[] atoms =
    [
        .. service
            .Kinks.Distinct()
            .Select(size => (Size: size, Chance: Jump(service, size)))
            .Where(atom => atom.Chance > 0),
    ];

    public override CheckedValue ShareWithin(double time)
    {
        double atOnce = SizeLaw.SidesOf(service, time).Within;
        if (time == 0 || atOnce == 0)
            return new((1 - wait.Load) * atOnce);

        // A lattice out to a time that nobody reaches would be coarse for nothing.
        double span = Scale;
        while (span < time && OnLattice(span, FewestCells).At(span).Beyond > 1e-11)
            span *= 2;
        double reached = Math.Min(span, time);
        var share = Refine(cells => OnLattice(reached, cells).At(reached).Within);
        return share with { Value = Math.Clamp(share.Value, 0, 1) };
    }

    public override CheckedValue Percentile(double percent)
    {
        double rounding = Rounding / (1 - wait.Load) / (Math.Min(percent, 100 - percent) / 100);
        if (rounding > 1e-2)
            throw new NoAnswerException("the percentile lies too far out");
        double span = Scale;
        while (OnLattice(span, FewestCells).At(span).Within < percent / 100)
            span = span < 1e100 * Scale ? 2 * span : throw new NoAnswerException("the percentile lies too far out");
        double rough = OnLattice(span, FewestCells).Percentile(percent).Value;
        if (rough == 0)
            return new(0);
        var time = Refine(cells => OnLattice(Margin * rough, cells).Percentile(percent).Value);
        return time.Value < Margin * rough
            ? time with
            {
                Error = time.Error + rounding,
            }
            : throw new NoAnswerException("its lattice does not settle");
    }

    private static double Jump(JobSizes sizes, double size) => sizes.Cut(size).Below.Beyond - sizes.Cut(size).At.Beyond;

    private static CheckedValue Refine(Func<int, double> valueAt)
    {
        List<double> extrapolated = [];
        double coarse = valueAt(FewestCells);
        double error = double.PositiveInfinity;
        for (int cells = 2 * FewestCells; cells <= MostCells && error > TimeFigures.Tolerance / 4; cells *= 2)
        {
            double fine = valueAt(cells);
            extrapolated.Add(fine + ((fine - coarse) / 3));
            coarse = fine;
            if (extrapolated is [.., double first, double second, double third])
                error = Math.Max(Math.Abs(third - second), Math.Abs(second - first) / 4) / Math.Abs(third);
        }

        return error < 1e-2 ? new(extrapolated[^1], error) : throw new NoAnswerException("its lattice does not settle");
    }

    /// <summary>Lagrange's cubic through the four points about a position.</summary>
    private static double Interpolate(Func<int, double> valueAt, double position)
    {
        int first = Math.Max(0, (int)position - 1);
        var points = Enumerable.Range(first, 4);
        double Weight(int point) =>
            points
                .Where(other => other != point)
                .Aggregate(1.0, (weight, other) => weight * (position - other) / (point - other));
        return points.Sum(point => Weight(point) * valueAt(point));
    }

    /// <summary>The distribution up to a span, beyond which it counts everyone as done.</summary>
    private TimeLaw OnLattice(double span, int cells)
    {
        double step = span / cells;
        var (one, more) = wait.Lattice(step, cells + 4);
        var (ofAtoms, ofRest) = ServiceChances(step, cells + 4);
        double?[] known = new double?[cells + 4];
        double Convolved(int point) =>
            known[point] ??= Enumerable
                .Range(0, point + 1)
                .Sum(at => ((ofAtoms[at] + ofRest[at]) * more[point - at]) + (ofRest[at] * one[point - at]));
        Sides SidesAt(double time)
        {
            if (time > span)
                return new Sides(1, 0);
            double afterOne = atoms.Sum(atom => atom.Chance * wait.ResidualWithin(time - atom.Size));
            double atOnce = SizeLaw.SidesOf(service, time).Within;

            // A point stands for the half steps on both sides of it.
            double rest = time > 0 && atOnce > 0 ? Interpolate(Convolved, (time / step) - 0.5) : 0;
            double within = ((1 - wait.Load) * (atOnce + (wait.Load * afterOne))) + rest;
            return new Sides(within, 1 - within);
        }

        return new TimeLaw(SidesAt, span);
    }

    /// <summary>The service on the lattice: its atoms, and the rest.</summary>
    private (double[] OfAtoms, double[] OfRest) ServiceChances(double step, int points)
    {
        double[] ofAtoms = new double[points + 1];
        foreach (var (size, chance) in atoms.Where(atom => atom.Size / step < points))
        {
            double position = size / step;
            ofAtoms[(int)position] += chance * (1 - (position % 1));
            ofAtoms[(int)position + 1] += chance * (position % 1);
        }

        double[] ofRest = new double[points];
        if (atoms.Sum(atom => atom.Chance) > 1 - 1e-12)
            return (ofAtoms, ofRest);
        var (cappedBefore, tailBefore) = (0.0, 1.0);
        for (int point = 0; point < points; point++)
        {
            double end = (point + 1) * step;
            double capped = service.Cut(end).At.CappedMean(end);
            double tail = (capped - cappedBefore) / step;
            ofRest[point] = tailBefore - tail - ofAtoms[point];
            (cappedBefore, tailBefore) = (capped, tail);
        }

        return (ofAtoms, ofRest);
    }
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Times as masses on points that lie evenly near 0 and geometrically further out. A mass between two points is shared
/// between them, which keeps the mean.
/// </summary>
internal sealed class TimeGrid
{
    private const double Spacing = 1.0 / 32;
    private const double NegligibleMass = 1e-13;

    private readonly double[] points;
    private readonly double unit;
    private readonly Dictionary<Distribution, double[]> placed = [];

    /// <param name="shortest">A time that must be resolved; it falls on a point.</param>
    /// <param name="longest">The last point is beyond this.</param>
    public TimeGrid(double shortest, double longest)
    {
        unit = shortest / (Math.E - 1);
        int count = (int)(Math.Log(1 + (longest / unit)) / Spacing) + 2;
        points = [.. Enumerable.Range(0, count).Select(point => unit * (Math.Exp(point * Spacing) - 1))];
    }

    /// <summary>The pairs of masses combined so far.</summary>
    public long Work { get; private set; }

    public int Count => points.Length;

    public IReadOnlyList<double> Points => points;

    public double[] Constant(double time) => Of([(time, 1)]);

    public double[] Of(IEnumerable<(double Time, double Weight)> weighted)
    {
        double[] masses = new double[Count];
        foreach (var (time, weight) in weighted)
            Put(masses, Cell(time), time, weight);
        return masses;
    }

    public double[] Of(Distribution time) =>
        placed.TryGetValue(time, out var known) ? known : placed[time] = Place(time);

    public double Moment(double[] masses, int order = 1) =>
        masses.Select((mass, point) => mass * Math.Pow(points[point], order)).Sum();

    /// <summary>The sum of two independent times.</summary>
    public double[] Add(double[] first, double[] second) => Combine(first, second, (time => time, _ => 1));

    /// <summary>A service that is slowed by the factor 1 + wait / mean, as under processor sharing.</summary>
    public double[] Slowed(double[] service, double[] wait, double mean) =>
        Combine(wait, service, (_ => 0, time => 1 + (time / mean)));

    /// <summary>The sum of so many independent copies of a time.</summary>
    public double[] Repeated(double[] time, int copies)
    {
        if (copies <= 1)
            return copies == 1 ? time : Constant(0);
        double[] half = Repeated(time, copies / 2);
        return copies % 2 == 0 ? Add(half, half) : Add(Add(half, half), time);
    }

    private double[] Place(Distribution time)
    {
        switch (time)
        {
            case Coxian coxian:
                return Of(coxian.AsMixture);
            case Sum sum:
                return sum.Parts.Select(Of).Aggregate(Add);
            case Mixture mixture:
                double[] masses = new double[Count];
                foreach (var (part, chance) in mixture.Parts.Zip(mixture.Probabilities))
                    FixedOrderSums.AddScaled(masses, Of(part), chance);
                return masses;
            default:
                return time.IsConstant
                    ? Constant(time.Mean)
                    : Of(TimePoints.Of(time, (from, to) => Math.Abs(Cell(to) - Cell(from)) > 4));
        }
    }

    /// <summary>The time offset(x) + slope(x) y, for independent x and y.</summary>
    private double[] Combine(double[] xs, double[] ys, (Func<double, double> Offset, Func<double, double> Slope) line)
    {
        double[] masses = new double[Count];
        int first = Math.Max(0, Array.FindIndex(ys, mass => mass > NegligibleMass));
        int last = Array.FindLastIndex(ys, mass => mass > NegligibleMass);
        for (int x = 0; x < Count; x++)
        {
            if (xs[x] <= NegligibleMass)
                continue;
            double offset = line.Offset(points[x]);
            double slope = line.Slope(points[x]);
            int cell = Cell(offset + (slope * points[first]));
            for (int y = first; y <= last; y++)
            {
                double time = offset + (slope * points[y]);
                while (cell < Count - 2 && points[cell + 1] <= time)
                    cell++;
                Put(masses, cell, time, xs[x] * ys[y]);
            }

            Work += last - first + 1;
        }

        return masses;
    }

    private int Cell(double time) => (int)Math.Min(Count - 2, Math.Log(1 + (time / unit)) / Spacing);

    private void Put(double[] masses, int cell, double time, double mass)
    {
        double share = (time - points[cell]) / (points[cell + 1] - points[cell]);
        double above = share >= 1 ? mass : share * mass;
        masses[cell] += mass - above;
        masses[cell + 1] += above;
    }
}

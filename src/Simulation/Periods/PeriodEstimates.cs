using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>The figures of the books as they stand, with intervals from the jackknife over the groups.</summary>
internal sealed class PeriodEstimates
{
    /// <summary>Something that fewer groups than this have seen is too rare for Student's interval alone.</summary>
    private const int FewestWitnesses = 16;

    /// <summary>The customers that one unseen episode, such as a full queue, is taken to touch at most.</summary>
    private const double Burst = 10;

    /// <summary>A period with this share of the whole must reach the precision; a named one with the second.</summary>
    private const double FullShare = 0.1;
    private const double FullShareIfNamed = 0.01;

    private readonly Plan plan;
    private readonly PeriodBook[] books;
    private readonly SimulationOptions options;
    private readonly Estimator estimator;
    private readonly SamplePercentiles percentiles;
    private readonly Dictionary<Measure, double> ofWhole = [];
    private readonly int whole;
    private readonly double cycles;

    /// <summary>How many episodes could be expected, where none was seen.</summary>
    private readonly double missable;

    /// <summary>The cycles are those in the books of all groups together.</summary>
    public PeriodEstimates(Plan plan, PeriodBook[] books, long cycles, SimulationOptions options)
    {
        this.plan = plan;
        this.books = books;
        this.cycles = cycles;
        this.options = options;
        whole = plan.Periods!.Count;
        missable = -Math.Log((1 - options.Confidence) / 2);
        estimator = new Estimator(new double[books.Length][], books.Length, options.Confidence, long.MaxValue, null);
        percentiles = new SamplePercentiles(estimator, missable, plan.TicksPerUnit);
        Stranded = [.. books.SelectMany(book => book.Stranded)];
        Array.ForEach(books, book => book.AddUp());
    }

    /// <summary>The periods that brought someone who never left.</summary>
    public SortedSet<int> Stranded { get; }

    public Measure MeasureOf(Statistic statistic, int row) =>
        statistic.Measure with
        {
            Period = row == whole ? null : row + 1,
        };

    public Result Of(Statistic statistic, int row)
    {
        int source = SourceRow(statistic, row);
        var result = Plain(statistic, source) with { Measure = MeasureOf(statistic, row) };
        if (result.HalfWidth is not double halfWidth || statistic.PercentileOf is not null)
            return result;
        return result with { HalfWidth = Math.Max(halfWidth, AllowanceIfRare(statistic, source, result.Value)) };
    }

    /// <summary>How many times too wide a figure's interval is.</summary>
    public double Shortfall(Statistic statistic, int row)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        int source = SourceRow(statistic, row);
        double share = row == whole ? 1 : ShareOfWhole(statistic, row);
        double weight = Math.Min(1, share / (options.Measures is null ? FullShare : FullShareIfNamed));
        if (!(weight > 0) || IsLost(statistic, source) || HasSpentItsSamples(statistic, source))
            return 0;
        var result = Plain(statistic, source);
        if (result.HalfWidth is null)
            return weight == 1 && Total(statistic.Function, source, ^1) > 0 ? 2 : 0;

        // A figure that is small in a quiet period is judged on the scale that it has over the whole.
        if (!ofWhole.TryGetValue(statistic.Measure, out double usual))
            ofWhole[statistic.Measure] = usual = Plain(statistic, whole).Value;
        var scaled = result with { Value = double.MaxNumber(result.Value, usual) };
        return Math.Sqrt(weight) * statistic.Shortfall(scaled, options.Precision);
    }

    /// <summary>The half-width of a function of the whole, over its value.</summary>
    public double RelativeWidth(SumFunction function) =>
        Plain(new Statistic(default, function), whole) is { HalfWidth: double width, Value: > 0 } result
            ? width / result.Value
            : 0;

    /// <summary>The whole schedule ends when its last period does.</summary>
    private int SourceRow(Statistic statistic, int row) =>
        row == whole && statistic.Measure.Metric == Metric.FinalPopulation ? whole - 1 : row;

    private bool IsLost(Statistic statistic, int row) =>
        (row == whole ? Stranded.Count > 0 : Stranded.Contains(row))
        && PeriodCatalog.IsByArrival(statistic.Measure.Metric);

    private bool HasSpentItsSamples(Statistic statistic, int row) =>
        statistic.PercentileOf is { } series && books.Any(book => book.SampleOf(series, row) is { IsSpent: true });

    private Result Plain(Statistic statistic, int row)
    {
        if (IsLost(statistic, row))
            return new Result(statistic.Measure, double.NaN);
        if (statistic.PercentileOf is { } series)
            return percentiles.Of(statistic.Measure, Array.ConvertAll(books, book => book.SampleOf(series, row)));
        return estimator.Estimate(statistic, Array.ConvertAll(statistic.Function.Columns, slot => ByGroup(row, slot)));
    }

    private double[] ByGroup(int row, int slot) => Array.ConvertAll(books, book => book[row, slot]);

    private double Total(SumFunction function, int row, Index column) => ByGroup(row, function.Columns[column]).Sum();

    /// <summary>The customers that a time or a fate is averaged over.</summary>
    private double Customers(Statistic statistic, int row) =>
        statistic.Function.Columns.Skip(1).Sum(slot => ByGroup(row, slot).Sum());

    private double ShareOfWhole(Statistic statistic, int period) =>
        PeriodCatalog.IsByArrival(statistic.Measure.Metric)
            ? Customers(statistic, period) / Customers(statistic, whole)
            : (double)plan.Periods!.LengthOf(period) / plan.Periods.Cycle;

    /// <summary>What few groups have seen is known no better than a Poisson count of those groups.</summary>
    private double AllowanceIfRare(Statistic statistic, int row, double value)
    {
        var metric = statistic.Measure.Metric;
        bool isComplement = metric.IsShareWithin() || metric == Metric.Availability;
        int[] slots = statistic.Function.Columns;
        int[] counted = metric.IsShareWithin() ? [slots[0], .. slots[2..]] : [slots[0]];
        int witnesses = books.Count(book => counted.Any(slot => book[row, slot] > 0));
        if (witnesses >= FewestWitnesses || statistic.IsIdle || slots.Length == 1)
            return 0;
        double seen = isComplement ? 1 - value : value;
        double ofSeen = witnesses == 0 ? 0 : seen * Math.Sqrt(missable / witnesses);
        return ofSeen + (missable * SizeOfEpisode(statistic, row));
    }

    /// <summary>About how much one more episode in all of the runs would add to a figure.</summary>
    private double SizeOfEpisode(Statistic statistic, int row)
    {
        var metric = statistic.Measure.Metric;
        if (PeriodCatalog.IsByArrival(metric))
        {
            double customers = Customers(statistic, row);
            return statistic.MayBeRare ? statistic.RareSize * Math.Clamp(customers / cycles, 1, Burst) / customers : 0;
        }

        if (metric is Metric.Throughput or Metric.ArrivalRate || (metric == Metric.DropRate && statistic.MayBeRare))
            return plan.TicksPerUnit / Total(statistic.Function, row, ^1);
        bool countsThosePresent = metric is Metric.Population or Metric.FinalPopulation or Metric.Utilization;
        return countsThosePresent || statistic.MayBeRare ? 1 / cycles : 0;
    }
}

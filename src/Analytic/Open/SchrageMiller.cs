using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The mean waits of an M/G/1 queue that serves by size. Each cell of sizes is taken as a priority class, which is
/// exact for an atom. Elsewhere the error falls with the square of the cell's width, and is extrapolated away.
/// </summary>
internal sealed class SchrageMiller : AnalyticMethod
{
    internal static readonly Method Method = new SchrageMiller().Guarded;

    private const double Tolerance = 1e-9;
    private const int MostHalvings = 10;

    public override string Name => "schrage-miller";

    public override string Summary => "Exact: one server with Poisson arrivals, under sjf, ljf or srpt";

    public override string Citation =>
        "Schrage and Miller (1966), The Queue M/G/1 with the Shortest Remaining Processing Time Discipline";

    public override IReadOnlySet<Feature> Supports { get; } =
        new HashSet<Feature>
        {
            Feature.OpenClasses,
            Feature.SeveralClasses,
            Feature.GeneralService,
            Feature.ShortestJobFirst,
            Feature.LongestJobFirst,
            Feature.ShortestRemainingTime,
            Feature.PriorityFirst,
        };

    protected override string? UnmetCondition(Network network) =>
        Assumptions.HasCustomers(network)
        ?? Assumptions.OneVisit(network)
        ?? OneQueue.Arriving(new Traffic(network)).Select(UnmetBy).FirstOrDefault(reason => reason is not null);

    protected override Solution Compute(Network network, SolveOptions options) =>
        OneQueue.Solve(network, flows => ExtrapolatedWaits(flows, options.Cancellation));

    private static string? UnmetBy(StationFlow flow)
    {
        var station = flow.Station;
        if (station.Discipline is not (Discipline.Sjf or Discipline.Ljf or Discipline.Srpt))
            return $"station {station.Name} has discipline {Keyword.Of(station.Discipline)}; needs sjf, ljf or srpt";
        if (station.Discipline != Discipline.Srpt && !double.IsFinite(flow.Service.Variance))
            return $"service at station {station.Name} has infinite variance, which makes the mean wait infinite";
        return JobSizes.Of(flow.Service) is null
            ? $"service of {flow} is a sum of too many parts, or of parts too unlike, to be integrated"
            : null;
    }

    /// <summary>Richardson's extrapolation, until two in a row agree.</summary>
    private static double[] ExtrapolatedWaits(StationFlow[] flows, CancellationToken cancellation)
    {
        double[] means = [.. flows.Select(flow => flow.Service.Mean)];
        var grid = new SizeGrid([.. flows.Select(flow => JobSizes.Of(flow.Service)!)], means);
        double[] coarse = Waits(flows, grid.Cuts);
        double[]? before = null;
        for (int halving = 0; halving < MostHalvings; halving++)
        {
            cancellation.ThrowIfCancellationRequested();
            grid.Halve();
            double[] fine = Waits(flows, grid.Cuts);
            double[] limit = [.. fine.Zip(coarse, (better, worse) => better + ((better - worse) / 3))];
            if (before is not null && limit.Zip(before).All(pair => Agree(pair.First, pair.Second)))
                return limit;
            (coarse, before) = (fine, limit);
        }

        throw new NoAnswerException("the integral over the service times did not settle");
    }

    private static bool Agree(double a, double b) => Math.Abs(a - b) <= Tolerance * a;

    private static double[] Waits(StationFlow[] flows, List<SizeCut> cuts) =>
        flows[0].Station.Discipline == Discipline.Srpt
            ? RemainingTimeWaits(flows, cuts)
            : [.. Enumerable.Range(0, flows.Length).Select(own => UninterruptedWait(flows, cuts, own))];

    /// <summary>Cobham's formula, over the cells of one class.</summary>
    private static double UninterruptedWait(StationFlow[] flows, List<SizeCut> cuts, int own)
    {
        var station = flows[own].Station;
        int Level(StationFlow flow) =>
            station.PriorityFirst ? flow.Class.Priority.CompareTo(flows[own].Class.Priority) : 0;
        double above = flows.Where(flow => Level(flow) > 0).Sum(OneQueue.Load);
        double level = flows.Where(flow => Level(flow) == 0).Sum(OneQueue.Load);
        double[] rates = [.. flows.Select(flow => Level(flow) == 0 ? flow.ExternalRate : 0)];
        double Spare(SizeCut cut)
        {
            double shorter = Total(rates, cut).First;
            return 1 - above - (station.Discipline == Discipline.Sjf ? shorter : level - shorter);
        }

        double stretch = 0;
        foreach (var (low, high) in cuts.Zip(cuts.Skip(1)))
            stretch += (low.OfClass[own].Beyond - high.OfClass[own].Beyond) / Spare(low) / Spare(high);
        double residual =
            flows.Sum(flow => flow.ExternalRate * (flow.Service.Variance + Math.Pow(flow.Service.Mean, 2))) / 2;
        return residual * stretch;
    }

    /// <summary>The time until the first service, and then the time lost to those with less work left.</summary>
    private static double[] RemainingTimeWaits(StationFlow[] flows, List<SizeCut> cuts)
    {
        double[] rates = [.. flows.Select(flow => flow.ExternalRate)];
        double[] waits = new double[flows.Length];
        foreach (var (low, high) in cuts.Zip(cuts.Skip(1)))
        {
            var (below, upTo) = (Total(rates, low), Total(rates, high));
            double residual = (below.CappedSquare(low.Size) + upTo.CappedSquare(high.Size)) / 4;
            double untilFirst = residual / (1 - below.First) / (1 - upTo.First);
            double lostPerWork = ((below.First / (1 - below.First)) + (upTo.First / (1 - upTo.First))) / 2;
            for (int k = 0; k < waits.Length; k++)
            {
                var (from, to) = (low.OfClass[k], high.OfClass[k]);
                waits[k] += (from.Beyond - to.Beyond) * untilFirst;
                waits[k] += (to.CappedMean(high.Size) - from.CappedMean(low.Size)) * lostPerWork;
            }
        }

        return waits;
    }

    private static PartialMoments Total(double[] rates, SizeCut cut)
    {
        PartialMoments total = default;
        for (int k = 0; k < rates.Length; k++)
            total += rates[k] * cut.OfClass[k];
        return total;
    }
}

using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// Further replications, from starts far from the ordinary one. Each runs until every population and throughput has
/// come back to where the ordinary replications have it. Their sums never enter an estimate.
/// </summary>
internal sealed class Probes
{
    /// <summary>Probes take at most one part in so many of a budget.</summary>
    public const int PartsOfBudget = 8;

    private const int MostProbes = 16;
    private const int BatchesForEach = 4;
    private const int MostBatches = 64;

    /// <summary>Shorter batches say too little to compare.</summary>
    private const int ShortestBatch = 24;

    private readonly Ensemble ensemble;
    private readonly Probe[] probes;
    private readonly long length;

    private Probes(Plan plan, SimulationOptions options, StartingState[] starts, double[][] rows, long length)
    {
        this.length = length;
        ensemble = new Ensemble(plan, options, starts, firstNumber: Study.Replications);
        var watched = StatisticCatalog.Of(plan, null).Where(ShowsState);
        UsualRange[] ranges = [.. watched.Select(statistic => new UsualRange(statistic, rows))];
        probes = [.. starts.Select(start => new Probe(start.Name, ranges))];
    }

    /// <summary>Compares probes with the ordinary batches, which have this length, within an allowance.</summary>
    public static StartEffects Run(Plan plan, SimulationOptions options, double[][] rows, long length, long allowance)
    {
        // A probe would be at another part of a trace than the batches that it is compared with.
        if (length < ShortestBatch || plan.Traces.All.Count > 0)
            return StartEffects.None;
        var chooser = new ProbeStarts(plan, RowSums.Mean(rows), length);
        var starts = chooser.Choose((int)Math.Min(MostProbes, allowance / length / BatchesForEach));
        if (starts.Length == 0)
            return StartEffects.None;

        var run = new Probes(plan, options, starts, rows, length);
        run.Advance(allowance);
        var ended = run.probes.Where(probe => probe.Failure is null).ToLookup(probe => probe.StayedAway);
        var episodes = ended[false].Where(_ => chooser.HasTrap).GroupBy(probe => probe.Start);
        return new StartEffects
        {
            Completions = run.ensemble.Completions,
            Regimes = [.. ended[true].DistinctBy(probe => probe.Start).Select(probe => probe.Regime)],
            Episodes = [.. episodes.Select(alike => RowSums.Mean([.. alike.Select(probe => probe.Whole)]))],
            Failure = run.probes.Select(probe => probe.Failure).FirstOrDefault(failure => failure is not null),
        };
    }

    private static bool ShowsState(Statistic statistic) =>
        statistic is { IsIdle: false, Measure.Metric: Metric.Population or Metric.Throughput };

    private void Advance(long allowance)
    {
        for (int batch = 0; batch < MostBatches; batch++)
        {
            int running = probes.Count(probe => probe.IsRunning);
            if (running == 0 || ensemble.Completions + (running * length) > allowance)
                return;
            ensemble.ForEach(AddBatch);
        }
    }

    private void AddBatch(int number)
    {
        var probe = probes[number];
        if (!probe.IsRunning)
            return;
        try
        {
            ensemble.Advance(number, length);
            probe.Add(ensemble.Collectors[number].TakeRow());
        }
        catch (NoAnswerException failure)
        {
            probe.Failure = $"the figures depend on the start: a run started {probe.Start} failed ({failure.Message})";
        }
    }

    private sealed class Probe(string start, UsualRange[] ranges)
    {
        private readonly List<double[]> rows = [];
        private readonly List<UsualRange> away = [.. ranges];

        /// <summary>In standard deviations of a batch. Among many figures, some are always far out by chance.</summary>
        private readonly double near = ranges.Length > 100 ? 3 : 2;

        public string Start { get; } = start;

        public string? Failure { get; set; }

        public bool IsRunning => Failure is null && away.Count > 0;

        /// <summary>Whether a figure never came back, and was far out over the later half of the run.</summary>
        public bool StayedAway => Regime is var regime && away.Any(range => range.Excludes(regime.Sums, near + 1));

        public Regime Regime => new($"started {Start}", RowSums.Total(rows[(rows.Count / 2)..]));

        public double[] Whole => RowSums.Total(rows);

        public void Add(double[] row)
        {
            // In the first batch a figure may only be passing its usual value, on the way to another.
            if (rows.Count > 0)
                away.RemoveAll(range => !range.Excludes(row, near));
            rows.Add(row);
        }
    }
}

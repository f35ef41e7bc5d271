using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>A claim's row of claims.csv, and that of claim-intervals.csv.</summary>
internal sealed record StoredClaim(StoredRow Claim, StoredRow? Interval);

/// <summary>One folder of results, read back from its tables. Only errors.csv must be there.</summary>
internal sealed class StoredStudy
{
    public StoredStudy(string folder, string name, CancellationToken cancellation)
    {
        Folder = folder;
        Name = name;
        RunRecord.CheckFormat(folder);
        Experiments = [.. ReadExperiments(cancellation)];
        Published = [.. Read("published.csv")];
        var intervals = Read("claim-intervals.csv").ToLookup(row => row["claim"], row => (StoredRow?)row);
        Claims = [.. Read("claims.csv").Select(row => new StoredClaim(row, intervals[row["claim"]].FirstOrDefault()))];
    }

    public string Folder { get; }

    /// <summary>Its subfolder's name; empty if the report is of this folder alone.</summary>
    public string Name { get; }

    public IReadOnlyList<StoredExperiment> Experiments { get; }

    public IReadOnlyList<StoredRow> Published { get; }

    public IReadOnlyList<StoredClaim> Claims { get; }

    public IEnumerable<ErrorSummary> Headline =>
        Experiments
            .SelectMany(experiment => ErrorSummary.Headline(experiment.Summaries, experiment.Headline))
            .GroupBy(summary => (summary.Method, summary.MetricName))
            .Select(ErrorSummary.Pool);

    private IEnumerable<StoredRow> Read(string file) => StoredRow.Read(Path.Combine(Folder, file));

    private ILookup<string, StoredRow> ByExperiment(string file) => Read(file).ToLookup(row => row["experiment"]);

    private IEnumerable<StoredExperiment> ReadExperiments(CancellationToken cancellation)
    {
        var outlines = ByExperiment("experiments.csv");
        var figures = ByExperiment("figures.csv");
        var networks = ByExperiment("networks.csv");
        var fits = ByExperiment("fits.csv");
        var summariser = new Summariser();
        var samples = SampleRows(summariser, cancellation);
        var summaries = summariser.Summaries.ToLookup(summary => summary.Experiment);
        foreach (var (name, sample) in samples)
        {
            yield return new StoredExperiment(name, [.. outlines[name]], sample.Rows, [.. summaries[name]])
            {
                Stride = sample.Stride,
                Worst = sample.Worst,
                Digest = sample.Digest,
                Figures = [.. figures[name].Select(row => FigureSpec.FromCells(column => row[column]))],
                Network = [.. networks[name]],
                Fits = [.. fits[name]],
                Periods = PeriodTable.Read(Folder, sample.Rows),
                Searched = SearchBehind(sample.Rows),
            };
        }
    }

    /// <summary>
    /// Reads errors.csv once, for each experiment's sample and its summaries. These are made afresh, since summary.csv
    /// has only the main figures of the rows with an independent reference, and that of release 1.0.0 has none.
    /// </summary>
    private OrderedDictionary<string, RowSample> SampleRows(Summariser summariser, CancellationToken cancellation)
    {
        var groupedBy = GroupingParameters();
        OrderedDictionary<string, RowSample> samples = [];
        foreach (var ofCase in ErrorTable.ReadCases(Path.Combine(Folder, ErrorTable.FileName)))
        {
            cancellation.ThrowIfCancellationRequested();
            string experiment = ofCase[0].Experiment;
            summariser.Add(ofCase, groupedBy.GetValueOrDefault(experiment));
            if (!samples.TryGetValue(experiment, out var sample))
                samples[experiment] = sample = new RowSample(groupedBy.GetValueOrDefault(experiment));
            ofCase.ForEach(sample.Add);
        }

        return samples;
    }

    /// <summary>Each experiment's <c>group_by</c>, which stands before the equals sign in its groups' names.</summary>
    private Dictionary<string, string> GroupingParameters() =>
        Read("summary.csv")
            .Where(row => row["group"].Length > 0)
            .DistinctBy(row => row["experiment"])
            .ToDictionary(row => row["experiment"], row => row["group"].Split('=')[0]);

    /// <summary>
    /// A search's table may be left from an earlier run, so it counts only if these are its finalists.
    /// </summary>
    private ErrorRow[] SearchBehind(ErrorRow[] rows)
    {
        static string Point(ErrorRow row)
        {
            var parameters = row.Parameters.OrderBy(parameter => parameter.Key, StringComparer.Ordinal);
            return $"{row.Experiment} {row.Method} {string.Join(' ', parameters)}";
        }

        string path = Path.Combine(Folder, Stress.SearchTable);
        ErrorRow[] searched = File.Exists(path) ? [.. ErrorTable.Read(path)] : [];
        return searched.Length > 0 && !rows.Select(Point).Except(searched.Select(Point)).Any() ? searched : [];
    }
}

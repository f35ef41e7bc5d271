using Sojourn.Validation;

namespace Sojourn.Reporting;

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
        Claims = [.. Read("claims.csv").Select(row => (row, intervals[row["claim"]].FirstOrDefault()))];
    }

    public string Folder { get; }

    /// <summary>Its subfolder's name; empty if the report is of this folder alone.</summary>
    public string Name { get; }

    public IReadOnlyList<StoredExperiment> Experiments { get; }

    public IReadOnlyList<StoredRow> Published { get; }

    public IReadOnlyList<(StoredRow Claim, StoredRow? Interval)> Claims { get; }

    public IEnumerable<ErrorSummary> Headline =>
        Experiments
            .SelectMany(experiment => ErrorSummary.Headline(experiment.Summaries, experiment.Headline))
            .GroupBy(summary => (summary.Method, summary.Metric))
            .Select(ErrorSummary.Pool);

    private IEnumerable<StoredRow> Read(string file) => StoredRow.Read(Path.Combine(Folder, file));

    private ILookup<string, StoredRow> ByExperiment(string file) => Read(file).ToLookup(row => row["experiment"]);

    private IEnumerable<StoredExperiment> ReadExperiments(CancellationToken cancellation)
    {
        var outlines = ByExperiment("experiments.csv");
        var figures = ByExperiment("figures.csv");
        var networks = ByExperiment("networks.csv");
        var fits = ByExperiment("fits.csv");
        ErrorSummary[] stored = [.. Read("summary.csv").Select(ErrorSummary.FromCells)];
        var summariser = stored.Length == 0 ? new Summariser() : null;
        var samples = SampleRows(summariser, cancellation);
        var summaries = (summariser?.Summaries ?? stored).ToLookup(summary => summary.Experiment);
        foreach (var (name, sample) in samples)
        {
            yield return new StoredExperiment(name, [.. outlines[name]], sample.Rows, [.. summaries[name]])
            {
                Stride = sample.Stride,
                Worst = sample.Worst,
                Figures = [.. figures[name].Select(row => FigureSpec.FromCells(column => row[column]))],
                Network = [.. networks[name]],
                Fits = [.. fits[name]],
                Searched = SearchBehind(sample.Rows),
            };
        }
    }

    /// <summary>Reads errors.csv once, for each experiment's sample and for the summariser if there is one.</summary>
    private OrderedDictionary<string, RowSample> SampleRows(Summariser? summariser, CancellationToken cancellation)
    {
        OrderedDictionary<string, RowSample> samples = [];
        foreach (var row in ErrorTable.Read(Path.Combine(Folder, ErrorTable.FileName)))
        {
            cancellation.ThrowIfCancellationRequested();
            summariser?.Add(row);
            if (!samples.TryGetValue(row.Experiment, out var sample))
                samples[row.Experiment] = sample = new RowSample();
            sample.Add(row);
        }

        return samples;
    }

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

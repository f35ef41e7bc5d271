using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>One folder of results, read back from its tables. Only errors.csv must be there.</summary>
internal sealed class StoredStudy
{
    /// <summary>A larger experiment is drawn from an even sample of its cases; its summary is still of all.</summary>
    private const int MaxRows = 6_000;

    public StoredStudy(string folder, string name, CancellationToken cancellation)
    {
        (Folder, Name) = (folder, name);
        RunRecord.CheckFormat(folder);
        ILookup<string, StoredRow> ByExperiment(string file) => Read(file).ToLookup(row => row["experiment"]);
        var (outlines, figures, networks, fits) = (
            ByExperiment("experiments.csv"),
            ByExperiment("figures.csv"),
            ByExperiment("networks.csv"),
            ByExperiment("fits.csv")
        );
        ErrorSummary[] stored = [.. Read("summary.csv").Select(ErrorSummary.FromCells)];
        var summariser = stored.Length == 0 ? new Summariser() : null;
        OrderedDictionary<string, RowSample> samples = [];
        foreach (var row in ErrorTable.Read(Path.Combine(folder, ErrorTable.FileName)))
        {
            cancellation.ThrowIfCancellationRequested();
            summariser?.Add(row);
            (samples.GetValueOrDefault(row.Experiment) ?? (samples[row.Experiment] = new RowSample())).Add(row);
        }

        var summaries = (summariser?.Summaries ?? stored).ToLookup(summary => summary.Experiment);
        Experiments =
        [
            .. samples.Select(sample => new StoredExperiment(
                sample.Key,
                [.. outlines[sample.Key]],
                sample.Value.Rows,
                [.. summaries[sample.Key]]
            )
            {
                Stride = sample.Value.Stride,
                Worst = sample.Value.Worst,
                Figures = [.. figures[sample.Key].Select(row => FigureSpec.FromCells(column => row[column]))],
                Network = [.. networks[sample.Key]],
                Fits = [.. fits[sample.Key]],
                Searched = SearchBehind(sample.Value.Rows),
            }),
        ];
        Published = [.. Read("published.csv")];
        var intervals = Read("claim-intervals.csv").ToLookup(row => row["claim"]);
        Claims =
        [
            .. Read("claims.csv")
                .Select(row =>
                    (row, intervals[row["claim"]].Select(interval => (StoredRow?)interval).FirstOrDefault())
                ),
        ];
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

    /// <summary>A search's table may be left over from before another run, so it counts only if these rows are its finalists.</summary>
    private ErrorRow[] SearchBehind(ErrorRow[] rows)
    {
        static string Point(ErrorRow row) =>
            $"{row.Experiment} {row.Method} {string.Join(' ', row.Parameters.OrderBy(parameter => parameter.Key, StringComparer.Ordinal))}";
        string path = Path.Combine(Folder, Stress.SearchTable);
        ErrorRow[] searched = File.Exists(path) ? [.. ErrorTable.Read(path)] : [];
        return searched.Length > 0 && !rows.Select(Point).Except(searched.Select(Point)).Any() ? searched : [];
    }

    /// <summary>Keeps about one case in <see cref="Stride"/>, and the worst rows of all.</summary>
    private sealed class RowSample
    {
        private const int WorstKept = 100;

        private readonly List<(ulong Lot, ErrorRow Row)> kept = [];
        private readonly PriorityQueue<ErrorRow, (double Size, long Age)> worst = new();
        private long count;

        public int Stride { get; private set; } = 1;

        public ErrorRow[] Rows => [.. kept.Select(entry => entry.Row)];

        public ErrorRow[] Worst =>
            [.. worst.UnorderedItems.OrderByDescending(entry => entry.Priority).Select(entry => entry.Element)];

        public void Add(ErrorRow row)
        {
            worst.Enqueue(
                row,
                (double.IsNaN(row.RelativeError) ? double.PositiveInfinity : Math.Abs(row.RelativeError), -count++)
            );
            if (worst.Count > WorstKept)
                worst.Dequeue();

            // Drawing lots, unlike taking every n-th case, cannot fall in step with a grid.
            ulong lot = Draws.Key(0, row.Case);
            if (lot % (ulong)Stride == 0)
                kept.Add((lot, row));
            if (kept.Count > MaxRows && kept[0].Lot != lot && Stride < 1 << 30)
            {
                Stride *= 2;
                kept.RemoveAll(entry => entry.Lot % (ulong)Stride != 0);
            }
        }
    }
}

/// <summary>One experiment's part of the tables.</summary>
internal sealed record StoredExperiment(string Name, StoredRow[] Outline, ErrorRow[] Rows, ErrorSummary[] Summaries)
{
    public string Title => Text("title") is { Length: > 0 } title ? title : Name;

    public string Description => Text("description");

    public string Source => Text("source");

    public bool IsRandom => Text("design") == "random";

    public string[] Headline => Text("headline").Split('|', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The relative error that a claim or a limit allows.</summary>
    public double? Bound => Outline.Length > 0 ? Outline[0].Number("bound") : null;

    public int Stride { get; init; }

    public ErrorRow[] Worst { get; init; } = [];

    public FigureSpec[] Figures { get; init; } = [];

    public StoredRow[] Network { get; init; } = [];

    public StoredRow[] Fits { get; init; } = [];

    /// <summary>If the rows are the finalists of a search, the worst row of each case that it tried.</summary>
    public ErrorRow[] Searched { get; init; } = [];

    public string[] Parameters => [.. Rows.Concat(Worst).SelectMany(row => row.Parameters.Keys).Distinct()];

    private string Text(string column) => Outline.Length > 0 ? Outline[0][column] : "";
}

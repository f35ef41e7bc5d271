using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>
/// Takes a run's rows in order and makes its tables. Only an experiment with findings keeps its rows in memory.
/// </summary>
internal sealed class Tabulator : IDisposable
{
    private readonly Experiment experiment;
    private readonly RunOptions options;
    private readonly string[] parameters;
    private readonly bool withPeriods;
    private readonly List<AtomicFile> files = [];
    private readonly TableWriter? errors;
    private readonly TableWriter? periods;
    private readonly Summariser summariser = new();
    private readonly LimitCheck limits;
    private readonly Dictionary<string, List<ErrorRow>> kept;
    private readonly OrderedDictionary<string, Job> firstJobs = [];

    public Tabulator(Experiment experiment, RunOptions options)
    {
        (this.experiment, this.options) = (experiment, options);
        parameters = [.. experiment.Parts.SelectMany(definition => definition.Design.Parameters).Distinct()];
        withPeriods = experiment.Parts.SelectMany(part => part.Measures).Any(pattern => pattern.Period is not null);
        limits = new LimitCheck(experiment.Parts);
        var keeping = experiment.Parts.Where(part => options.KeepRows || HasFindings(part));
        kept = keeping.ToDictionary(part => part.Name, _ => new List<ErrorRow>());
        if (options.OutputFolder is not null)
            errors = new TableWriter(Open(ErrorTable.FileName), ErrorTable.Header(parameters, withPeriods));
        if (options.OutputFolder is not null && withPeriods)
            periods = new TableWriter(Open(PeriodTable.FileName), PeriodTable.Header);
    }

    public void Add(Job job, ErrorRow[] rows)
    {
        firstJobs.TryAdd(job.Definition.Name, job);
        kept.GetValueOrDefault(job.Definition.Name)?.AddRange(rows);
        summariser.Add(rows, job.Definition.GroupBy);
        foreach (object?[] cells in periods is null ? [] : PeriodTable.Rows(job, rows))
            periods!.Row(cells);
        foreach (var row in rows)
        {
            errors?.Row(ErrorTable.ToCells(row, parameters, withPeriods));
            limits.Add(row);
            options.Watcher?.Invoke(row);
        }
    }

    /// <param name="ofShards">In a merge, what the shards were solved with.</param>
    public ExperimentResult Finish(Provenance? ofShards = null)
    {
        // A shard has only some of the cases that findings are about.
        Findings[] findings = options.Shard is null ? [.. experiment.Parts.Select(FindingsOf)] : [];
        ErrorSummary[] summaries = [.. summariser.Summaries];
        ErrorRow[] rows = options.KeepRows ? [.. kept.Values.SelectMany(ofPart => ofPart)] : [];
        var result = new ExperimentResult(experiment, rows, summaries, findings, limits.Finish(summaries));
        if (options.OutputFolder is null)
            return result;

        Write("summary.csv", SummaryTable.Header, summaries.Select(SummaryTable.ToCells));
        WriteFindings(result, findings);
        WriteDescriptions();
        Open(RunRecord.FileName).Write(RunRecord.ToJson(experiment, options, ofShards));

        // Nothing is replaced until everything is on the disk, so a full disk leaves the old tables together.
        files.ForEach(file => file.Flush());
        files.ForEach(file => file.Commit());
        return result;
    }

    public void Dispose() => files.ForEach(file => file.Dispose());

    private static bool HasFindings(Definition part) => part.Claims.Count + part.Published.Count + part.Fits.Count > 0;

    private Findings FindingsOf(Definition part)
    {
        bool thinned = options.Quick && part.Quick.Every > 1;
        return new Findings(part, kept.GetValueOrDefault(part.Name) ?? [], thinned);
    }

    private void WriteFindings(ExperimentResult result, Findings[] findings)
    {
        var intervals = result.Claims.Select(claim => claim.ToIntervalCells());
        var fits = findings.SelectMany(found => found.Fits.SelectMany(fit => fit.ToCells(found.Definition.Name)));
        WritePublished(result);
        Write("claims.csv", ClaimResult.Header, result.Claims.Select(claim => claim.ToCells()));
        Write("claim-intervals.csv", ClaimResult.IntervalHeader, intervals);
        Write("fits.csv", FitResult.Header, fits);
    }

    private void WritePublished(ExperimentResult result)
    {
        bool byPeriod = result.Published.Any(printed => printed.Period is not null);
        string[] header = byPeriod ? [.. PrintedResult.Header, ErrorTable.PeriodColumn] : PrintedResult.Header;
        object?[] CellsOf(PrintedResult printed) =>
            byPeriod ? [.. printed.ToCells(), printed.Period] : printed.ToCells();
        Write("published.csv", header, result.Published.Select(CellsOf));
    }

    private void WriteDescriptions()
    {
        var figures = experiment.Parts.SelectMany(part => part.Figures.Select(figure => figure.ToCells(part.Name)));
        Write("experiments.csv", ExperimentTable.Header, experiment.Parts.Select(ExperimentTable.ToCells));
        Write("figures.csv", FigureSpec.Header, figures);
        Write("networks.csv", NetworkTable.Header, firstJobs.Values.SelectMany(NetworkTable.Rows));
    }

    private TextWriter Open(string name)
    {
        files.Add(new AtomicFile(Path.Combine(options.OutputFolder!, name)));
        return files[^1].Writer;
    }

    private void Write(string name, string[] header, IEnumerable<object?[]> rows) =>
        Open(name).Write(TableWriter.ToText(header, rows));
}

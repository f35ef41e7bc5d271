using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>Takes a run's rows in order and makes its tables. Only an experiment with claims or the like keeps its rows in memory.</summary>
internal sealed class Tabulator : IDisposable
{
    private readonly Experiment experiment;
    private readonly RunOptions options;
    private readonly string[] parameters;
    private readonly List<AtomicFile> files = [];
    private readonly TableWriter? errors;
    private readonly Summariser summariser = new();
    private readonly LimitCheck limits;
    private readonly Dictionary<string, List<ErrorRow>> kept;
    private readonly OrderedDictionary<string, Job> firstJobs = [];

    public Tabulator(Experiment experiment, RunOptions options)
    {
        (this.experiment, this.options) = (experiment, options);
        parameters = [.. experiment.Parts.SelectMany(definition => definition.Design.Parameters).Distinct()];
        limits = new LimitCheck(experiment.Parts);
        kept = experiment
            .Parts.Where(part => options.KeepRows || part.Claims.Count + part.Published.Count + part.Fits.Count > 0)
            .ToDictionary(part => part.Name, _ => new List<ErrorRow>());
        errors = options.OutputFolder is null
            ? null
            : new TableWriter(Open(ErrorTable.FileName), ErrorTable.Header(parameters));
    }

    public void Add(Job job, ErrorRow[] rows)
    {
        firstJobs.TryAdd(job.Definition.Name, job);
        kept.GetValueOrDefault(job.Definition.Name)?.AddRange(rows);
        foreach (var row in rows)
        {
            errors?.Row(ErrorTable.ToCells(row, parameters));
            summariser.Add(row, job.Definition.GroupBy);
            limits.Add(row);
            options.Watcher?.Invoke(row);
        }
    }

    public ExperimentResult Finish()
    {
        // A shard has only some of the cases that these are about.
        Findings[] findings = options.Shard is not null
            ? []
            :
            [
                .. experiment.Parts.Select(part => new Findings(
                    part,
                    kept.GetValueOrDefault(part.Name) ?? [],
                    options.Quick && part.Quick.Every > 1
                )),
            ];
        ErrorSummary[] summaries = [.. summariser.Summaries];
        var result = new ExperimentResult(
            experiment,
            options.KeepRows ? [.. kept.Values.SelectMany(rows => rows)] : [],
            summaries,
            findings,
            limits.Finish(summaries)
        );
        if (options.OutputFolder is null)
            return result;

        Write("summary.csv", ErrorSummary.Header, summaries.Select(summary => summary.ToCells()));
        Write("published.csv", PrintedResult.Header, result.Published.Select(printed => printed.ToCells()));
        Write("claims.csv", ClaimResult.Header, result.Claims.Select(claim => claim.ToCells()));
        Write(
            "claim-intervals.csv",
            ClaimResult.IntervalHeader,
            result.Claims.Select(claim => claim.ToIntervalCells())
        );
        Write(
            "fits.csv",
            FitResult.Header,
            findings.SelectMany(found => found.Fits.SelectMany(fit => fit.ToCells(found.Definition.Name)))
        );
        Write("experiments.csv", Outline.ExperimentsHeader, experiment.Parts.Select(Outline.Describe));
        Write(
            "figures.csv",
            FigureSpec.Header,
            experiment.Parts.SelectMany(part => part.Figures.Select(figure => figure.ToCells(part.Name)))
        );
        Write("networks.csv", Outline.NetworksHeader, firstJobs.Values.SelectMany(Outline.Network));
        Open(RunRecord.FileName).Write(RunRecord.ToJson(experiment, options));

        // Nothing is replaced until everything is on the disk, so a full disk leaves the old tables together.
        files.ForEach(file => file.Flush());
        files.ForEach(file => file.Commit());
        return result;
    }

    public void Dispose() => files.ForEach(file => file.Dispose());

    private TextWriter Open(string name)
    {
        files.Add(new AtomicFile(Path.Combine(options.OutputFolder!, name)));
        return files[^1].Writer;
    }

    private void Write(string name, string[] header, IEnumerable<object?[]> rows) =>
        Open(name).Write(TableWriter.ToText(header, rows));
}

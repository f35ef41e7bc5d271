using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>How a log is best put into a model.</summary>
public enum FitAdvice
{
    /// <summary>The first distribution of the ranking.</summary>
    Distribution,

    /// <summary>The times themselves, drawn at random, since no distribution fits.</summary>
    Empirical,

    /// <summary>The times themselves, in their order.</summary>
    Trace,

    /// <summary>Poisson arrivals whose rate switches at random.</summary>
    Mmpp,

    /// <summary>Poisson arrivals whose rate follows a schedule.</summary>
    Schedule,
}

/// <summary>What was fitted to a log, and what to make of it.</summary>
public sealed class LogFit
{
    internal LogFit(TimeLog log, GroupedTimes times, FittedTime[] fits, OrderDiagnosis diagnosis) =>
        (Log, Times, Fits, Diagnosis) = (log, times, fits, diagnosis);

    /// <summary>The log.</summary>
    public TimeLog Log { get; }

    /// <summary>The best member of each family, the best first.</summary>
    public IReadOnlyList<FittedTime> Fits { get; }

    /// <summary>What the order of the times shows.</summary>
    public OrderDiagnosis Diagnosis { get; }

    /// <summary>What to put into a model.</summary>
    public FitAdvice Advice =>
        Diagnosis switch
        {
            { Profile: not null } => FitAdvice.Schedule,
            { MmppResembles: true } => FitAdvice.Mmpp,
            { Drifts: true } or { IsCorrelated: true } => FitAdvice.Trace,
            _ => Fits[0].Verdict == FitVerdict.Poor ? FitAdvice.Empirical : FitAdvice.Distribution,
        };

    /// <summary>The findings and the advice, in sentences.</summary>
    public IReadOnlyList<string> Findings => field ??= [.. new FitFindings(this).All()];

    /// <summary>Reasons to doubt the result.</summary>
    public IReadOnlyList<string> Warnings => field ??= [.. new FitDoubts(this).All()];

    internal GroupedTimes Times { get; }

    internal Outliers? Outliers => Outliers.Of(Times);

    internal FitLines Paste => field ??= new FitLines(this);

    /// <summary>The lines of a model file that follow the advice.</summary>
    /// <param name="folder">Where <see cref="WriteTables"/> put the tables that the lines may name.</param>
    public string Lines(string? folder = null) => Paste.Advised(folder);

    /// <summary>Writes the times as they were fitted, and any periods, as CSV files that a model can name.</summary>
    /// <returns>The paths of the files.</returns>
    public IReadOnlyList<string> WriteTables(string folder) => Paste.WriteTables(folder);

    /// <summary>The ranking as CSV.</summary>
    public string ToCsv() => FitTables.Csv(this);

    /// <summary>The whole result as JSON.</summary>
    /// <param name="folder">As for <see cref="Lines"/>.</param>
    public string ToJson(string? folder = null) => FitTables.Json(this, folder);
}

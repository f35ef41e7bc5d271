using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>The scores of one family, and the tables that hold them.</summary>
/// <param name="Family">The family.</param>
/// <param name="Half">The half.</param>
/// <param name="Cases">The cases that have a reference.</param>
/// <param name="Scores">By case, then figure, then method.</param>
internal sealed record FamilyScores(
    AtlasFamily Family,
    AtlasHalf Half,
    IReadOnlyList<AtlasCase> Cases,
    IReadOnlyList<FigureScore> Scores
)
{
    public const string RankingFile = "ranking.csv";
    public const string ScoresFile = "scores.csv";
    public const string CasesFile = "cases.csv";
    public const string PrintedFile = "printed.csv";

    /// <summary>The one table that differs from run to run.</summary>
    public const string TimesFile = "times.csv";

    /// <summary>The cases that have no reference, the stale ones included.</summary>
    public int Missing { get; init; }

    /// <summary>The cases whose reference was made for another network.</summary>
    public int Stale { get; init; }

    /// <summary>Each method's mean time over the cases that it answered.</summary>
    public IReadOnlyList<(string Method, double Seconds)> Times { get; init; } = [];

    public IReadOnlyList<PrintedAudit> Printed { get; init; } = [];

    public IReadOnlyList<AtlasRanking> Rankings =>
        field ??= [
            .. Scores
                .GroupBy(score => score.Figure.Ranking)
                .SelectMany(AtlasRanking.Rank)
                .Select(line => line with { Half = Half, Cases = Cases.Count, MissingReferences = Missing }),
        ];

    public void Write(string atlasFolder)
    {
        string folder = Directory.CreateDirectory(Path.Combine(atlasFolder, Family.Name)).FullName;
        void Table(string file, IEnumerable<string> header, IEnumerable<object?[]> rows) =>
            AtomicFile.Write(Path.Combine(folder, file), TableWriter.ToText(header, rows));

        Table(ScoresFile, FigureScore.Header(Family), Scores.Select(score => score.ToCells()));
        Table(CasesFile, ["case", .. CaseTraits.NamesIn(Family)], Cases.Select(Traits));
        Table(
            TimesFile,
            ["method", "mean_seconds"],
            Times.Select(time => new object?[] { time.Method, Setting.Round(time.Seconds, 3) })
        );
        if (Family is PublishedFamily)
            Table(PrintedFile, PrintedAudit.Header, Printed.Select(audit => audit.ToCells()));
        Table(RankingFile, AtlasRanking.Header, Rankings.Select(line => line.ToCells()));
    }

    private static object?[] Traits(AtlasCase point)
    {
        var traits = CaseTraits.Of(point.Network);
        object? Cell(string name) => traits[name] is double number ? Setting.Round(number, 6) : null;
        return [point.Label, .. CaseTraits.NamesIn(point.Family).Select(Cell)];
    }
}

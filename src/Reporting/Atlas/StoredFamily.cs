using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>A method's relative error in one figure of a case.</summary>
internal readonly record struct StoredScore(string Case, double Error);

/// <summary>The tables of one family of the atlas, read back.</summary>
internal sealed class StoredFamily(AtlasFamily family, string folder)
{
    private readonly ILookup<(string Ranking, string Method), StoredRow> scores = StoredRow
        .Read(Path.Combine(folder, FamilyScores.ScoresFile))
        .ToLookup(row => (row["ranking"], row["method"]));

    public AtlasFamily Family => family;

    public AtlasRanking[] Rankings { get; } =
    [.. StoredRow.Read(Path.Combine(folder, FamilyScores.RankingFile), AtlasRanking.Header).Select(AtlasRanking.Of)];

    public StoredRow[] Printed { get; } = [.. StoredRow.Read(Path.Combine(folder, FamilyScores.PrintedFile))];

    public ILookup<string, StoredRow> Cases { get; } =
        StoredRow.Read(Path.Combine(folder, FamilyScores.CasesFile)).ToLookup(row => row["case"]);

    public Dictionary<string, double> Seconds { get; } =
        StoredRow
            .Read(Path.Combine(folder, FamilyScores.TimesFile))
            .DistinctBy(row => row["method"])
            .ToDictionary(row => row["method"], row => row.Number("mean_seconds") ?? 0);

    /// <summary>A method's scores in one ranking, but for those in which it is its own reference.</summary>
    public IEnumerable<StoredScore> Measured(string ranking, string method) =>
        from score in scores[(ranking, method)]
        let error = score.Number("relative_error")
        where score["own_reference"].Length == 0 && error is > -1e100 and < 1e100
        select new StoredScore(score["case"], error.Value);

    /// <summary>A case by its name and its traits.</summary>
    public string Describe(string name)
    {
        var traits =
            from row in Cases[name].Take(1)
            from column in row.Columns
            where column != "case" && row[column].Length > 0 && !IsAlikeInAll(column)
            select Wording.Setting(column, row[column]);
        return string.Join(", ", traits) is { Length: > 0 } settings ? $"{name}: {settings}" : name;
    }

    public string NoteOf(StoredScore score) =>
        $"{Describe(score.Case)}\nerror {Digits.Percent(score.Error, AtlasTables.Resolution, signed: true)}";

    public static bool AreIn(string folder) => AtlasFamily.All.Any(family => IsIn(family, folder));

    /// <summary>The families that an output folder holds, whichever runs wrote them.</summary>
    public static StoredFamily[] In(string folder) =>
        [
            .. AtlasFamily
                .All.Where(family => IsIn(family, folder))
                .Select(family => new StoredFamily(family, Path.Combine(folder, family.Name))),
        ];

    private bool IsAlikeInAll(string trait) =>
        Cases.Count > 1 && !Cases.Select(rows => rows.First()[trait]).Distinct().Skip(1).Any();

    private static bool IsIn(AtlasFamily family, string folder) =>
        File.Exists(Path.Combine(folder, family.Name, FamilyScores.RankingFile));
}

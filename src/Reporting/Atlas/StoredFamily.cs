using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>The tables of one family of the atlas, read back.</summary>
internal sealed class StoredFamily(AtlasFamily family, string folder)
{
    public AtlasFamily Family => family;

    public AtlasRanking[] Rankings { get; } =
    [.. StoredRow.Read(Path.Combine(folder, FamilyScores.RankingFile), AtlasRanking.Header).Select(AtlasRanking.Of)];

    public StoredRow[] Scores { get; } = [.. StoredRow.Read(Path.Combine(folder, FamilyScores.ScoresFile))];

    public StoredRow[] Printed { get; } = [.. StoredRow.Read(Path.Combine(folder, FamilyScores.PrintedFile))];

    public ILookup<string, StoredRow> Cases { get; } =
        StoredRow.Read(Path.Combine(folder, FamilyScores.CasesFile)).ToLookup(row => row["case"]);

    public Dictionary<string, double> Seconds { get; } =
        StoredRow
            .Read(Path.Combine(folder, FamilyScores.TimesFile))
            .DistinctBy(row => row["method"])
            .ToDictionary(row => row["method"], row => row.Number("mean_seconds") ?? 0);

    /// <summary>The families that an output folder holds, whichever runs wrote them.</summary>
    public static StoredFamily[] In(string folder) =>
        [
            .. AtlasFamily
                .All.Where(family => File.Exists(Path.Combine(folder, family.Name, FamilyScores.RankingFile)))
                .Select(family => new StoredFamily(family, Path.Combine(folder, family.Name))),
        ];
}

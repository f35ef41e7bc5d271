using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Holds new scores to stored ones: no method may err more, or stop answering.</summary>
internal static class AtlasBaseline
{
    /// <summary>The growth of a relative error that is put down to rounding and to solvers' tolerances.</summary>
    private const double Slack = 1e-4;

    /// <summary>How many values were compared, and what is wrong.</summary>
    public static (int Compared, IReadOnlyList<string> Faults) Check(
        IReadOnlyList<FamilyScores> families,
        string folder
    )
    {
        int compared = 0;
        List<string> faults = [];
        foreach (var family in families)
        {
            if (family.Stale > 0)
                faults.Add($"{family.Family.Name}: {family.Stale} references were made for other networks");
            var stored = Read(Path.Combine(folder, family.Family.Name, FamilyScores.ScoresFile));
            foreach (var score in family.Scores)
            {
                if (!stored.TryGetValue(KeyOf(score), out double before))
                    continue;
                compared++;
                if (Worsening(score, before) is string fault)
                    faults.Add($"{score.Case.Label}, {score.Figure.Measure}: {score.Method} {fault}");
            }
        }

        if (compared == 0)
            throw new SojournException(
                $"{folder} holds no score of these methods on these cases, so nothing was checked"
            );
        return (compared, faults);
    }

    private static string? Worsening(FigureScore score, double valueBefore)
    {
        if (score.Error is not double error)
            return $"gives no answer, and the baseline has one ({score.Note})";

        // Both are set against today's reference, so that making it again fails nobody.
        double before = (score with { Value = valueBefore }).Error!.Value;
        return Math.Abs(error) > Math.Abs(before) + Slack
            ? $"errs by {Signed(error)}, and in the baseline by {Signed(before)}"
            : null;
    }

    private static string Signed(double error) => Digits.Percent(error, signed: true);

    private static Place KeyOf(FigureScore score) =>
        new(
            score.Case.Label,
            score.Figure.Ranking,
            score.Figure.Measure.Station ?? "",
            score.Figure.Measure.Class ?? "",
            score.Figure.Measure.Period,
            score.Method
        );

    private static Place KeyOf(StoredRow row) =>
        new(row["case"], row["ranking"], row["station"], row["class"], (int?)row.Number("period"), row["method"]);

    private static Dictionary<Place, double> Read(string path)
    {
        Dictionary<Place, double> values = [];
        foreach (var row in StoredRow.Read(path))
        {
            if (row.Number("value") is double value)
                values[KeyOf(row)] = value;
        }

        return values;
    }

    private sealed record Place(string Case, string Ranking, string Station, string Class, int? Period, string Method);
}

using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>What the atlas's page opens with: the first methods of each ranking, and a sentence.</summary>
internal static class AtlasOverview
{
    private const int FirstShown = 3;

    /// <summary>A panel for each ranking.</summary>
    public static IEnumerable<Figure> Leaders(StoredFamily[] families, MethodStyles styles) =>
        from family in families
        from ranking in family.Rankings.GroupBy(line => line.Measure).Index()
        let name = family.Family.Name
        let lines = ranking.Item.Take(FirstShown).Select(line => Strip(family, line, styles))
        let svg = new ErrorStrips($"{name}: {ranking.Item.Key}", [.. lines]).Draw()
        let caption = $"The relative errors of the first methods in {ranking.Item.Key}, in the family {name}."
        select new Figure(name, $"{name}-first-{ranking.Index + 1}.svg", caption, Svg.Titled(svg, caption));

    public static ErrorStrip Strip(StoredFamily family, AtlasRanking line, MethodStyles styles)
    {
        var strip = new ErrorStrip(line.Method, line.Method, styles[line.Method]);
        if (line is not { MeanError: double mean, WorstError: double worst })
            return strip with { Excuse = line.OwnReference > 0 ? "not measured: its own reference" : "no answer" };
        var scores = family.Measured(line.Measure, line.Method);
        StripValue[] values = [.. scores.Select(score => new StripValue(Math.Abs(score.Error), family.NoteOf(score)))];
        return strip with
        {
            Count = values.Length,
            Mean = new StripValue(mean, AtlasTables.Percent(mean)),
            Worst = new StripValue(worst, AtlasTables.Percent(worst)),
            Values = values,
        };
    }

    public static string Sentence(StoredFamily[] families)
    {
        AtlasRanking[] firsts = [.. families.SelectMany(family => family.Rankings.DistinctBy(line => line.Measure))];
        AtlasRanking[] measured = [.. firsts.Where(line => line is { MeanError: not null, WorstError: not null })];
        if (measured.Length == 0)
            return "No error of a ranking's first method was measured.";
        static string Where(AtlasRanking line) => $"{line.Method}, {line.Measure} in {line.Family}";
        var (highest, worst) = (measured.MaxBy(line => line.MeanError)!, measured.MaxBy(line => line.WorstError)!);
        var (mean, single) = (AtlasTables.Percent(highest.MeanError), AtlasTables.Percent(worst.WorstError));
        string sentence =
            firsts.Length == 1
                ? $"The first method errs by {mean} on average and by {single} at worst ({Where(worst)})."
                : $"In {measured.Length} rankings, the first method errs on average by {mean} or less "
                    + $"({Where(highest)}), and by {single} at worst ({Where(worst)}).";
        int rest = firsts.Length - measured.Length;
        return rest == 0 ? sentence : $"{sentence} In {rest} more it has no error to measure.";
    }
}

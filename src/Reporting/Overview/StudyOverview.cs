using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>What a report opens with for one study: a panel of its methods' errors for each metric.</summary>
internal sealed class StudyOverview
{
    /// <param name="study">The study.</param>
    /// <param name="styles">The page's styles.</param>
    /// <param name="named">Gives a figure the name of its file.</param>
    public StudyOverview(StoredStudy study, MethodStyles styles, Func<Figure, Figure> named)
    {
        Methods = MethodErrors.Of(study);
        HashSet<string> seen = [];
        List<OverviewPanel> panels = [];
        var metrics = Methods.GroupBy(errors => errors.Metric);
        foreach (var metric in metrics.OrderBy(metric => !metric.Any(errors => errors.Count > 0)))
        {
            bool showsNewMethod = metric.Any(errors => !seen.Contains(errors.Method));
            seen.UnionWith(metric.Select(errors => errors.Method));
            panels.Add(new OverviewPanel([.. metric], named(Draw(study, [.. metric], styles)), showsNewMethod));
        }

        Panels = panels;
    }

    public MethodErrors[] Methods { get; }

    public IReadOnlyList<OverviewPanel> Panels { get; }

    public Finding Finding =>
        Panels is [var first, ..]
            ? Finding.OfMetric(first.Methods)
            : new("No error was measured: every method is its own reference.", "");

    private static Figure Draw(StoredStudy study, MethodErrors[] methods, MethodStyles styles)
    {
        string metric = Wording.Of(methods[0].Metric);
        string title = study.Name.Length > 0 ? $"{study.Name}: {metric}" : metric;
        string caption = $"The size of each method's relative errors in {metric}.";
        var strips = new ErrorStrips(title, [.. methods.Select(errors => StripOf(errors, styles[errors.Method]))]);
        return new Figure("", $"overview-{methods[0].Metric}", caption, Svg.Titled(strips.Draw(), caption));
    }

    private static ErrorStrip StripOf(MethodErrors errors, int style)
    {
        var strip = new ErrorStrip(errors.Method, errors.Method, style);
        if (errors.Count == 0)
            return strip with { Excuse = Excuse(errors) };
        static StripValue Value(ErrorRow row) => new(row.ErrorSize, RowNotes.OfMethod(row));
        return strip with
        {
            Count = errors.Count,
            Mean = new StripValue(errors.MeanSize, errors.Mean),
            Worst = new StripValue(errors.WorstSize, errors.Largest),
            Values = [.. errors.Rows.Prepend(errors.Worst!).Select(Value)],
        };
    }

    private static string Excuse(MethodErrors errors)
    {
        if (errors.NearZero > 0)
            return "not measured: the reference may be 0";
        return errors.Whole.OwnReference > 0 ? "not measured: its own reference" : "no answer";
    }
}

/// <summary>The methods' errors in one metric, and their figure.</summary>
/// <param name="Methods">The methods.</param>
/// <param name="Figure">The figure.</param>
/// <param name="ShowsNewMethod">Whether it has a method that the panels before it lack.</param>
internal sealed record OverviewPanel(MethodErrors[] Methods, Figure Figure, bool ShowsNewMethod);

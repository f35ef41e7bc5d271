using System.Xml.Linq;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>
/// The figures of one ranking: error against cost, and each method's errors against the cases' traits.
/// </summary>
internal sealed class AtlasFigures(StoredFamily family, IReadOnlyList<AtlasRanking> lines, MethodStyles styles)
{
    /// <summary>Smaller errors are drawn at this one, which a logarithmic axis can show.</summary>
    private const double Floor = 1e-4;
    private const int FewestPoints = 4;

    private static readonly string[] Traits =
    [
        "load",
        "largest_scv",
        "service_scv",
        "arrival_scv",
        "servers",
        "stations",
        "population",
        "capacity",
    ];

    private string Measure => lines[0].Measure;

    /// <summary>Every method's errors, in the order of the ranking.</summary>
    public Figure Overview()
    {
        var strips = new ErrorStrips(
            $"{family.Family.Name}: {Measure}",
            [.. lines.Select(line => AtlasOverview.Strip(family, line, styles))]
        );
        return Finish("overview", $"The size of each method's relative errors in {Measure}.", strips.Draw());
    }

    public Figure? Cost()
    {
        Curve[] curves =
        [
            .. from entry in lines.Index()
            let seconds = family.Seconds.GetValueOrDefault(entry.Item.Method)
            where entry.Item.MeanError is not null && seconds > 0
            let dot = new Dot(1000 * seconds, Math.Max(Floor, entry.Item.MeanError!.Value))
            select new Curve(entry.Item.Method, styles[entry.Item.Method], Stroke.Markers, [dot])
            {
                Method = entry.Item.Method,
            },
        ];
        var chart = new Chart(
            new("milliseconds a case", IsLog: true),
            new("mean error", IsLog: true, IsPercent: true),
            curves
        );
        string caption =
            "Error against cost, each over the cases that the method answers. Errors below 0.01% are drawn at 0.01%.";
        return curves.Length == 0 ? null : Finish("cost", caption, chart);
    }

    /// <summary>
    /// For each method that errs, its errors against the trait that explains most of them, or against each trait of a
    /// schedule.
    /// </summary>
    public IEnumerable<Figure> Failures()
    {
        bool isScheduled = family.Family.IsScheduled;
        foreach (var (rank, line) in lines.Index().Where(entry => entry.Item.WorstError > 10 * Floor))
        {
            var byTrait = (isScheduled ? ScheduleTraits.Names : Traits)
                .Select(trait => (Trait: trait, Dots: Dots(line.Method, trait)))
                .Where(choice => choice.Dots.Length >= FewestPoints);
            var drawn = isScheduled ? byTrait : byTrait.OrderByDescending(choice => Explained(choice.Dots)).Take(1);
            foreach (var (trait, dots) in drawn)
            {
                string name = isScheduled ? $"{rank + 1}-{trait.Replace('_', '-')}" : $"{rank + 1}";
                yield return Failure(name, trait, line.Method, dots);
            }
        }
    }

    /// <summary>
    /// The part of the spread of the errors' sizes that lies between the low and the high half of a trait.
    /// </summary>
    private static double Explained(Dot[] dots)
    {
        double middle = dots.Select(dot => dot.X).Order().ElementAt((dots.Length - 1) / 2);
        double mean = dots.Average(dot => Math.Abs(dot.Y));
        double between = dots.GroupBy(dot => dot.X > middle)
            .Sum(half => half.Count() * Math.Pow(half.Average(dot => Math.Abs(dot.Y)) - mean, 2));
        return between / dots.Sum(dot => Math.Pow(Math.Abs(dot.Y) - mean, 2));
    }

    private Figure Failure(string name, string trait, string method, Dot[] dots)
    {
        var curve = new Curve(method, styles[method], Stroke.Markers, dots) { Method = method };
        string label = trait.Replace('_', ' ');
        bool isWide = dots.Min(dot => dot.X) is > 0 and var least && dots.Max(dot => dot.X) > 30 * least;
        string caption = $"Where {method} fails: its errors against {label}.";
        if (family.Family.IsScheduled)
        {
            // A steady state just below full load errs a hundredfold, which would flatten all else on a linear axis.
            Dot[] sizes = [.. dots.Select(dot => dot with { Y = Math.Max(Floor, Math.Abs(dot.Y)) })];
            var logarithmic = new Chart(
                new(label, isWide),
                new("size of the error", IsLog: true, IsPercent: true),
                [curve with { Dots = sizes }]
            );
            return Finish(name, $"{caption} Errors below 0.01% are drawn at 0.01%.", logarithmic);
        }

        var chart = new Chart(new(label, isWide), new("relative error", IsPercent: true), [curve])
        {
            Levels = [(0, "")],
        };
        return Finish(name, caption, chart);
    }

    private Dot[] Dots(string method, string trait) =>
        [
            .. from score in family.Measured(Measure, method)
            from point in family.Cases[score.Case]
            let x = point.Number(trait)
            where x is not null
            select new Dot(x.Value, score.Error) { Note = family.NoteOf(score) },
        ];

    private Figure Finish(string name, string caption, Chart chart) => Finish(name, caption, Plotter.Draw(chart));

    private Figure Finish(string name, string caption, XElement svg)
    {
        string measure = string.Concat(
            Measure.Replace(' ', '-').Where(letter => char.IsAsciiLetter(letter) || letter == '-')
        );
        return new Figure(
            family.Family.Name,
            $"{family.Family.Name}-{measure}-{name}.svg",
            caption,
            Svg.Titled(svg, caption)
        );
    }
}

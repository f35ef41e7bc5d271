using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>What a figure shows.</summary>
internal enum FigureKind
{
    /// <summary>The methods and the reference against a parameter.</summary>
    Values,

    /// <summary>Relative errors against a parameter.</summary>
    Errors,

    /// <summary>One method's relative error over two parameters.</summary>
    HeatMap,

    /// <summary>The share of cases within each error.</summary>
    Distribution,

    /// <summary>A fit's points and curve.</summary>
    Fit,
}

/// <summary>
/// A figure that an experiment declares. It is kept as text, since the report is built from tables alone.
/// </summary>
internal sealed record FigureSpec(string Name, FigureKind Kind)
{
    public const string ReferenceName = "reference";

    public static readonly string[] Header =
    [
        "experiment",
        "figure",
        "kind",
        "title",
        "x",
        "y",
        "series",
        "methods",
        "metric",
        "station",
        "class",
        "state",
        "where",
        "bound",
        "log_x",
        "log_y",
        "x_label",
        "y_label",
        "fit",
    ];

    public string Title { get; init; } = "";

    /// <summary>Arithmetic over the parameters.</summary>
    public string X { get; init; } = "";

    /// <summary>
    /// Arithmetic over the parameters, the methods' values and the reference; a heat map's second parameter.
    /// </summary>
    public string Y { get; init; } = "";

    /// <summary>The parameter that has a curve for each of its values.</summary>
    public string Series { get; init; } = "";

    /// <summary>The methods to draw, and <see cref="ReferenceName"/>; all if empty.</summary>
    public IReadOnlyList<string> Methods { get; init; } = [];

    public MeasureFilter Measure { get; init; } = MeasureFilter.Any;

    /// <summary>A <see cref="CaseFilter"/> as YAML.</summary>
    public string Where { get; init; } = "";

    public double? Bound { get; init; }

    public bool LogX { get; init; }

    public bool LogY { get; init; }

    public string XLabel { get; init; } = "";

    public string YLabel { get; init; } = "";

    public string Fit { get; init; } = "";

    /// <summary>The name by which arithmetic refers to a method.</summary>
    public static string Identifier(string method) => method.Replace('-', '_').Replace(' ', '_');

    public static FigureSpec FromCells(Func<string, string> cell)
    {
        string? Given(string column) => cell(column) is { Length: > 0 } text ? text : null;
        double? Number(string column) => Expression.IsNumber(cell(column), out double value) ? value : null;
        return new(cell("figure"), Keyword.Parse<FigureKind>(cell("kind")) ?? FigureKind.Values)
        {
            Title = cell("title"),
            X = cell("x"),
            Y = cell("y"),
            Series = cell("series"),
            Methods = cell("methods").Split('|', StringSplitOptions.RemoveEmptyEntries),
            Measure = new(
                MetricName.Read(cell("metric"), out _),
                Given("station"),
                Given("class"),
                (int?)Number("state")
            ),
            Where = cell("where"),
            Bound = Number("bound"),
            LogX = cell("log_x") == "true",
            LogY = cell("log_y") == "true",
            XLabel = cell("x_label"),
            YLabel = cell("y_label"),
            Fit = cell("fit"),
        };
    }

    public object?[] ToCells(string experiment) =>
        [
            experiment,
            Name,
            Keyword.Of(Kind),
            Title,
            X,
            Y,
            Series,
            string.Join('|', Methods),
            Measure.MetricName?.ToString(),
            Measure.Station,
            Measure.Class,
            Measure.State,
            Where,
            Bound,
            LogX ? "true" : null,
            LogY ? "true" : null,
            XLabel,
            YLabel,
            Fit,
        ];
}

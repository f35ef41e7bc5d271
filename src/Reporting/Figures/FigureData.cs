using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>The rows, methods and axes that a figure's declaration picks from an experiment.</summary>
internal sealed class FigureData
{
    private const string Source = "figures.csv";

    private readonly Formula? xFormula;

    public FigureData(StoredExperiment experiment, FigureSpec spec, MethodStyles styles)
    {
        Styles = styles;
        Experiment = experiment;
        Spec = spec;
        var scope = new Scope(new Faults());
        var names = new Names(experiment.Parameters);
        Rows = ChooseRows(names, scope);
        Methods = spec.Methods.Count > 0 ? [.. spec.Methods] : [FigureSpec.ReferenceName, .. MethodsOfRows()];
        IsByPeriod = spec.X == ErrorTable.PeriodColumn && !experiment.Parameters.Contains(spec.X);
        IsOverTime = IsByPeriod && experiment.Periods.Count > 0;
        Categories = names.Find(spec.X) is string parameter ? CategoriesOf(parameter) : null;
        if (spec.X.Length > 0 && Categories is null)
            xFormula = Formula.Read(
                new Scalar(Source, 0, "x", spec.X),
                new Names([.. names.All, ErrorTable.PeriodColumn]),
                scope
            );
    }

    public StoredExperiment Experiment { get; }

    public FigureSpec Spec { get; }

    /// <summary>The rows to draw, all of one metric.</summary>
    public ErrorRow[] Rows { get; }

    public MethodStyles Styles { get; }

    /// <summary>Whether x is the period. A parameter that is called <c>period</c> hides the measure's.</summary>
    public bool IsByPeriod { get; }

    /// <summary>Whether the periods are drawn at their times, and not at their numbers.</summary>
    public bool IsOverTime { get; }

    /// <summary>The methods to draw, the reference among them.</summary>
    public string[] Methods { get; }

    /// <summary>The values along the x axis, if they are not all numbers.</summary>
    public List<string>? Categories { get; }

    /// <summary>What the rows measure, in words.</summary>
    public string Subject
    {
        get
        {
            if (Rows is not [{ Measure: var first }, ..])
                return "";
            Model.Measure Shared(Model.Measure measure) => IsByPeriod ? measure with { Period = null } : measure;
            bool isOne = Rows.All(row => Shared(row.Measure) == Shared(first));
            return isOne ? Wording.Of(Shared(first)) : Wording.Of(first.MetricName);
        }
    }

    /// <summary>The method of a heat map: unless one is named, the first that has an error to show.</summary>
    public string? MappedMethod =>
        Methods.FirstOrDefault(method => Rows.Any(row => row.Method == method && IsWorthMapping(row)));

    public ChartAxis XAxis => new(XLabel(IsOverTime ? "time" : Spec.X), Spec.LogX) { Categories = Categories };

    public string XLabel(string usual) => Spec.XLabel.Length > 0 ? Spec.XLabel : usual;

    public ChartAxis YAxis(string usual) => new(Spec.YLabel.Length > 0 ? Spec.YLabel : usual, Spec.LogY);

    /// <summary>
    /// A row's dot. A figure of a whole period spans it, and one of its last moment stands at its end.
    /// </summary>
    public Dot DotOf(ErrorRow row, double y, double halfWidth)
    {
        if (!IsOverTime)
            return new Dot(X(row), y, halfWidth);
        if (!Experiment.Periods.TryGetValue((row.Case, row.Measure.Period ?? 0), out var times))
            return new Dot(double.NaN, y);
        return row.Measure.Metric == Model.Metric.FinalPopulation
            ? new Dot(times.End, y, halfWidth)
            : new Dot((times.Start + times.End) / 2, y, halfWidth) { Span = times.End - times.Start };
    }

    /// <summary>The formula for y, over the parameters, the reference and the methods; null if it is faulty.</summary>
    public Formula? ReadYFormula()
    {
        var methods = Experiment.Methods.Select(FigureSpec.Identifier);
        var names = new Names([.. Experiment.Parameters, FigureSpec.ReferenceName, .. methods]);
        return Formula.Read(new Scalar(Source, 0, "y", Spec.Y), names, new Scope(new Faults()));
    }

    private double X(ErrorRow row) =>
        Categories?.IndexOf(row.Parameters.GetValueOrDefault(Spec.X, ""))
        ?? xFormula?.Evaluate(row.NumberOf)
        ?? double.NaN;

    private ErrorRow[] ChooseRows(Names names, Scope scope)
    {
        var where = CaseFilter.All;
        if (Spec.Where.Length > 0)
            where = CaseFilter.Read(YamlDocument.Parse(Spec.Where, Source, scope.Faults), names, scope);
        bool IsChosen(ErrorRow row) => Spec.Measure.Accepts(row.Measure) && where.Accepts(row.Parameters);
        ErrorRow[] chosen = [.. Experiment.Rows.Where(IsChosen)];
        return [.. chosen.Where(row => row.Measure.MetricName == chosen[0].Measure.MetricName)];
    }

    private IEnumerable<string> MethodsOfRows() =>
        Rows.Select(row => row.Method).Distinct().Where(method => !IsTheReference(method));

    /// <summary>Where the simulation is the reference it is drawn as that, and not a second time.</summary>
    private bool IsTheReference(string method) =>
        method == Simulation.Simulator.Name && Rows.Any(row => row.Reference == method);

    private List<string>? CategoriesOf(string parameter) =>
        Rows.Any(row => double.IsNaN(CaseFilter.NumberOf(row.Parameters, parameter)))
            ? [.. Rows.Select(row => row.Parameters.GetValueOrDefault(parameter, "")).Distinct()]
            : null;

    private bool IsWorthMapping(ErrorRow row) =>
        Spec.Methods.Count > 0 || (row.Method != Simulation.Simulator.Name && Math.Abs(row.RelativeError) > 1e-8);
}

using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Prints a staffing plan: a row for each period, with what one level less would miss.</summary>
internal static class PlanView
{
    public static void Print(Terminal terminal, OutputFormat format, StaffingPlan plan, Measure[] named)
    {
        if (format == OutputFormat.Table)
            PrintTable(terminal, plan, named);
        else
            terminal.Output.Write(format == OutputFormat.Csv ? plan.ToCsv() : plan.ToJson());
        SizingView.PrintMessages(terminal, format, plan.Notes, plan.Warnings);
    }

    private static void PrintTable(Terminal terminal, StaffingPlan plan, Measure[] named)
    {
        var wanted = plan
            .Checks.Select(check => check.Figure.Measure)
            .Concat(SizingView.Further(terminal, plan.Network, named));
        Measure[] figures = [.. wanted.Select(figure => figure with { Period = null }).Distinct()];
        SizingView.PrintFinding(terminal, plan.Network, plan.Notes);
        if (plan.Solution is null)
            return;

        string[] labels = [.. plan.Periods[0].Labels.Select(label => label.Column)];
        var headings = figures.Select(figure => SweepFigures.Label(plan.Network, figure));
        var table = new TextTable(["period", .. labels, plan.Parameter, .. headings, "with less"], 1 + labels.Length);
        var idle = plan.Checks.Where(IsIdle).Select(check => check.Figure.Measure).ToHashSet();
        string? CellOf(Measure figure) => idle.Contains(figure) ? "(idle)" : SweepView.Cell(plan.Solution, figure);
        IEnumerable<string?> FiguresOf(int? period) =>
            figures.Select(figure => CellOf(figure with { Period = period }));
        foreach (var (index, period) in plan.Periods.Index())
        {
            table.Add([
                $"{index + 1}",
                .. period.Labels.Select(label => label.Text),
                Cells.Number(plan.Values[index]),
                .. FiguresOf(index + 1),
                Miss(plan.WithLess[index], index + 1, namesFigure: figures.Length > 1),
            ]);
        }

        table.Add(["(all)", .. labels.Select(_ => ""), "", .. FiguresOf(null), ""]);
        terminal.Say($"The whole schedule, by {SolutionView.Describe(plan.Solution)}:");
        table.Print(terminal);
    }

    private static bool IsIdle(TargetCheck check) =>
        check is { Verdict: TargetVerdict.Meets, Figure.Value: double.NaN };

    /// <summary>The figure that would miss its target, the period's own if there is one.</summary>
    private static string? Miss(SizingTrial? trial, int period, bool namesFigure)
    {
        if (trial is not { HasFigures: true })
            return trial is null ? null : SweepView.Answer(trial.Point);
        var miss = trial.Checks.MinBy(check => Math.Abs(period - check.Figure.Measure.Period ?? int.MaxValue))!;
        string place = miss.Figure.Measure.Period switch
        {
            null => " overall",
            int other => other == period ? "" : $" in period {other}",
        };
        string name = namesFigure ? $"{miss.Figure.Measure with { Period = null }} " : "";
        return $"{name}{SizingWording.Figure(miss)}{place}{(miss.Verdict == TargetVerdict.Unclear ? ", unclear" : "")}";
    }
}

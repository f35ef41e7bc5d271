using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Prints the value that a search found, beside the one that fails.</summary>
internal static class SizingView
{
    public static void Print(Terminal terminal, OutputFormat format, SizingResult found, Measure[] named)
    {
        if (format == OutputFormat.Table)
            PrintTable(terminal, found, named);
        else
            terminal.Output.Write(format == OutputFormat.Csv ? found.ToCsv() : found.ToJson());
        PrintMessages(terminal, format, found.Notes, found.Warnings);
    }

    public static void PrintFinding(Terminal terminal, Network network, IEnumerable<string> notes)
    {
        if (network.Name is string name)
            terminal.Say(name);
        foreach (string note in notes)
            terminal.Say(note);
        terminal.Say();
    }

    public static void PrintMessages(
        Terminal terminal,
        OutputFormat format,
        IEnumerable<string> notes,
        IEnumerable<string> warnings
    )
    {
        foreach (string note in notes.Where(_ => format == OutputFormat.Csv))
            terminal.Tell("note", note);
        foreach (string warning in warnings)
            terminal.Tell("warning", warning);
    }

    /// <summary>
    /// The figures that --metric names. The search is done by now, so a wrong name only gets a warning.
    /// </summary>
    public static Measure[] Further(Terminal terminal, Network network, Measure[] named)
    {
        List<Measure> figures = [];
        foreach (var name in named)
        {
            try
            {
                figures.AddRange(FigureName.In(network, name));
            }
            catch (SojournException unknown)
            {
                terminal.Tell("warning", $"--metric: {unknown.Message}");
            }
        }

        return [.. figures.Distinct()];
    }

    private static void PrintTable(Terminal terminal, SizingResult found, Measure[] named)
    {
        SizingTrial[] trials = [.. found.Deciding.OrderBy(trial => trial.Value)];
        var checks = trials.FirstOrDefault(trial => trial.HasFigures)?.Checks ?? [];
        var columns = checks.Select(ColumnOf).Distinct().ToArray();
        Measure[] further =
        [
            .. Further(terminal, found.Network, named).Except(checks.Select(check => check.Figure.Measure)),
        ];
        string Label(Measure measure) => SweepFigures.Label(found.Network, measure);
        string Heading((SizingTarget Target, Measure Figure, bool IsByPeriod) column) =>
            $"{(column.IsByPeriod ? "worst " : "")}{Label(column.Figure)} {column.Target.Condition}";

        string[] header = [found.Parameter, "verdict", "answer", .. columns.Select(Heading), .. further.Select(Label)];
        var table = new TextTable(header, 3);
        foreach (var trial in trials)
        {
            var byColumn = trial.Checks.ToLookup(ColumnOf);
            table.Add([
                Cells.Number(trial.Value),
                Keyword.Of(trial.Verdict),
                SweepView.Answer(trial.Point),
                .. columns.Select(column => Worst(byColumn[column])),
                .. further.Select(measure => SweepView.Cell(trial.Point.Solution, measure)),
            ]);
        }

        PrintFinding(terminal, found.Network, found.Notes);
        table.Print(terminal);
    }

    /// <summary>A target on every period has one column, for its worst.</summary>
    private static (SizingTarget Target, Measure Figure, bool IsByPeriod) ColumnOf(TargetCheck check)
    {
        var figure = check.Figure.Measure;
        return (
            check.Target,
            figure with
            {
                Period = check.Target.Figure.Period,
            },
            figure.Period != check.Target.Figure.Period
        );
    }

    private static string? Worst(IEnumerable<TargetCheck> checks)
    {
        var worst = checks.MinBy(check => double.IsNaN(check.Margin) ? double.PositiveInfinity : check.Margin);
        return worst is null ? null : SizingWording.Figure(worst);
    }
}

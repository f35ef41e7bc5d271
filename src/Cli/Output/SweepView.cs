using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Reporting;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Prints a sweep: a row for each point.</summary>
internal static class SweepView
{
    private const int MaxWarnings = 6;
    private const int DigitsOfApproximation = 4;

    public static void Print(
        Terminal terminal,
        OutputFormat format,
        SweepResult sweep,
        Measure[] named,
        AnswerOptions options
    )
    {
        if (format == OutputFormat.Table)
            PrintTable(terminal, sweep, named, options);
        else
            terminal.Output.Write(format == OutputFormat.Csv ? sweep.ToCsv() : sweep.ToJson());
        PrintWarnings(terminal, sweep);
        if (options.Method != Best.Method && HasKind(sweep, SolutionKind.Approximate))
            terminal.Tell("warning", "the approximations are unchecked; leave out --method to have them checked");
        if (!sweep.IsFinished)
            terminal.Tell("warning", $"stopped after {sweep.Points.Count} of {sweep.Planned} points, which are kept");
    }

    public static void PrintFiles(Terminal terminal, OutputFormat format, SweepFolder folder, SweepFiles files)
    {
        foreach (string kept in files.NotOurs)
            terminal.Tell("warning", $"{kept} was not drawn by a sweep, so it is kept and that figure is left out");
        if (format == OutputFormat.Table)
            terminal.Say($"The table is {folder.TablePath}, beside {files.Figures.Count} figures.");
    }

    /// <summary>A figure with no more digits than its kind of answer can bear.</summary>
    public static string? Cell(Solution? solution, Measure measure) =>
        solution?.Find(measure) switch
        {
            null => null,
            { } figure when solution.Kind == SolutionKind.Approximate => Digits.Significant(
                figure.Value,
                DigitsOfApproximation
            ),
            { } figure => Digits.WithInterval(figure.Value, figure.HalfWidth),
        };

    /// <summary>How a point was answered, or why it was not.</summary>
    public static string Answer(SweepPoint point) =>
        point.Solution is { Kind: not SolutionKind.Simulation } solution
            ? $"{solution.Method} ({point.Kind})"
            : point.Kind.Replace('_', ' ');

    private static void PrintTable(Terminal terminal, SweepResult sweep, Measure[] named, AnswerOptions options)
    {
        var shown = SweepFigures.Named(sweep, named) is { Length: > 0 } given ? given : SweepFigures.Usual(sweep);
        var labels = shown.Select(measure => SweepFigures.Label(sweep.Network, measure));
        var table = new TextTable([.. sweep.Parameters, "answer", .. labels], sweep.Parameters.Count + 1);
        foreach (var point in sweep.Points)
            table.Add([.. point.Values, Answer(point), .. shown.Select(measure => Cell(point.Solution, measure))]);

        if (sweep.Network.Name is string name)
            terminal.Say(name);
        table.Print(terminal);
        terminal.Say();
        if (options.Method == Best.Method && HasKind(sweep, SolutionKind.Approximate))
            terminal.Say(
                $"A simulation confirms each approximation within {BestWording.Tolerance}, but for any warning."
            );
        if (HasKind(sweep, SolutionKind.Simulation))
            terminal.Say(
                $"Intervals are 95%. The simulations share their random numbers (seed {options.Simulating.Seed})."
            );
        string parts = sweep.Network.Schedule is null ? "station and class" : "period, station and class";
        if (sweep.Solutions.Any())
            terminal.Say($"--format csv has every figure, by {parts}.");
    }

    private static bool HasKind(SweepResult sweep, SolutionKind kind) =>
        sweep.Solutions.Any(solution => solution.Kind == kind);

    /// <summary>A warning is given once for all the points that have it, and so is each kind of failure.</summary>
    private static void PrintWarnings(Terminal terminal, SweepResult sweep)
    {
        var failures = sweep.Points.Where(point => point.Failure is not null).GroupBy(point => point.Failure);
        foreach (var alike in failures)
            terminal.Tell("warning", $"{Where(sweep, [.. alike])}: {alike.First().Reason}");

        var warnings = sweep
            .Points.SelectMany(point => point.Solution?.Warnings ?? [], (point, text) => (point, text))
            .GroupBy(warning => warning.text, warning => warning.point)
            .ToArray();
        foreach (var alike in warnings.Take(MaxWarnings))
            terminal.Tell("warning", $"{Where(sweep, [.. alike])}: {alike.Key}");
        if (warnings.Length <= MaxWarnings)
            return;
        SweepPoint[] others = [.. warnings.Skip(MaxWarnings).SelectMany(alike => alike).Distinct()];
        terminal.Tell("warning", $"{Where(sweep, others)}: further warnings, which --format json lists");
    }

    private static string Where(SweepResult sweep, SweepPoint[] points) =>
        points.Length switch
        {
            1 => sweep.NameOf(points[0]),
            2 => $"{sweep.NameOf(points[0])} (and 1 more point)",
            _ => $"{sweep.NameOf(points[0])} (and {points.Length - 1} more points)",
        };
}

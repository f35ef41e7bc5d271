using System.CommandLine;
using Sojourn.Model;
using Sojourn.Reporting;
using Sojourn.Validation;

namespace Sojourn.Cli;

internal static class SweepCommand
{
    public static Command Create(Terminal terminal)
    {
        var options = new VaryingOptions(
            "A parameter and its values: agents=10..20, load=0.5,0.7 or load=0.5..0.9,steps=5; may be given twice"
        );
        var output = new Option<string>("--out")
        {
            Description = "A folder for the table as CSV, and for the figures",
            HelpName = "dir",
        };
        var command = options.CommandWith("sweep", "Solves a model over the values of one or two parameters", output);
        command.SetAction(parsed =>
        {
            var (model, named, answering) = options.Read(parsed, terminal);
            var varied = options.Variations(parsed);
            CheckNames(model, varied, named);
            var folder = parsed.GetValue(output) is string path ? new SweepFolder(path) : null;
            var sweep = terminal.WithProgress("sweeping", progress =>
                Sweep.Run(model, varied, answering with { Progress = progress })
            );
            var format = parsed.GetValue(options.Shared.Format);
            SweepView.Print(terminal, format, sweep, named, answering);
            if (folder is not null && sweep.Solutions.Any())
                SweepView.PrintFiles(terminal, format, folder, folder.Write(sweep, named));
            return StatusOf(sweep);
        });
        return command;
    }

    /// <summary>A misspelt station is better found before the work than after it.</summary>
    private static void CheckNames(ParametricModel model, Variation[] varied, Measure[] named)
    {
        var network = Sweep.FirstValid(model, varied);
        foreach (var name in named)
            FigureName.In(network, name);
    }

    private static int StatusOf(SweepResult sweep)
    {
        if (!sweep.IsFinished)
            return Tool.Interrupted;
        if (sweep.Solutions.Any())
            return Tool.Done;
        bool isMisuse = sweep.Points.All(point => point.Failure is PointFailure.Invalid or PointFailure.NotApplicable);
        return isMisuse ? Tool.BadInput : Tool.NoAnswer;
    }
}

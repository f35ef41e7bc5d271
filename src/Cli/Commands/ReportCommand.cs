using System.CommandLine;
using Sojourn.Reporting;

namespace Sojourn.Cli;

internal static class ReportCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("dir")
        {
            Description = "A folder that run, reproduce, stress or atlas has filled",
        };
        var command = new Command(
            "report",
            "Rebuilds report.html, the figures and the LaTeX and Markdown tables from the CSV files"
        )
        {
            folder,
        };
        command.SetAction(parsed => terminal.Say(Report.Write(parsed.GetRequiredValue(folder), terminal.Cancellation)));
        return command;
    }
}

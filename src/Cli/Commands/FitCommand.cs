using System.CommandLine;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Reporting;
using Sojourn.Validation;
using static Sojourn.Cli.TypedOption;

namespace Sojourn.Cli;

internal sealed class FitCommand
{
    private readonly Argument<string> file = new("file") { Description = "A CSV file" };

    private readonly Option<string> column = new("--column")
    {
        Description = "The heading of the durations or timestamps, or their column's number from 1",
        HelpName = "name",
        Required = true,
    };

    private readonly Option<LogKind?> kind = Word<LogKind>("--as", "What the column holds, where that does not show");

    private readonly Option<TimeUnit?> unit = Unit("--unit", "The unit of the results [default: seconds]");

    private readonly Option<TimeUnit?> inputUnit = Unit("--input-unit", "The unit of plain numbers in the column");

    private readonly Option<(DateOrder? Order, int? Year)?> dates = Parsed(
        "--dates",
        "How to read a date such as 03/04/2026, or the first year of dates that have none",
        "day-first|month-first|year-first|year",
        Dates
    );

    private readonly Option<ClockStyle?> clock = Parsed("--clock", "How to read a time such as 1:30", "h:m|m:s", Clock);

    private readonly Option<string> dateColumn = new("--date-column")
    {
        Description = "The heading of the dates, if the column has only times of day",
        HelpName = "name",
    };

    private readonly Option<bool> skipBad = new("--skip-bad")
    {
        Description = "Skips and names the cells that are unreadable or negative",
    };

    private readonly Option<double?> cycle = Length("--cycle", "Gives a schedule that repeats after this time");

    private readonly Option<double?> period = Length("--period", "Gives a schedule with periods of this length");

    private readonly Option<string> output = new("--out")
    {
        Description = "Writes the times, and any periods, as CSV files that a model can name",
        HelpName = "folder",
    };

    private readonly Option<string> report = new("--report")
    {
        Description = "Also writes a page, with the histogram, the quantile plot and the tail",
        HelpName = "file",
    };

    private readonly Option<OutputFormat> format = new Options().Format;

    public static Command Create(Terminal terminal) => new FitCommand().Build(terminal);

    private static string Hyphenated(string word) => word.Replace('_', '-');

    private static Option<T?> Word<T>(string name, string description)
        where T : struct, Enum
    {
        string[] words = [.. Keyword.All<T>().Select(Hyphenated)];
        T Parse(string typed) =>
            Keyword.Parse<T>(typed) ?? throw new FormatException($"one of {string.Join(", ", words)}");
        return Parsed(name, description, string.Join('|', words), Parse);
    }

    private static Option<TimeUnit?> Unit(string name, string description) =>
        Parsed(name, description, "unit", typed =>
            TimeUnits.Named(typed) ?? throw new FormatException($"one of {string.Join(", ", Keyword.All<TimeUnit>())}")
        );

    private static Option<double?> Length(string name, string description) =>
        Parsed(name, description, "time", typed =>
            Expression.IsNumber(typed, out double length) && length > 0
                ? length
                : throw new FormatException("a number above 0, in the unit of the results")
        );

    private static (DateOrder? Order, int? Year) Dates(string typed)
    {
        if (int.TryParse(typed, out int year) && year is >= 1_000 and < 9_000)
            return (null, year);
        const string Choices = "day-first, month-first, year-first or a year such as 2026";
        return (Keyword.Parse<DateOrder>(typed) ?? throw new FormatException(Choices), null);
    }

    private static ClockStyle Clock(string typed) =>
        typed.ToLowerInvariant() switch
        {
            "h:m" or "h:mm" or "hh:mm" => ClockStyle.HoursMinutes,
            "m:s" or "m:ss" or "mm:ss" => ClockStyle.MinutesSeconds,
            _ => throw new FormatException("h:m or m:s"),
        };

    private Command Build(Terminal terminal)
    {
        var command = new Command("fit", "Turns a column of measured times or timestamps into lines for a model")
        {
            file,
            column,
            kind,
            unit,
            inputUnit,
            dates,
            clock,
            dateColumn,
            skipBad,
            cycle,
            period,
            output,
            report,
            format,
        };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        var log = TimeLog.Read(parsed.GetRequiredValue(file), parsed.GetRequiredValue(column), Reading(parsed));
        var options = new FitOptions
        {
            Cycle = parsed.GetValue(cycle),
            Period = parsed.GetValue(period),
            Cancellation = terminal.Cancellation,
        };
        var result = TimeFitter.Fit(log, options);
        string? folder = parsed.GetValue(output);
        var written = folder is null ? [] : result.WriteTables(folder);
        FitView.Print(terminal, parsed.GetValue(format), result, folder);
        foreach (string path in written)
            terminal.Tell("note", $"wrote {path}");
        if (parsed.GetValue(report) is not string page)
            return;
        FitReport.Write(result, page, folder);
        terminal.Tell("note", $"wrote {page}");
    }

    private LogOptions Reading(ParseResult parsed) =>
        new()
        {
            Kind = parsed.GetValue(kind),
            Unit = parsed.GetValue(unit),
            InputUnit = parsed.GetValue(inputUnit),
            Dates = parsed.GetValue(dates)?.Order,
            Year = parsed.GetValue(dates)?.Year,
            Clock = parsed.GetValue(clock),
            DateColumn = parsed.GetValue(dateColumn),
            SkipBad = parsed.GetValue(skipBad),
        };
}

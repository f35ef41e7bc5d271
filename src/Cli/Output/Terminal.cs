using System.Text;
using Spectre.Console;

namespace Sojourn.Cli;

/// <summary>Where a command's results, messages and progress go.</summary>
internal sealed class Terminal(TextWriter output, TextWriter errors, bool showsProgress, CancellationToken cancellation)
{
    public TextWriter Output => output;

    public TextWriter Errors => errors;

    public CancellationToken Cancellation => cancellation;

    public static Terminal OfProcess(CancellationToken cancellation)
    {
        var utf8 = new UTF8Encoding(false);
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = utf8;
        return new(
            new StreamWriter(Console.OpenStandardOutput(), utf8) { NewLine = "\n" },
            new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true },
            !Console.IsErrorRedirected,
            cancellation
        );
    }

    /// <summary>Text in which a user's name cannot move the cursor, change colours or turn the line around.</summary>
    public static string Safe(string text) =>
        string.Concat(text.Select(letter => SteersTerminal(letter) ? $"\\u{(int)letter:x4}" : letter.ToString()));

    public void Say(string line = "") => output.WriteLine(Safe(line));

    /// <summary>Writes to standard error, with the kind of message in front of each line.</summary>
    public void Tell(string kind, string message)
    {
        Flush();
        foreach (string line in message.Split('\n'))
            errors.WriteLine($"{kind}: {Safe(line)}");
    }

    public void Flush()
    {
        try
        {
            output.Flush();
        }
        catch (IOException failure)
        {
            LostOutput = failure.Message;
        }
    }

    /// <summary>Why results could not be written to standard output, if so.</summary>
    public string? LostOutput { get; private set; }

    /// <summary>Does some work under a progress bar, if standard error is a terminal.</summary>
    public T WithProgress<T>(string label, Func<IProgress<double>?, T> work)
    {
        Flush();
        return showsProgress ? UnderBar(label, work) : work(null);
    }

    private static bool SteersTerminal(char letter) =>
        char.IsControl(letter) || letter is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    private static T UnderBar<T>(string label, Func<IProgress<double>?, T> work)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        ProgressColumn[] columns =
        [
            new TaskDescriptionColumn(),
            new ProgressBarColumn(),
            new PercentageColumn(),
            new ElapsedTimeColumn(),
        ];
        var progress = console.Progress().AutoClear(true).Columns(columns);
        return progress.Start(bars => work(bars.AddTask(Markup.Escape(Safe(label)), maxValue: 1)));
    }
}

using System.CommandLine;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>The sojourn command: it parses the arguments, and turns failures into messages and exit statuses.</summary>
internal static class Tool
{
    public const int Done = 0;
    public const int CheckFailed = 1;
    public const int BadInput = 2;
    public const int NoAnswer = 3;
    public const int Interrupted = 130;

    private const string Description =
        "Tells how wrong a queueing approximation is. "
        + "Exit status: 0 done, 1 a check failed, 2 bad input, 3 no trustworthy answer.";

    /// <summary>The words that start this same build of the tool.</summary>
    public static string[] OwnCommand =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "sojourn.dll")]
            : [Environment.ProcessPath!];

    public static RootCommand Commands(Terminal terminal) =>
        new(Description)
        {
            ReproduceCommand.Create(terminal),
            SolveCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            CompareCommand.Create(terminal),
            SweepCommand.Create(terminal),
            SizeCommand.Create(terminal),
            FitCommand.Create(terminal),
            MethodsCommand.Create(terminal),
            RunCommand.Create(terminal),
            MergeCommand.Create(terminal),
            CheckCommand.Create(terminal),
            StressCommand.Create(terminal),
            AtlasCommand.Create(terminal),
            ReportCommand.Create(terminal),
            ConvertCommand.Create(terminal),
            NewCommand.Create(terminal),
        };

    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            return Invoke(arguments.Length > 0 ? arguments : ["--help"], terminal);
        }
        catch (Exception failure)
        {
            var (status, message) = Explain(failure);
            terminal.Tell("error", message);
            return status;
        }
    }

    private static int Invoke(string[] arguments, Terminal terminal)
    {
        var root = Commands(terminal);
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
            throw new SojournException(Usage.Explain(parsed, root));
        var configuration = new InvocationConfiguration
        {
            Output = terminal.Output,
            Error = terminal.Errors,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        int status = parsed.Invoke(configuration);
        terminal.Flush();
        if (terminal.LostOutput is string why)
            throw new SojournException($"cannot write the results: {why}");
        return status;
    }

    private static (int Status, string Message) Explain(Exception failure)
    {
        const string OutOfMemory = "ran out of memory; lower --state-limit or --threads, or use a cheaper method";
        return failure switch
        {
            OperationCanceledException => (Interrupted, "stopped"),
            NoAnswerException => (NoAnswer, failure.Message),
            AccuracyException => (CheckFailed, failure.Message),
            SojournException or IOException or UnauthorizedAccessException => (BadInput, failure.Message),
            OutOfMemoryException => (NoAnswer, OutOfMemory),
            _ => (NoAnswer, $"a fault in Sojourn itself; please report it with your input:\n{failure}"),
        };
    }
}

using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Sojourn.Validation;

/// <summary>Runs a program, without a shell, that should answer each line with a line.</summary>
internal static class LineProcess
{
    private const int LongestLine = 16 << 20;
    private const int ErrorTextKept = 300;
    private const int InterruptedStatus = 130;
    private const int TerminatedStatus = 143;
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    /// <summary>The answers, and what went wrong if there is not exactly one for each request.</summary>
    public static (List<string> Lines, string? Failure) Exchange(
        IReadOnlyList<string> words,
        string folder,
        IReadOnlyList<string> requests,
        TimeSpan timeLimit,
        CancellationToken cancellation
    )
    {
        using var process = new Process { StartInfo = StartInfo(words, folder) };
        try
        {
            process.Start();
        }
        catch (Win32Exception failure)
        {
            return ([], $"{words[0]} cannot be started: {new Win32Exception(failure.NativeErrorCode).Message}");
        }

        try
        {
            return Converse(process, requests, timeLimit, cancellation);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }

    private static (List<string> Lines, string? Failure) Converse(
        Process process,
        IReadOnlyList<string> requests,
        TimeSpan timeLimit,
        CancellationToken cancellation
    )
    {
        var arriving = new BlockingCollection<string>(requests.Count + 2);
        string lastError = "";
        void KeepError(string line) => lastError = line[..Math.Min(line.Length, ErrorTextKept)];
        Background(() => Feed(process.StandardInput, requests));
        Background(() => Drain(process.StandardOutput, requests.Count + 1, arriving.Add), arriving.CompleteAdding);
        var errorReader = Background(() => Drain(process.StandardError, long.MaxValue, KeepError));

        var lines = Collect(arriving, requests.Count, timeLimit, cancellation);
        int? status = arriving.IsCompleted && process.WaitForExit(Grace) ? process.ExitCode : null;

        // Ctrl-C reaches the program too, and its death must not be stored as a failure of the case.
        if (status is InterruptedStatus or TerminatedStatus)
            cancellation.WaitHandle.WaitOne(Grace);
        cancellation.ThrowIfCancellationRequested();

        bool crashed = status is not (null or 0);
        if (!crashed && lines.Count == requests.Count)
            return (lines, null);
        if (!crashed && lines.Count > requests.Count)
            return (lines, "it wrote more lines than it was given cases; other output belongs on standard error");
        if (!arriving.IsCompleted)
            return (lines, DescribeTimeout(timeLimit));
        errorReader.Join(Grace);
        return (lines, DescribeEnd(status, answeredAll: lines.Count >= requests.Count, lastError));
    }

    /// <summary>Waits for each answer, and then briefly for a line too many.</summary>
    private static List<string> Collect(
        BlockingCollection<string> arriving,
        int expected,
        TimeSpan timeLimit,
        CancellationToken cancellation
    )
    {
        List<string> lines = [];
        while (lines.Count <= expected)
        {
            var wait = lines.Count < expected ? timeLimit : Grace;
            if (!arriving.TryTake(out string? line, (int)wait.TotalMilliseconds, cancellation))
                break;
            lines.Add(line);
        }

        return lines;
    }

    private static string DescribeTimeout(TimeSpan timeLimit) =>
        FormattableString.Invariant($"it gave no answer within its time limit of {timeLimit.TotalSeconds} s");

    private static string DescribeEnd(int? status, bool answeredAll, string lastError)
    {
        string end = status is null ? "closed its output" : $"ended with status {status}";
        string missing = answeredAll ? "" : " and no answer";
        string cause = lastError.Length > 0 ? $": {lastError}" : "";
        return $"it {end}{missing}{cause}";
    }

    private static ProcessStartInfo StartInfo(IReadOnlyList<string> words, string folder)
    {
        var utf8 = new UTF8Encoding(false);
        bool isPath = words[0].AsSpan().ContainsAny('/', '\\');
        string program = isPath ? Path.GetFullPath(words[0], folder) : words[0];
        return new(program, words.Skip(1))
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = utf8,
            StandardOutputEncoding = utf8,
            StandardErrorEncoding = utf8,
        };
    }

    private static Thread Background(Action work, Action? atEnd = null)
    {
        var thread = new Thread(() =>
        {
            try
            {
                work();
            }
            catch (Exception closed) when (closed is IOException or InvalidOperationException)
            {
                // The program has gone; its missing answers report that.
            }

            atEnd?.Invoke();
        });
        thread.IsBackground = true;
        thread.Start();
        return thread;
    }

    private static void Feed(StreamWriter input, IReadOnlyList<string> requests)
    {
        using (input)
        {
            foreach (string request in requests)
                input.Write(request);
        }
    }

    /// <summary>
    /// Passes on the lines that are not blank. An endless line is cut, so that it cannot fill the memory.
    /// </summary>
    private static void Drain(StreamReader output, long maxLines, Action<string> take)
    {
        var line = new StringBuilder();
        bool ended = false;
        while (!ended && maxLines > 0)
        {
            ended = !ReadLine(output, line);
            if (line.ToString().Trim() is { Length: > 0 } text)
            {
                take(text);
                maxLines--;
            }
        }
    }

    /// <summary>Puts the next line in the buffer; false if the output ends with it.</summary>
    private static bool ReadLine(StreamReader output, StringBuilder line)
    {
        line.Clear();
        while (line.Length < LongestLine)
        {
            int letter = output.Read();
            if (letter < 0)
                return false;
            if (letter == '\n')
                break;
            line.Append((char)letter);
        }

        return true;
    }
}

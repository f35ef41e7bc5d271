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
        using var process = new Process { StartInfo = Describe(words, folder) };
        try
        {
            process.Start();
        }
        catch (Win32Exception failure)
        {
            return ([], $"{words[0]} cannot be started: {new Win32Exception(failure.NativeErrorCode).Message}");
        }

        var arriving = new BlockingCollection<string>(requests.Count + 2);
        string lastError = "";
        Background(() => Feed(process.StandardInput, requests), null);
        Background(() => Drain(process.StandardOutput, requests.Count + 1, arriving.Add), arriving.CompleteAdding);
        var errors = Background(
            () =>
                Drain(process.StandardError, long.MaxValue, line =>
                    lastError = line[..Math.Min(line.Length, ErrorTextKept)]
                ),
            null
        );
        try
        {
            List<string> lines = [];
            while (
                lines.Count <= requests.Count
                && arriving.TryTake(
                    out string? line,
                    (int)(lines.Count < requests.Count ? timeLimit : Grace).TotalMilliseconds,
                    cancellation
                )
            )
                lines.Add(line);

            // Ctrl-C reaches the program too, and its death must not be stored as a failure of the case.
            bool exited = arriving.IsCompleted && process.WaitForExit(Grace);
            if (exited && process.ExitCode != 0)
                cancellation.WaitHandle.WaitOne(process.ExitCode is 130 or 143 ? Grace : TimeSpan.Zero);
            cancellation.ThrowIfCancellationRequested();
            if (lines.Count >= requests.Count && !(exited && process.ExitCode != 0))
                return (
                    lines,
                    lines.Count == requests.Count
                        ? null
                        : "it wrote more lines than it was given cases; other output belongs on standard error"
                );
            if (!arriving.IsCompleted)
                return (
                    lines,
                    FormattableString.Invariant(
                        $"it gave no answer within its time limit of {timeLimit.TotalSeconds} s"
                    )
                );
            errors.Join(Grace);
            return (
                lines,
                $"it {(exited ? $"ended with status {process.ExitCode}" : "closed its output")}{(lines.Count < requests.Count ? " and no answer" : "")}{(lastError.Length > 0 ? ": " + lastError : "")}"
            );
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }

    private static ProcessStartInfo Describe(IReadOnlyList<string> words, string folder)
    {
        var utf8 = new UTF8Encoding(false);
        return new(
            words[0].AsSpan().ContainsAny('/', '\\') ? Path.GetFullPath(words[0], folder) : words[0],
            words.Skip(1)
        )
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

    private static Thread Background(Action work, Action? atEnd)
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

    /// <summary>Passes on the lines that are not blank. An endless line is cut, so that it cannot fill the memory.</summary>
    private static void Drain(StreamReader output, long maxLines, Action<string> take)
    {
        var line = new StringBuilder();
        for (int letter = 0; letter >= 0 && maxLines > 0; )
        {
            if ((letter = output.Read()) is >= 0 and not '\n' && line.Append((char)letter).Length < LongestLine)
                continue;
            if (line.ToString().Trim() is { Length: > 0 } text)
            {
                take(text);
                maxLines--;
            }

            line.Clear();
        }
    }
}

using System.Security.Cryptography;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A method in any language: a program that reads a JSON line for each case and answers with one.</summary>
internal sealed class CommandCandidate(string name, IReadOnlyList<string> words, string folder, TimeSpan timeLimit)
    : Candidate(name)
{
    private const long LargestFingerprinted = 64 << 20;

    public string CommandLine => string.Join(' ', words);

    /// <summary>The contents of each file that the command names, such as its script.</summary>
    public override string Fingerprint => string.Join(' ', NamedFiles.Select(Digest));

    private IEnumerable<FileInfo> NamedFiles =>
        words
            .Select(word => new FileInfo(Path.Combine(folder, word)))
            .Where(file => file is { Exists: true, Length: > 0 and <= LargestFingerprinted });

    /// <summary>
    /// One process is given all of the cases. Where it stops early, the first case without an answer is tried alone, so
    /// that a failure is blamed on the right one even if the program held its output back.
    /// </summary>
    public override Outcome[] Solve(IReadOnlyList<Trial> trials)
    {
        List<Outcome> outcomes = [];
        while (outcomes.Count < trials.Count)
        {
            Trial[] left = [.. trials.Skip(outcomes.Count)];
            var (answered, failure) = Ask(left);
            outcomes.AddRange(answered);
            if (failure is not null)
                outcomes.Add(left.Length == 1 ? Outcome.Failed(failure) : Solve(left[answered.Count]));
        }

        return [.. outcomes];
    }

    public SojournException NotAllowed() =>
        new($"method {Name} would run the command '{CommandLine}'; pass --allow-commands if you trust it");

    protected override Outcome Solve(Trial trial) => Solve([trial])[0];

    private static string Digest(FileInfo file) =>
        Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file.FullName)));

    private (List<Outcome> Answered, string? Failure) Ask(Trial[] trials)
    {
        string[] requests = [.. trials.Select(trial => CommandProtocol.Request(trial, this))];
        var cancellation = trials[0].SolveOptions.Cancellation;
        var (lines, failure) = LineProcess.Exchange(words, folder, requests, timeLimit, cancellation);
        List<Outcome> answered = [];
        foreach (var (line, trial) in lines.Zip(trials))
        {
            try
            {
                answered.Add(CommandProtocol.Answer(line, trial, this));
            }
            catch (FormatException unreadable)
            {
                return ([], unreadable.Message);
            }
        }

        if (failure is null)
            return (answered, null);

        // Answers that do not name their cases may be out of step if one is missing or there is one too many.
        bool inStep = lines.All(CommandProtocol.NamesItsCase);
        bool stoppedEarly = answered.Count < trials.Length;
        return (inStep && stoppedEarly ? answered : [], failure);
    }
}

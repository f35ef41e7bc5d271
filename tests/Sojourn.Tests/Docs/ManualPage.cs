using System.Text.RegularExpressions;

namespace Sojourn.Tests;

/// <summary>A Markdown page of the manual, with its fenced blocks.</summary>
internal sealed partial class ManualPage(string name)
{
    public static IEnumerable<string> Names =>
        Directory
            .EnumerateFiles(Path.Combine(Sandbox.Repository, "docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Append("README.md")
            .Order(StringComparer.Ordinal);

    public string Text { get; } = File.ReadAllText(Path.Combine(Sandbox.Repository, name)).ReplaceLineEndings("\n");

    /// <summary>
    /// Each block, with the file that it shows: named in a comment on its first line, or in code just before it.
    /// </summary>
    public IEnumerable<(string Language, string? File, string Body)> Blocks =>
        Fence()
            .Matches(Text)
            .Select(match =>
                (
                    match.Groups["language"].Value,
                    match.Groups["before"].Success ? match.Groups["before"].Value
                    : match.Groups["first"].Success ? match.Groups["first"].Value
                    : null,
                    match.Groups["body"].Value
                )
            );

    public IEnumerable<string> Links =>
        Link().Matches(Fence().Replace(Text, "")).Select(match => match.Groups[1].Value);

    public IEnumerable<string> Anchors =>
        Fence()
            .Replace(Text, "")
            .Split('\n')
            .Where(line => line.StartsWith('#'))
            .Select(line =>
                string.Concat(
                    line.TrimStart('#', ' ')
                        .ToLowerInvariant()
                        .Replace(' ', '-')
                        .Where(letter => char.IsLetterOrDigit(letter) || letter == '-')
                )
            );

    [GeneratedRegex(
        @"(`(?<before>\w+\.csv)`:\n\n)?^```(?<language>\w+)\n(?<body>(# (?<first>[\w-]+\.yaml)\n)?.*?)^```",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\(([^)]+)\)")]
    private static partial Regex Link();
}

using System.Diagnostics;
using System.Globalization;
using Sojourn.Analytic;
using Sojourn.Cli;
using Sojourn.Validation;

namespace Sojourn.Tests;

/// <summary>Holds the README and docs/ to what the product does.</summary>
public class ManualTests : Sandbox
{
    public static TheoryData<string> Pages => [.. ManualPage.Names];

    public static TheoryData<string> PagesWithCommands =>
        [.. ManualPage.Names.Where(name => new ManualPage(name).Blocks.Any(block => block.Language == "console"))];

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void A_pages_commands_print_what_it_shows(string name)
    {
        foreach (string example in Directory.EnumerateFiles(Example("")))
            Write($"examples/{Path.GetFileName(example)}", File.ReadAllText(example));
        foreach (var (language, file, body) in new ManualPage(name).Blocks)
        {
            if (file is not null)
                Write(file, body);
            if (language != "console")
                continue;
            foreach (string session in ("\n" + body).Split("\n$ sojourn ")[1..])
            {
                string[] lines = session.Split('\n');
                Replay(lines[0], lines[1..]);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void A_pages_links_lead_somewhere(string name) => Assert.All(new ManualPage(name).Links, link =>
        {
            string[] parts = link.Split('#');
            string target = parts[0].Length == 0 ? name : Path.Combine(Path.GetDirectoryName(name)!, parts[0]);
            Assert.True(Path.Exists(Path.Combine(Repository, target)), link);
            if (parts is [_, string anchor])
                Assert.Contains(anchor, new ManualPage(target).Anchors);
        });

    [Fact]
    public void The_librarys_examples_are_code_that_the_tests_run()
    {
        static string Trimmed(string code) =>
            string.Join(
                '\n',
                code.Split('\n')
                    .Select(line => line.Trim())
                    .Where(line => line.Length > 0 && !line.StartsWith("using ", StringComparison.Ordinal))
            );
        string compiled = Trimmed(
            File.ReadAllText(Example("own-method/Kingman.cs"))
                + File.ReadAllText(Example("own-method/FiniteRoom.cs"))
                + File.ReadAllText(Path.Combine(Repository, "tests/Sojourn.Tests/Docs/LibraryExampleTests.cs"))
        );
        string[] shown =
        [
            .. new ManualPage("docs/library.md")
                .Blocks.Where(block => block.Language == "csharp")
                .Select(block => Trimmed(block.Body)),
        ];
        Assert.NotEmpty(shown);
        Assert.All(shown, code => Assert.Contains(code, compiled, StringComparison.Ordinal));
    }

    [Fact]
    public void Every_page_is_in_the_index() =>
        Mentions(
            "docs/README.md",
            ManualPage.Names.Select(name => $"({Path.GetFileName(name)})").Except(["(README.md)"])
        );

    [Fact]
    public void Every_method_is_described() =>
        Mentions("docs/catalogue.md", Methods.All.Select(method => $"`{method.Name}`"));

    [Fact]
    public void Every_key_of_an_experiment_is_described() =>
        Mentions(
            "docs/experiments.md",
            ExperimentKeys.Top.Except(["version", "$schema"]).Concat(ExperimentKeys.Limit).Select(key => $"`{key}`")
        );

    [Fact]
    public void Every_command_and_option_is_described()
    {
        var commands = Tool.Commands(
            new Terminal(TextWriter.Null, TextWriter.Null, showsProgress: false, CancellationToken.None)
        ).Subcommands;
        Mentions(
            "docs/command-line.md",
            commands.SelectMany(command => command.Options.Select(option => option.Name).Append($"`{command.Name} "))
        );
    }

    private static void Mentions(string page, IEnumerable<string> names)
    {
        string text = new ManualPage(page).Text;
        Assert.DoesNotContain(names, name => !text.Contains(name, StringComparison.Ordinal));
    }

    /// <summary>A command's words as a shell parts them, where single quotes hold spaces.</summary>
    private static IEnumerable<string> Words(string command) =>
        command
            .Split('\'')
            .SelectMany(
                (part, place) => place % 2 == 1 ? [part] : part.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            );

    /// <summary>
    /// Runs a command as a process in the sandbox. Each line shown must be printed; "..." stands for any others.
    /// </summary>
    private void Replay(string command, string[] shown)
    {
        string[] parts = command.Split("  # exit status ");
        var start = new ProcessStartInfo(Dotnet, [typeof(Tool).Assembly.Location, .. Words(parts[0])])
        {
            WorkingDirectory = PathOf(""),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        string printed = process.StandardOutput.ReadToEnd() + "\n" + errors.Result;
        process.WaitForExit();

        Assert.True(
            process.ExitCode == (parts is [_, string status] ? int.Parse(status, CultureInfo.InvariantCulture) : 0),
            $"{command}: status {process.ExitCode}\n{printed}"
        );
        var missing = shown
            .Except(["...", ""])
            .Except(printed.Replace('\\', '/').Split('\n').Select(line => line.TrimEnd()));
        Assert.True(!missing.Any(), $"{command} did not print:\n{string.Join('\n', missing)}\nIt printed:\n{printed}");
    }
}

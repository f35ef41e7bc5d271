using System.CommandLine;
using Sojourn.Model;

namespace Sojourn.Cli;

/// <summary>Says what is wrong with a command line.</summary>
internal static class Usage
{
    public static string Explain(ParseResult parsed, RootCommand root)
    {
        var command = parsed.CommandResult.Command;
        if (command == root && parsed.UnmatchedTokens is [string word, ..])
        {
            string hint = Spelling.Hint(word, root.Subcommands.Select(known => known.Name));
            return $"unknown command '{word}'{hint}";
        }

        // What follows --sbatch is an option of another program.
        var tokens = parsed.Tokens.Select(token => token.Value).ToArray();
        var words = tokens.Where((_, place) => place == 0 || tokens[place - 1] != "--sbatch");
        if (words.FirstOrDefault(typed => IsUnknownOption(typed, command)) is string option)
            return UnknownOption(option, command);
        string errors = string.Join('\n', parsed.Errors.Select(error => error.Message.TrimEnd('.')).Distinct());
        string helpCommand = command == root ? "sojourn" : $"sojourn {command.Name}";
        return $"{errors}; see: {helpCommand} --help";
    }

    /// <summary>The values of an argument that takes many, which would otherwise swallow a misspelt option.</summary>
    public static string[] Values(this ParseResult parsed, Argument<string[]> argument)
    {
        string[] values = parsed.GetValue(argument) ?? [];
        var command = parsed.CommandResult.Command;
        return values.FirstOrDefault(typed => IsUnknownOption(typed, command)) is string option
            ? throw new SojournException(UnknownOption(option, command))
            : values;
    }

    private static bool IsUnknownOption(string typed, Command command) =>
        typed.StartsWith("--", StringComparison.Ordinal) && command.Options.All(option => option.Name != typed);

    private static string UnknownOption(string typed, Command command) =>
        $"unknown option '{typed}'{Spelling.Hint(typed, command.Options.Select(option => option.Name))}";
}

using System.CommandLine;

namespace Sojourn.Cli;

internal static class NewCommand
{
    public static Command Create(Terminal terminal)
    {
        var kind = new Argument<string>("what") { Description = "model, experiment, schemas, or the name of a paper" };
        var place = new Argument<string>("path")
        {
            Description = "Where to write it [default: by its name, in this folder]",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var output = new Option<string>("--out") { Description = "The same as path", HelpName = "path" };
        var command = new Command(
            "new",
            "Writes a commented starter, the JSON Schemas, or a copy of a paper's experiments"
        )
        {
            kind,
            place,
            output,
        };
        command.SetAction(parsed =>
        {
            string? where = parsed.GetValue(output) ?? parsed.GetValue(place);
            foreach (string path in Starters.Write(parsed.GetRequiredValue(kind), where))
                terminal.Say(path);
        });
        return command;
    }
}

using System.CommandLine;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Cli;

internal static class ConvertCommand
{
    public static Command Create(Terminal terminal)
    {
        var model = new Options().Model;
        var place = new Argument<string>("path")
        {
            Description = "The file to write; JSON if it ends in .json [default: standard output]",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var output = new Option<string>("--out") { Description = "The same as path", HelpName = "path" };
        var modelOnly = new Option<bool>("--model-only")
        {
            Description = "Writes the model even where the file has a what-if analysis",
        };
        var force = new Option<bool>("--force") { Description = "Replaces a file that is already there" };
        var command = new Command("convert", "Writes a JMT model as YAML, and its what-if analysis as an experiment")
        {
            model,
            place,
            output,
            modelOnly,
            force,
        };
        command.SetAction(parsed =>
        {
            var (network, imported) = ModelFile.Load(InputFiles.At(parsed.GetRequiredValue(model)), []);
            var tree = Conversion.Of(network, imported, parsed.GetValue(modelOnly));
            imported?.Notes.ForEach(note => terminal.Tell("note", note));
            if ((parsed.GetValue(output) ?? parsed.GetValue(place)) is not string path)
            {
                terminal.Output.Write(tree.ToYaml());
                return;
            }

            string text = path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? tree.ToJson() : tree.ToYaml();
            Write(path, text, parsed.GetValue(force));
            terminal.Say(
                tree["model"] is null
                    ? $"{path} is a model; try: sojourn solve {path}"
                    : $"{path} is an experiment; try: sojourn run {path} --out results"
            );
        });
        return command;
    }

    private static void Write(string path, string text, bool mayReplace)
    {
        string refusal = $"{path} is already there, and is left as it is; name another file";
        if (Directory.Exists(path))
            throw new SojournException(refusal);
        bool wouldLoseText = File.Exists(path) && new FileInfo(path).Length > 0;
        if (wouldLoseText && !mayReplace && File.ReadAllText(path) != text)
            throw new SojournException($"{refusal}, or add --force");
        AtomicFile.Write(path, text);
    }
}

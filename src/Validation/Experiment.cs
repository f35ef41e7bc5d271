using System.Text;
using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>An experiment file, or a folder of them that share one set of tables, read and checked.</summary>
public sealed class Experiment
{
    internal Experiment(string name, InputFiles files, IReadOnlyList<string> paths, LoadOptions options)
    {
        (Name, Files, Paths, LoadOptions) = (name, files, paths, options);
        var faults = new Faults();
        InputFile[] inputs = [.. paths.Select(path => new InputFile(files, path))];
        List<Definition> parts = [];
        foreach (var input in inputs)
        {
            if (faults.Try(() => DefinitionReader.Read(input, options)) is { } part)
                parts.Add(part);
        }

        Parts = parts;
        foreach (var namesakes in inputs.GroupBy(file => file.Stem).Where(same => same.Count() > 1))
        {
            var (first, last) = (namesakes.First(), namesakes.Last());
            faults.Add(new FileFault(last.Name, 0, "", $"has the same name as {first.Name}"));
        }

        faults.ThrowIfAny();
    }

    /// <summary>An experiment made from part of another.</summary>
    internal Experiment(Experiment origin, Definition part) =>
        (Name, Files, Paths, LoadOptions, Parts) = (part.Name, origin.Files, origin.Paths, origin.LoadOptions, [part]);

    /// <summary>The name of its file or folder.</summary>
    public string Name { get; }

    internal InputFiles Files { get; }

    internal IReadOnlyList<string> Paths { get; }

    internal LoadOptions LoadOptions { get; }

    internal IReadOnlyList<Definition> Parts { get; }

    /// <summary>Reads an experiment file, or every one in a folder.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="methods">
    /// Your own methods. The file may name them; those that it does not are measured after its own.
    /// </param>
    /// <exception cref="InvalidFileException">It is not valid; every fault is listed with its line.</exception>
    public static Experiment Load(string path, params IReadOnlyList<IMethod> methods) =>
        Load(path, new LoadOptions(methods, []));

    /// <summary>
    /// Reads an experiment from YAML or JSON text. Files that it names are looked for from the current folder.
    /// </summary>
    /// <exception cref="InvalidFileException">It is not valid.</exception>
    public static Experiment Parse(string text, params IReadOnlyList<IMethod> methods)
    {
        const string Name = "experiment";
        var files = InputFiles.OnDisk("");
        files.Add(Name, Encoding.UTF8.GetBytes(text));
        return new Experiment(Name, files, [Name], new LoadOptions(methods, []));
    }

    /// <summary>
    /// Solves every case with every method and the reference. A method that fails on a case gives a failed row.
    /// </summary>
    public ExperimentResult Run(RunOptions? options = null) => Runner.Run(this, options ?? new RunOptions());

    internal static Experiment Load(string path, LoadOptions options)
    {
        if (!Directory.Exists(path))
        {
            var file = InputFiles.At(path);
            return new Experiment(file.Stem, file.Files, [file.Path], options);
        }

        var names = Directory.EnumerateFiles(path).Select(file => Path.GetFileName(file));
        var experiments = names.Where(name => IsExperiment(InputFiles.At(Path.Combine(path, name))));
        string[] paths = [.. experiments.Order(StringComparer.Ordinal)];
        if (paths.Length == 0)
            throw new InvalidFileException(path, 0, "holds no experiment files");
        string folderName = new DirectoryInfo(Path.TrimEndingDirectorySeparator(path)).Name;
        return new Experiment(folderName, InputFiles.OnDisk(path), paths, options);
    }

    /// <summary>
    /// Whether a file in a folder is an experiment, and not a model or a table beside one. A broken one is, so that its
    /// fault shows.
    /// </summary>
    internal static bool IsExperiment(InputFile file)
    {
        string extension = Path.GetExtension(file.Path).ToLowerInvariant();
        if (extension is not (".yaml" or ".yml" or ".json"))
            return false;
        var root = new Faults().Try(() => YamlDocument.Read(file, new Faults())) as Mapping;
        return extension == ".json" ? root?.Find("measures") is not null : root?.Find("stations") is null;
    }
}

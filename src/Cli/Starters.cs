using Sojourn.Model;

namespace Sojourn.Cli;

/// <summary>Files for a user to start from.</summary>
internal static class Starters
{
    private static readonly string[] Schemas = ["model.schema.json", "experiment.schema.json"];

    /// <summary>Writes one kind of starter, and returns the paths. It replaces nothing.</summary>
    public static string[] Write(string typed, string? place)
    {
        string[] kinds = ["model", "experiment", "schemas", .. Papers.All];
        string kind = new Formats.Names(kinds).Find(typed)
            ?? throw new SojournException($"nothing to start from is called '{typed}'{Spelling.Hint(typed, kinds)}");
        var files = FilesOf(kind, place);
        if (files.FirstOrDefault(file => Path.Exists(file.Path)).Path is string taken)
            throw new SojournException($"{taken} is already there, and is left as it is; name another place");
        foreach (var (path, bytes) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using var file = new FileStream(path, FileMode.CreateNew);
            file.Write(bytes);
        }

        return [.. files.Select(file => file.Path)];
    }

    private static (string Path, byte[] Bytes)[] FilesOf(string kind, string? place)
    {
        if (kind is "model" or "experiment")
        {
            string name = kind + ".yaml";
            string path = place is null || Directory.Exists(place) ? Path.Combine(place ?? "", name) : place;
            return [(path, Papers.Embedded(name))];
        }

        string folder = place ?? kind;
        if (kind == "schemas")
            return [.. Schemas.Select(name => (Path.Combine(folder, name), Papers.Embedded(name)))];
        var ordered = Papers.Files(kind).OrderBy(file => file.Key, StringComparer.Ordinal);
        return [.. ordered.Select(file => (Path.Combine(folder, file.Key), file.Value))];
    }
}

using Sojourn.Model;

namespace Sojourn.Cli;

/// <summary>Files for a user to start from.</summary>
internal static class Starters
{
    private static readonly string[] Schemas = ["model.schema.json", "experiment.schema.json"];

    /// <summary>Writes one kind of starter, and returns the paths. It replaces nothing.</summary>
    public static string[] Write(string typed, string? place)
    {
        string[] kinds = ["model", "experiment", "schemas", .. Papers.Names];
        string kind = new Formats.Names(kinds).Find(typed)
            ?? throw new SojournException($"nothing to start from is called '{typed}'{Spelling.Hint(typed, kinds)}");
        (string Path, byte[] Bytes)[] files = kind switch
        {
            "model" or "experiment" =>
            [
                (
                    place is null || Directory.Exists(place) ? Path.Combine(place ?? "", kind + ".yaml") : place,
                    Papers.Embedded(kind + ".yaml")
                ),
            ],
            "schemas" => [.. Schemas.Select(name => (Path.Combine(place ?? kind, name), Papers.Embedded(name)))],
            _ =>
            [
                .. Papers
                    .Files(kind)
                    .OrderBy(file => file.Key, StringComparer.Ordinal)
                    .Select(file => (Path.Combine(place ?? kind, file.Key), file.Value)),
            ],
        };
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
}

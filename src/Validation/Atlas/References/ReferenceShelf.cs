using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The stored references, in a text file for each family.</summary>
/// <param name="folder">Where the files are; null for those inside the tool.</param>
internal sealed class ReferenceShelf(string? folder)
{
    private readonly Dictionary<AtlasFamily, SortedDictionary<int, CaseReference>> read = [];
    private readonly Lock gate = new();

    /// <summary>A file of src/Validation/Atlas/Stored; null if there is none.</summary>
    public static string? Embedded(string file)
    {
        using var stream = typeof(ReferenceShelf).Assembly.GetManifestResourceStream($"atlas/{file}");
        return stream is null ? null : new StreamReader(stream).ReadToEnd();
    }

    /// <summary>A case's reference; null if it has none, or one that was made for another network.</summary>
    public CaseReference? Find(AtlasCase point) =>
        Stored(point) is { } stored && stored.Digest == point.Digest && stored.Values.Count == point.Figures.Count
            ? stored
            : null;

    public bool IsStale(AtlasCase point) => Stored(point) is not null && Find(point) is null;

    /// <summary>Replaces the family's file in one step, so a run that is killed loses only the case in hand.</summary>
    public void Save(AtlasFamily family, CaseReference reference)
    {
        lock (gate)
        {
            // Another run may have added cases since the file was read.
            var references = read[family] = Read(family);
            references[reference.Number] = reference;
            string text = $"{CaseReference.Header}\n{string.Concat(references.Values.Select(line => $"{line}\n"))}";
            OutputException.Guard(folder!, () => AtomicFile.Write(Path.Combine(folder!, FileOf(family)), text));
        }
    }

    private static string FileOf(AtlasFamily family) => $"{family.Name}.txt";

    private CaseReference? Stored(AtlasCase point)
    {
        lock (gate)
        {
            if (!read.TryGetValue(point.Family, out var references))
                read[point.Family] = references = Read(point.Family);
            return references.GetValueOrDefault(point.Number);
        }
    }

    private SortedDictionary<int, CaseReference> Read(AtlasFamily family)
    {
        string path = Path.Combine(folder ?? "", FileOf(family));
        string? text =
            folder is null ? Embedded(path)
            : File.Exists(path) ? File.ReadAllText(path)
            : null;
        SortedDictionary<int, CaseReference> references = [];
        foreach (var (index, line) in (text ?? "").Split('\n', StringSplitOptions.TrimEntries).Index())
        {
            if (line is "" or ['#', ..])
                continue;
            var reference = CaseReference.Parse(line)
                ?? throw new SojournException(
                    $"{path}:{index + 1}: this is not a reference; delete the line to make it again"
                );
            references[reference.Number] = reference;
        }

        return references;
    }
}

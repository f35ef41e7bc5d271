using System.Collections.Concurrent;

namespace Sojourn.Formats;

/// <summary>
/// The files that a model or a study is read from, by their paths from one folder. Each is read once and kept, so that
/// a run sees one version of its inputs, and can digest them or carry them to another machine.
/// </summary>
internal sealed class InputFiles
{
    private readonly ConcurrentDictionary<string, byte[]> read = [];
    private readonly IReadOnlyDictionary<string, byte[]>? stored;

    private InputFiles(string folder, IReadOnlyDictionary<string, byte[]>? stored) =>
        (Folder, this.stored) = (folder, stored);

    /// <summary>The folder as messages should name it.</summary>
    public string Folder { get; }

    /// <summary>What has been read so far, in the order of the paths.</summary>
    public SortedDictionary<string, byte[]> Used => new(read, StringComparer.Ordinal);

    public static InputFiles OnDisk(string folder) => new(folder, null);

    public static InputFiles InMemory(string folder, IReadOnlyDictionary<string, byte[]> files) => new(folder, files);

    public static InputFile At(string path) => new(OnDisk(Path.GetDirectoryName(path) ?? ""), Path.GetFileName(path));

    /// <summary>Makes a file that is not on the disk.</summary>
    public void Add(string path, byte[] bytes) => read[path] = bytes;

    public byte[] Read(InputFile file, int maxBytes) => read.GetOrAdd(file.Path, _ => Fetch(file, maxBytes));

    private byte[] Fetch(InputFile file, int maxBytes)
    {
        if (stored is null)
            return FromDisk(file.Name, maxBytes);
        return stored.GetValueOrDefault(file.Path) ?? throw new InvalidFileException(file.Name, 0, "no such file");
    }

    private static byte[] FromDisk(string path, int maxBytes)
    {
        try
        {
            if (Directory.Exists(path))
                throw new InvalidFileException(path, 0, "is a folder, not a file");

            // A pipe or a device has no length, so the limit is applied while reading.
            using var source = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0);
            using var bytes = new MemoryStream();
            byte[] block = new byte[1 << 16];
            while (source.Read(block) is > 0 and int count)
            {
                if (bytes.Length + count > maxBytes)
                    throw new InvalidFileException(path, 0, $"is larger than the limit of {maxBytes >> 20} MB");
                bytes.Write(block, 0, count);
            }

            return bytes.ToArray();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            bool isMissing = failure is FileNotFoundException or DirectoryNotFoundException;
            throw new InvalidFileException(path, 0, isMissing ? "no such file" : $"cannot be read: {failure.Message}");
        }
    }
}

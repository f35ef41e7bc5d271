using System.Text;

namespace Sojourn.Formats;

/// <summary>Writes a file beside its place and moves it in when whole, so that no reader finds half of it.</summary>
internal sealed class AtomicFile : IDisposable
{
    private const string Suffix = ".partial";

    private readonly string path;
    private readonly string temporary;
    private readonly FileStream stream;

    public AtomicFile(string path)
    {
        this.path = path;
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        temporary = $"{path}.{Path.GetRandomFileName()}{Suffix}";
        stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Read, 0);
        Writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
    }

    public TextWriter Writer { get; }

    public static void Write(string path, string text)
    {
        using var file = new AtomicFile(path);
        file.Writer.Write(text);
        file.Commit();
    }

    /// <summary>Removes what killed writers left in a folder. The caller must be its only writer.</summary>
    public static void RemoveLeftovers(string folder)
    {
        foreach (string leftover in Directory.EnumerateFiles(folder, "*.????????.???" + Suffix))
            File.Delete(leftover);
    }

    /// <summary>Puts all of the text on the disk, which is where a full disk shows.</summary>
    public void Flush()
    {
        Writer.Flush();
        stream.Flush(flushToDisk: true);
    }

    public void Commit()
    {
        Flush();
        stream.Dispose();
        File.Move(temporary, path, overwrite: true);
    }

    public void Dispose()
    {
        stream.Dispose();
        File.Delete(temporary);
    }
}

namespace Sojourn.Formats;

/// <summary>One of some <see cref="InputFiles"/>.</summary>
internal sealed record InputFile(InputFiles Files, string Path)
{
    /// <summary>The path as messages should give it.</summary>
    public string Name => System.IO.Path.Combine(Files.Folder, Path);

    public string Stem => System.IO.Path.GetFileNameWithoutExtension(Path);

    public byte[] Bytes(int maxBytes) => Files.Read(this, maxBytes);

    public string Text(int maxBytes) => TextDecoding.Decode(Bytes(maxBytes), Name);

    /// <summary>The file that this one names by a path from its own folder, typed with either kind of slash.</summary>
    public InputFile Beside(string relative)
    {
        relative = relative.Replace('\\', '/');
        string folder = System.IO.Path.IsPathRooted(relative) ? "" : Path[..(Path.LastIndexOf('/') + 1)];
        return this with { Path = folder + relative };
    }
}

using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>A folder of results, with its store of finished work. One run at a time holds it.</summary>
internal sealed class OutputFolder(string path)
{
    private const string StoreName = ".sojourn";

    public string Root => path;

    public string Store => Path.Combine(path, StoreName);

    public string Solutions => Path.Combine(Store, "solutions");

    public static bool AreSame(string first, string second) => Path.GetRelativePath(first, second) == ".";

    /// <summary>Does some work while holding the folder's lock, which does not outlast the process.</summary>
    /// <exception cref="OutputException">The folder is in use, or cannot be written.</exception>
    public static T Use<T>(string path, Func<OutputFolder, T> work) =>
        OutputException.Guard(path, () => new OutputFolder(path).Hold(work));

    public string JournalPath(RunIdentity identity, Shard? shard)
    {
        string suffix = shard is { } part ? $"-{part.Index}-of-{part.Count}" : "";
        return Path.Combine(Store, $"cases-{identity.Digest[..32]}{suffix}.log");
    }

    /// <summary>
    /// A finished run's cases are in its tables. Those of runs never finished go too, but their simulations stay.
    /// </summary>
    public void RemoveJournals(string? except)
    {
        foreach (string journal in Directory.EnumerateFiles(Store, "cases-*.log").Where(journal => journal != except))
            File.Delete(journal);
        if (except is null)
            File.Delete(Path.Combine(path, ShardManifest.FileName));
    }

    private T Hold<T>(Func<OutputFolder, T> work)
    {
        Directory.CreateDirectory(Solutions);
        using var held = new FolderLock(Store, path);
        AtomicFile.RemoveLeftovers(path);
        AtomicFile.RemoveLeftovers(Solutions);
        var result = work(this);
        held.ThrowIfLost();
        return result;
    }
}

using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A folder of results, with its store of finished work. One run at a time holds it.</summary>
internal sealed class OutputFolder(string path)
{
    private const string StoreName = ".sojourn";

    public string Root => path;

    public string Store => Path.Combine(path, StoreName);

    public string Solutions => Path.Combine(Store, "solutions");

    /// <summary>Does some work while holding the folder's lock, which the system drops if the process is killed.</summary>
    /// <exception cref="OutputException">The folder is in use, or cannot be written.</exception>
    public static T Use<T>(string path, Func<OutputFolder, T> work) => OutputException.Guard(path, () =>
        {
            var folder = new OutputFolder(path);
            Directory.CreateDirectory(folder.Solutions);
            using var held = Lock(Path.Combine(folder.Store, "lock"), path);
            AtomicFile.RemoveLeftovers(path);
            AtomicFile.RemoveLeftovers(folder.Solutions);
            return work(folder);
        });

    public string JournalPath(RunIdentity identity, Shard? shard) =>
        Path.Combine(
            Store,
            $"cases-{identity.Digest[..32]}{(shard is { } part ? $"-{part.Index}-of-{part.Count}" : "")}.log"
        );

    /// <summary>A finished run's cases are in its tables. Those of runs never finished go too, but their simulations stay.</summary>
    public void RemoveJournals(string? except)
    {
        foreach (string journal in Directory.EnumerateFiles(Store, "cases-*.log").Where(journal => journal != except))
            File.Delete(journal);
        if (except is null)
            File.Delete(Path.Combine(path, ShardManifest.FileName));
    }

    public static FileStream Lock(string lockPath, string folder)
    {
        try
        {
            return new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(lockPath))
        {
            throw new OutputException($"another run is using {folder}; wait for it to end, or choose another folder");
        }
    }
}

/// <summary>Results cannot be written.</summary>
internal sealed class OutputException(string message) : SojournException(message)
{
    public static T Guard<T>(string place, Func<T> write)
    {
        try
        {
            return write();
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException || IsPastFileSizeLimit(failure))
        {
            throw new OutputException(
                $"cannot write to {place}: {failure.Message.TrimEnd('.')}. Finished work is kept, and the same command resumes"
            );
        }
    }

    /// <summary>.NET reports a write past a quota on file size as a bad argument.</summary>
    private static bool IsPastFileSizeLimit(Exception failure) =>
        failure is ArgumentOutOfRangeException && failure.Message.Contains("file length", StringComparison.Ordinal);
}

namespace Sojourn.Validation;

/// <summary>
/// Keeps a folder to one run. The system's lock on a file does nothing on some mounts, and on others holds only within
/// a host. So each run also leaves a claim, and goes ahead only if it then finds no other that is alive. Of two runs,
/// the later to claim sees the earlier; and no claim's name is used twice, so removing a dead one harms nobody.
/// </summary>
internal sealed class FolderLock : IDisposable
{
    /// <summary>A claim from another host is dead once it has not been renewed for this long.</summary>
    public static readonly TimeSpan Lease = TimeSpan.FromSeconds(30);

    private const string Extension = ".claim";
    private static readonly TimeSpan Renewal = TimeSpan.FromSeconds(2);

    private readonly string results;
    private readonly string claimPath;
    private readonly FileStream systemLock;
    private readonly FileStream? claim;
    private readonly Thread? renewer;
    private readonly ManualResetEventSlim released = new();

    /// <summary>Takes the lock, whose files are kept in <paramref name="place"/>, on a folder of results.</summary>
    /// <exception cref="OutputException">Another run holds it.</exception>
    public FolderLock(string place, string results)
    {
        this.results = results;
        claimPath = Path.Combine(place, $"{ProcessMark.Own}+{Guid.NewGuid():N}{Extension}");
        systemLock = LockFile(Path.Combine(place, "lock"));
        try
        {
            claim = new FileStream(claimPath, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, 0);
            renewer = new Thread(KeepRenewing) { IsBackground = true };
            renewer.Start();
            foreach (string other in Directory.GetFiles(place, "*" + Extension).Where(other => other != claimPath))
                RemoveIfDead(other);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>A run that is suspended for longer than the lease looks dead from another host.</summary>
    public void ThrowIfLost()
    {
        if (!File.Exists(claimPath))
            throw new OutputException($"another run took {results} while this one was suspended; run it again");
    }

    public void Dispose()
    {
        released.Set();
        renewer?.Join();
        released.Dispose();
        claim?.Dispose();
        systemLock.Dispose();
        if (File.Exists(claimPath))
            File.Delete(claimPath);
    }

    /// <summary>Opening the file makes a network mount ask its server, whose clock all claims share.</summary>
    private static DateTime? LastRenewed(string path)
    {
        try
        {
            using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            return File.GetLastWriteTimeUtc(file);
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    private FileStream LockFile(string path)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw InUse("");
        }
    }

    private OutputException InUse(string who) =>
        new($"another run{who} is using {results}; wait for it to end, or choose another folder");

    private void RemoveIfDead(string other)
    {
        var owner = ProcessMark.Parse(Path.GetFileName(other));
        if (owner?.IsRunning() ?? IsBeingRenewed(other))
            throw InUse(owner is null ? "" : $" (process {owner.Id} on {owner.Host})");
        File.Delete(other);
    }

    /// <summary>Watches a claim for the rest of its lease, so that a job requeued on another node carries on.</summary>
    private bool IsBeingRenewed(string other)
    {
        var step = TimeSpan.FromSeconds(0.1);
        if (LastRenewed(other) is not { } first)
            return false;
        var age = LastRenewed(claimPath) - first ?? TimeSpan.Zero;
        for (var silence = age > TimeSpan.Zero ? age : TimeSpan.Zero; silence < Lease; silence += step)
        {
            Thread.Sleep(step);
            var latest = LastRenewed(other);
            if (latest != first)
                return latest is not null;
        }

        return false;
    }

    private void KeepRenewing()
    {
        while (!released.Wait(Renewal))
        {
            try
            {
                claim!.Position = 0;
                claim.WriteByte((byte)'\n');
                claim.Flush(flushToDisk: true);
            }
            catch (Exception failure) when (OutputException.IsOfFileSystem(failure))
            {
                // The run's own writes report a disk that is full or gone.
            }
        }
    }
}

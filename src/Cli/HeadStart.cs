using System.Runtime;

namespace Sojourn.Cli;

/// <summary>
/// Has the runtime prepare, on a second core, the methods that <c>solve</c> is about to call. Their list is recorded
/// when the tool is packed.
/// </summary>
internal sealed class HeadStart : IDisposable
{
    private const string Profile = "solve.profile";

    /// <summary>The runtime rewrites the list that it reads, so each process works on a copy, kept here.</summary>
    private DirectoryInfo? folder;

    public HeadStart(string[] arguments)
    {
        string recorded = Path.Combine(AppContext.BaseDirectory, Profile);
        if (arguments is not ["solve", ..] || Environment.ProcessorCount == 1 || !File.Exists(recorded))
            return;
        try
        {
            folder = Directory.CreateTempSubdirectory("sojourn-");
            File.Copy(recorded, Path.Combine(folder.FullName, Profile));
            ProfileOptimization.SetProfileRoot(folder.FullName);
            ProfileOptimization.StartProfile(Profile);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Without a temporary folder the tool only starts more slowly.
        }
    }

    public void Dispose()
    {
        if (folder is null)
            return;
        try
        {
            ProfileOptimization.StartProfile(null);
            folder.Delete(recursive: true);
            folder = null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The answer has been given, and a leftover folder must not change the exit status.
        }
    }
}

using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Results cannot be written.</summary>
internal sealed class OutputException(string message) : SojournException(message)
{
    public static T Guard<T>(string place, Func<T> write)
    {
        try
        {
            return write();
        }
        catch (Exception failure) when (IsOfFileSystem(failure))
        {
            string cause = failure.Message.TrimEnd('.');
            throw new OutputException(
                $"cannot write to {place}: {cause}. Finished work is kept, and the same command resumes"
            );
        }
    }

    public static void Guard(string place, Action write)
    {
        Guard(place, () =>
        {
            write();
            return true;
        });
    }

    public static bool IsOfFileSystem(Exception failure) =>
        failure is IOException or UnauthorizedAccessException || IsPastFileSizeLimit(failure);

    /// <summary>.NET reports a write past a quota on file size as a bad argument.</summary>
    private static bool IsPastFileSizeLimit(Exception failure) =>
        failure is ArgumentOutOfRangeException && failure.Message.Contains("file length", StringComparison.Ordinal);
}

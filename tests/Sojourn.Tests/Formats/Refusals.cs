using Sojourn.Formats;

namespace Sojourn.Tests;

/// <summary>Assertions about files that cannot be read.</summary>
internal static class Refusals
{
    public static IReadOnlyList<FileFault> FaultsOf(Func<object> read) =>
        Assert.Throws<InvalidFileException>(read).Faults;

    public static void AssertRefused(string mention, Func<object> read) =>
        Assert.Contains(mention, Assert.Throws<InvalidFileException>(read).Message, StringComparison.Ordinal);
}

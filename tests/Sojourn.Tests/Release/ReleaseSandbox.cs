namespace Sojourn.Tests;

/// <summary>A temporary copy of the files that release 1.0.0 read and wrote.</summary>
public abstract class ReleaseSandbox : Sandbox
{
    protected ReleaseSandbox()
    {
        foreach (string file in Directory.EnumerateFiles(Original, "*", SearchOption.AllDirectories))
            Write(Path.GetRelativePath(Original, file), File.ReadAllBytes(file));
    }

    protected static string Original { get; } = Path.Combine(Repository, "tests", "release-1.0.0");

    /// <summary>
    /// Later releases may add rows and columns, but every stored row must be there with all its cells.
    /// </summary>
    protected static void AssertKeepsRows(string storedPath, string todaysPath)
    {
        Validation.StoredRow[] today = [.. Validation.StoredRow.Read(todaysPath)];
        foreach (var stored in Validation.StoredRow.Read(storedPath))
        {
            bool kept = today.Any(row => stored.Columns.All(column => SameCell(stored[column], row[column])));
            string cells = string.Join(',', stored.Columns.Select(column => stored[column]));
            Assert.True(kept, $"{Path.GetFileName(todaysPath)} has lost the row {cells}");
        }
    }

    /// <summary>What is computed again may differ in its last digits from machine to machine.</summary>
    private static bool SameCell(string stored, string today)
    {
        if (stored == today)
            return true;
        return Formats.Expression.IsNumber(stored, out double before)
            && Formats.Expression.IsNumber(today, out double now)
            && Math.Abs(now - before) <= (1e-6 * Math.Abs(before)) + 1e-12;
    }
}

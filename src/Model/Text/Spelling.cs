namespace Sojourn.Model;

/// <summary>Finds the name that a user probably meant.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;
    private const int MaxCompared = 2_000;

    /// <summary>The end of a message about an unknown name: the nearest known one, or else the choices.</summary>
    public static string Hint(string typed, IEnumerable<string> known)
    {
        string[] choices = [.. known.Take(MaxCompared)];
        return Nearest(typed, choices) is string nearest ? $"; did you mean '{nearest}'?"
            : choices.Length == 0 ? "; none is defined"
            : $"; expected {(choices.Length > 1 ? "one of " : "")}{string.Join(", ", choices.Take(24))}{(choices.Length > 24 ? ", ..." : "")}";
    }

    public static string? Nearest(string typed, IEnumerable<string> known) =>
        typed.Length > LongestCompared
            ? null
            : known
                .Where(name =>
                    name.Length <= LongestCompared
                    && Math.Abs(name.Length - typed.Length) <= Math.Max(1, Math.Max(typed.Length, name.Length) / 3)
                )
                .Select(name => (Name: name, Distance: Distance(typed.ToLowerInvariant(), name.ToLowerInvariant())))
                .Where(candidate =>
                    candidate.Distance <= Math.Max(1, Math.Max(typed.Length, candidate.Name.Length) / 3)
                )
                .OrderBy(candidate => candidate.Distance)
                .Select(candidate => candidate.Name)
                .FirstOrDefault();

    /// <summary>Edits from one word to the other, where swapping two neighbours counts as one.</summary>
    private static int Distance(string a, string b)
    {
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                            edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}

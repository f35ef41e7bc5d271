namespace Sojourn.Model;

/// <summary>Finds the name that a user probably meant.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;
    private const int MaxCompared = 2_000;
    private const int MaxListed = 24;

    /// <summary>The end of a message about an unknown name: the nearest known one, or else the choices.</summary>
    public static string Hint(string typed, IEnumerable<string> known)
    {
        string[] choices = [.. known.Take(MaxCompared)];
        if (Nearest(typed, choices) is string nearest)
            return $"; did you mean '{nearest}'?";
        string listed = string.Join(", ", choices.Take(MaxListed));
        return choices.Length switch
        {
            0 => "; none is defined",
            1 => $"; expected {listed}",
            <= MaxListed => $"; expected one of {listed}",
            _ => $"; expected one of {listed}, ...",
        };
    }

    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        if (typed.Length > LongestCompared)
            return null;
        int AllowedEdits(string name) => Math.Max(1, Math.Max(typed.Length, name.Length) / 3);
        return known
            .Where(name => name.Length <= LongestCompared && Math.Abs(name.Length - typed.Length) <= AllowedEdits(name))
            .Select(name => (Name: name, Edits: Distance(typed.ToLowerInvariant(), name.ToLowerInvariant())))
            .Where(candidate => candidate.Edits <= AllowedEdits(candidate.Name))
            .OrderBy(candidate => candidate.Edits)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    /// <summary>Edits from one word to the other, where swapping two neighbours counts as one.</summary>
    private static int Distance(string a, string b)
    {
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
            edits[i, 0] = i;
        for (int j = 0; j <= b.Length; j++)
            edits[0, j] = j;
        for (int i = 1; i <= a.Length; i++)
        {
            for (int j = 1; j <= b.Length; j++)
            {
                int byAddingOrDropping = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                int byReplacing = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(byAddingOrDropping, byReplacing);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[a.Length, b.Length];
    }
}

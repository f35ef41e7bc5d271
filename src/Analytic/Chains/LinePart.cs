namespace Sojourn.Analytic;

/// <summary>
/// A first-in, first-out line outside the stations, as one part of the state. The part holds the number of the line's
/// <see cref="Runs"/>, which are numbered as they are met.
/// </summary>
internal sealed class LinePart
{
    private const int Empty = 0;
    private const int NotKnown = -1;

    private readonly Interner lines = new();
    private readonly Dictionary<long, int> afterJoining = [];
    private readonly List<int> afterLeaving = [];

    public LinePart(int part)
    {
        Part = part;
        NumberOf([]);
    }

    public int Part { get; }

    /// <summary>How many different lines have been met.</summary>
    public int Count => lines.Count;

    public int[] this[int line] => lines[line];

    public bool HasCustomers(int[] state) => state[Part] != Empty;

    public int Length(int[] state) => Runs.Length(lines[state[Part]]);

    /// <summary>Changes a state by putting a customer at the back.</summary>
    public void Join(int[] state, int label)
    {
        int before = state[Part];
        long key = KeyOf(before, label);
        if (!afterJoining.TryGetValue(key, out int after))
        {
            int[] line = lines[before];
            after = NumberOf(Runs.Insert(line, Runs.Count(line), label));
            afterJoining[key] = after;
        }

        state[Part] = after;
    }

    /// <summary>Changes a state by taking the customer at the front, and gives its label.</summary>
    public int TakeFirst(int[] state)
    {
        int before = state[Part];
        int[] line = lines[before];
        if (afterLeaving[before] == NotKnown)
            afterLeaving[before] = NumberOf(Runs.Remove(line, 0));
        state[Part] = afterLeaving[before];
        return Runs.Label(line, 0);
    }

    /// <summary>A long's hash is the exclusive or of its halves, so the lower half is spread out.</summary>
    private static long KeyOf(int line, int label) => ((long)label << 32) + (line * 31L) + label;

    private int NumberOf(int[] line)
    {
        int number = lines.NumberOf(line);
        if (number == afterLeaving.Count)
            afterLeaving.Add(NotKnown);
        return number;
    }
}

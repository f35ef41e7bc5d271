namespace Sojourn.Simulation;

/// <summary>
/// The waits or the response times at one place, of a class or of all: what is kept, and in which columns.
/// </summary>
internal sealed class TimeSeries(int index, int[] unserved, ColumnCounter columns)
{
    public int Index { get; } = index;

    /// <summary>The columns that count arrivals who never get such a time.</summary>
    public int[] Unserved { get; } = unserved;

    public int Served { get; } = columns.Next();
    public int Sum { get; } = columns.Next();

    /// <summary>All arrivals whose fate is known, served or not.</summary>
    public int Ended { get; } = columns.Next();

    /// <summary>Those who joined, and those of them whose time was not zero.</summary>
    public int Joined { get; } = columns.Next();
    public int Delayed { get; } = columns.Next();

    /// <summary>For each limit in ticks, the column of those who took longer or were not served.</summary>
    public SortedList<long, int> Late { get; } = [];

    public bool KeepsHistogram { get; set; }
}

namespace Sojourn.Simulation;

/// <summary>
/// The sums of a period. A column of the <see cref="Layout"/> has three forms: as it grew during the period, for the
/// customers who arrived in it, and as a count at its end. Only those that a figure needs get a slot in the books.
/// </summary>
internal sealed class PeriodColumns
{
    /// <summary>The slot that takes whatever no figure needs.</summary>
    public const int Unused = 0;

    private readonly int width;
    private readonly int[] slots;

    /// <summary>What is settled at the instant of arrival needs no second form.</summary>
    private readonly HashSet<int> settledOnArrival = [];

    public PeriodColumns(Layout layout)
    {
        width = layout.Width;
        slots = new int[Offered(layout.Stations.Count)];
        settledOnArrival.UnionWith(layout.Classes.Append(layout.AllClasses).Select(sums => sums.Arrivals));
        foreach (
            var sums in layout.Visits.Concat([.. layout.AllVisits, .. layout.Tallies, .. layout.AllTallies.Values])
        )
            settledOnArrival.UnionWith([sums.Arrivals, sums.Lost, sums.Leavers?.Balked ?? sums.Lost]);
    }

    public int SlotCount { get; private set; } = Unused + 1;

    /// <summary>The column of the number of times that the period has ended.</summary>
    public int Passes => 3 * width;

    /// <summary>The column of the time that a station's servers offer.</summary>
    public int Offered(int station) => Passes + 1 + station;

    public int ByArrival(int column) => settledOnArrival.Contains(column) ? column : width + column;

    public int AtEnd(int column) => (2 * width) + column;

    public int SlotOf(int column) => slots[column];

    public int SlotByArrival(int column) => slots[width + column];

    /// <summary>The same function, reading slots. It must be called before any book is made.</summary>
    public SumFunction Keep(SumFunction function)
    {
        foreach (int column in function.Columns.Where(column => slots[column] == Unused))
            slots[column] = SlotCount++;
        return function with { Columns = [.. function.Columns.Select(SlotOf)] };
    }
}

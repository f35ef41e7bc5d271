namespace Sojourn.Analytic;

/// <summary>
/// Where things stand in the integers that describe one station: a slot for each phase of each kind, which counts those
/// in that phase; then how many of each kind have finished; then the waiting line, as <see cref="Runs"/>.
/// </summary>
internal sealed class StationLayout
{
    private readonly CustomerKind[] kindOfSlot;
    private readonly int[] firstSlot;

    public StationLayout(CustomerKind[] kinds)
    {
        Kinds = kinds;
        kindOfSlot = [.. kinds.SelectMany(kind => Enumerable.Repeat(kind, kind.Service.Count))];
        firstSlot = [.. kinds.Select(kind => Array.IndexOf(kindOfSlot, kind))];
        Slots = kindOfSlot.Length;
        LineStart = Slots + kinds.Length;
    }

    public CustomerKind[] Kinds { get; }

    public int Slots { get; }

    public int LineStart { get; }

    /// <summary>The label in the line of one who has not started.</summary>
    public static int LabelOf(CustomerKind kind) => kind.IndexAtStation;

    public int SlotOf(CustomerKind kind, int phase) => firstSlot[kind.IndexAtStation] + phase;

    public CustomerKind KindOfSlot(int slot) => kindOfSlot[slot];

    public int PhaseOfSlot(int slot) => slot - SlotOf(kindOfSlot[slot], 0);

    public int FinishedIndex(CustomerKind kind) => Slots + kind.IndexAtStation;

    /// <summary>The label of one interrupted in a slot. A service of one phase may as well start anew.</summary>
    public int LabelOfInterrupted(int slot) =>
        kindOfSlot[slot].Service.Count == 1 ? LabelOf(kindOfSlot[slot]) : Kinds.Length + slot;

    /// <summary>The slot in which a waiting customer will resume; null if it will start anew.</summary>
    public int? SlotToResume(int label) => label < Kinds.Length ? null : label - Kinds.Length;

    public CustomerKind KindOfLabel(int label) => SlotToResume(label) is int slot ? kindOfSlot[slot] : Kinds[label];
}

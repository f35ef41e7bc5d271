namespace Sojourn.Simulation;

/// <summary>A customer's place in an order: the lowest rank goes first, and then the lowest turn.</summary>
internal readonly record struct Standing(int Customer, long Rank, int Turn)
{
    /// <summary>Compared by difference, because virtual clocks and turns may wrap around.</summary>
    public bool Precedes(Standing other) => Rank != other.Rank ? Rank - other.Rank < 0 : Turn - other.Turn < 0;
}

using System.Runtime.CompilerServices;

namespace Sojourn.Simulation;

/// <summary>Walker's alias method: one of any number of outcomes in constant time, from one draw.</summary>
internal sealed class AliasTable
{
    private readonly (ulong Threshold, int Alias)[] cells;

    public AliasTable(IEnumerable<double> probabilities)
    {
        double[] height = [.. probabilities];
        cells = [.. height.Select((_, outcome) => (ulong.MaxValue, outcome))];
        Stack<int> low = [];
        Stack<int> high = [];
        void Sort(int outcome) => (height[outcome] < 1 ? low : high).Push(outcome);

        for (int outcome = 0; outcome < height.Length; outcome++)
        {
            height[outcome] *= height.Length;
            Sort(outcome);
        }

        // Each low cell is topped up to 1 from a high one.
        while (low.Count > 0 && high.TryPop(out int donor))
        {
            int filled = low.Pop();
            cells[filled] = ((ulong)Math.ScaleB(height[filled], 64), donor);
            height[donor] -= 1 - height[filled];
            Sort(donor);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(ref RandomStream random)
    {
        int cell = (int)Math.BigMul(random.NextBits(), (ulong)cells.Length, out ulong remainder);
        var (threshold, alias) = cells[cell];

        // No branch, since a processor cannot foresee a random one.
        int takesAlias = remainder < threshold ? 0 : 1;
        return cell + (takesAlias * (alias - cell));
    }
}

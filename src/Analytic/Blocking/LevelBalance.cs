using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>
/// Rescales a cluster's distribution so that the flows between one station's levels balance. Sweeps move mass along a
/// queue only slowly; this does it at once, and leaves a solved chain as it is.
/// </summary>
internal sealed class LevelBalance
{
    private readonly Contexts levels;
    private readonly (int Move, int From)[] rising;
    private readonly (int Move, int From)[] falling;
    private readonly int top;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LevelBalance(int[] levelOf, int[] firstInto, (int From, int Rate, int Factor)[] moves)
    {
        List<(int, int)> up = [],
            down = [];
        for (int state = 0; state < levelOf.Length; state++)
        {
            for (int move = firstInto[state]; move < firstInto[state + 1]; move++)
            {
                if (moves[move].From is int from && levelOf[from] != levelOf[state])
                    (levelOf[from] < levelOf[state] ? up : down).Add((move, from));
            }
        }

        top = levelOf.Max();
        (levels, rising, falling) = (new Contexts(levelOf, top + 1), [.. up], [.. down]);
    }

    public void Apply(double[] rates, double[] probability)
    {
        double[] up = Flows(rising, rates, probability),
            down = Flows(falling, rates, probability),
            mass = levels.Weigh(probability);
        double[] logarithms = new double[top + 1];
        for (int level = 1; level <= top; level++)
            logarithms[level] =
                logarithms[level - 1] + Math.Log(up[level - 1] / mass[level - 1]) - Math.Log(down[level] / mass[level]);
        double[] scale = Tails.FromLogarithms(logarithms);
        for (int level = 0; level <= top; level++)
            scale[level] = Math.Max(StationChain.Floor, scale[level]) / mass[level];
        levels.Scale(probability, scale);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Flows((int Move, int From)[] crossing, double[] rates, double[] probability)
    {
        double[] flows = new double[top + 1];
        int[] levelOf = levels.OfState;
        foreach (var (move, from) in crossing)
            flows[levelOf[from]] += probability[from] * rates[move];
        return flows;
    }
}

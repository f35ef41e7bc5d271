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
    public LevelBalance(int[] levelOf, int[] firstInto, IncomingMove[] moves)
    {
        List<(int Move, int From)> up = [];
        List<(int Move, int From)> down = [];
        for (int state = 0; state < levelOf.Length; state++)
        {
            for (int move = firstInto[state]; move < firstInto[state + 1]; move++)
            {
                int from = moves[move].From;
                if (levelOf[from] < levelOf[state])
                    up.Add((move, from));
                else if (levelOf[from] > levelOf[state])
                    down.Add((move, from));
            }
        }

        top = levelOf.Max();
        levels = new Contexts(levelOf, top + 1);
        rising = [.. up];
        falling = [.. down];
    }

    public void Apply(double[] rates, double[] probability)
    {
        double[] up = Flows(rising, rates, probability);
        double[] down = Flows(falling, rates, probability);
        double[] mass = levels.Weigh(probability);

        // The levels by themselves are a birth and death process.
        double[] logWeights = new double[top + 1];
        for (int level = 1; level <= top; level++)
        {
            double birthRate = up[level - 1] / mass[level - 1];
            double deathRate = down[level] / mass[level];
            logWeights[level] = logWeights[level - 1] + Math.Log(birthRate) - Math.Log(deathRate);
        }

        double[] scale = Tails.FromLogarithms(logWeights);
        for (int level = 0; level <= top; level++)
            scale[level] = Math.Max(StationChain.Floor, scale[level]) / mass[level];
        levels.Scale(probability, scale);
    }

    /// <summary>The flow out of each level by the given moves.</summary>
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

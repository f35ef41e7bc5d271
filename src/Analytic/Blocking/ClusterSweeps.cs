using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>Gauss-Seidel sweeps over a cluster's balance equations, whose rates change between calls.</summary>
internal sealed class ClusterSweeps
{
    private const int Sweeps = 4;

    private readonly int[] firstInto;
    private readonly (int From, int Rate, int Factor)[] moves;
    private readonly double[] rates;
    private readonly double[] outflow;
    private readonly LevelBalance[] balances;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ClusterSweeps(int states, List<ClusterMove> unsorted, IEnumerable<int[]> levelsByStation)
    {
        (firstInto, moves, rates, outflow) = (
            new int[states + 1],
            new (int, int, int)[unsorted.Count],
            new double[unsorted.Count],
            new double[states]
        );
        foreach (var move in unsorted)
            firstInto[move.To + 1]++;
        for (int state = 1; state <= states; state++)
            firstInto[state] += firstInto[state - 1];
        int[] next = [.. firstInto];
        foreach (var move in unsorted)
            moves[next[move.To]++] = (move.From, move.Rate, move.Factor);
        balances = [.. levelsByStation.Select(levelOf => new LevelBalance(levelOf, firstInto, moves))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Relax(double[] table, double[] probability)
    {
        Array.Clear(outflow);
        for (int move = 0; move < moves.Length; move++)
            outflow[moves[move].From] += rates[move] = table[moves[move].Rate] * table[moves[move].Factor];
        foreach (var balance in balances)
            balance.Apply(rates, probability);
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int step = 0; step < probability.Length; step++)
            {
                int state = sweep % 2 == 0 ? step : probability.Length - 1 - step;
                double inflow = 0;
                for (int move = firstInto[state], end = firstInto[state + 1]; move < end; move++)
                    inflow += probability[moves[move].From] * rates[move];
                probability[state] = (inflow / outflow[state]) + (StationChain.Floor * StationChain.Floor);
            }
        }
    }
}

using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>A <see cref="ClusterMove"/> that is listed under the state to which it leads.</summary>
internal readonly record struct IncomingMove(int From, int Rate, int Factor);

/// <summary>Gauss-Seidel sweeps over a cluster's balance equations, whose rates change between calls.</summary>
internal sealed class ClusterSweeps
{
    private const int Sweeps = 4;

    /// <summary>Added to every state's chance, so that no context becomes impossible.</summary>
    private const double Floor = StationChain.Floor * StationChain.Floor;

    /// <summary>Where the moves into each state start in <see cref="moves"/>; the last entry is their number.</summary>
    private readonly int[] firstInto;
    private readonly IncomingMove[] moves;
    private readonly double[] rates;
    private readonly double[] outflow;
    private readonly LevelBalance[] balances;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ClusterSweeps(int states, List<ClusterMove> unsorted, IEnumerable<int[]> levelsByStation)
    {
        // A counting sort by the state to which a move leads.
        firstInto = new int[states + 1];
        foreach (var move in unsorted)
            firstInto[move.To + 1]++;
        for (int state = 1; state <= states; state++)
            firstInto[state] += firstInto[state - 1];
        moves = new IncomingMove[unsorted.Count];
        int[] nextInto = [.. firstInto];
        foreach (var move in unsorted)
            moves[nextInto[move.To]++] = new IncomingMove(move.From, move.Rate, move.Factor);

        rates = new double[moves.Length];
        outflow = new double[states];
        balances = [.. levelsByStation.Select(levelOf => new LevelBalance(levelOf, firstInto, moves))];
    }

    /// <summary>Brings a distribution nearer to balance under the rates in a table, in place.</summary>
    public void Relax(double[] table, double[] probability)
    {
        FindRates(table);
        foreach (var balance in balances)
            balance.Apply(rates, probability);
        for (int sweep = 0; sweep < Sweeps; sweep++)
            Sweep(probability, forwards: sweep % 2 == 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindRates(double[] table)
    {
        Array.Clear(outflow);
        for (int index = 0; index < moves.Length; index++)
        {
            var move = moves[index];
            double rate = table[move.Rate] * table[move.Factor];
            rates[index] = rate;
            outflow[move.From] += rate;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(double[] probability, bool forwards)
    {
        for (int step = 0; step < probability.Length; step++)
        {
            int state = forwards ? step : probability.Length - 1 - step;
            int end = firstInto[state + 1];
            double inflow = 0;
            for (int move = firstInto[state]; move < end; move++)
                inflow += probability[moves[move].From] * rates[move];
            probability[state] = (inflow / outflow[state]) + Floor;
        }
    }
}

namespace Sojourn.Model;

/// <summary>Checks and solves the small matrices of rates that define times with phases.</summary>
internal static class RateMatrices
{
    public const int MaxPhases = 100;

    /// <summary>A copy of a square matrix of finite numbers, none of them negative unless on a free diagonal.</summary>
    public static double[][] Square(IEnumerable<IEnumerable<double>> rows, string key, bool freeDiagonal)
    {
        double[][] matrix = Require.Some(rows.Select(row => row.ToArray()), key);
        if (matrix.Length > MaxPhases)
            throw Require.Fault(key, $"has {matrix.Length} phases; the limit is {MaxPhases}");
        foreach (var (from, row) in matrix.Index())
        {
            if (row.Length != matrix.Length)
                throw Require.Fault(
                    key,
                    $"must be square, but has {matrix.Length} rows and {row.Length} entries in row {from + 1}"
                );
            foreach (var (to, rate) in row.Index())
            {
                if (!double.IsFinite(rate) || (rate < 0 && !(freeDiagonal && to == from)))
                    throw Require.Fault(
                        key,
                        $"has {rate} in row {from + 1}, column {to + 1}, where a rate of 0 or more belongs"
                    );
            }
        }

        return matrix;
    }

    public static double OffDiagonalSum(double[][] matrix, int row) => matrix[row].Where((_, to) => to != row).Sum();

    /// <summary>The phases that positive rates lead to from some, those included.</summary>
    public static int[] Reachable(IEnumerable<int> starts, int phases, Func<int, int, double> rate) =>
        Graphs.Reachable(starts, from => Enumerable.Range(0, phases).Where(to => rate(from, to) > 0));

    /// <summary>The stationary distribution of an irreducible chain. Its diagonal is not read.</summary>
    public static double[] Stationary(int phases, Func<int, int, double> rate)
    {
        var all = Enumerable.Range(0, phases);
        double[] weights = TrafficEquations.Eliminate([
            .. all.Select(from => all.Select(to => rate(from, to)).ToArray()),
        ]);
        double total = weights.Sum();
        return [.. weights.Select(weight => weight / total)];
    }
}

using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>A time of a JMT file as phases: where it starts, and the rates among them.</summary>
internal sealed record JmtPhases(double[] Start, double[][] Generator)
{
    public int Count => Start.Length;

    /// <summary>Null if the time is not made of phases, or of more than a MAP may have.</summary>
    public static JmtPhases? Of(JmtTime time)
    {
        var keys = time.Keys;
        double Number(string key) => (double)keys[key]!;
        double[] Numbers(string key) => (double[])keys[key]!;
        return keys["type"] switch
        {
            "exponential" => Erlang(1, time.Rate),
            "erlang" => Erlang(Number("phases"), Number("phase_rate")),
            "gamma" => Erlang(Functions.Snap(1 / Number("scv")), 1 / Number("scv") / time.Mean),
            "hyperexponential" => TwoPhases(Numbers("probabilities"), Numbers("rates"), chanceOfBoth: 0),
            "coxian" => TwoPhases([1, 0], Numbers("rates"), 1 - Numbers("exit_probabilities")[0]),
            "phase_type" when Numbers("start").Sum() > 1 - Require.SumTolerance => new(
                Numbers("start"),
                (double[][])keys["generator"]!
            ),
            _ => null,
        };
    }

    public double ExitRate(int phase) => Math.Max(0, -Generator[phase].Sum());

    private static JmtPhases TwoPhases(double[] start, double[] rates, double chanceOfBoth) =>
        new(
            start,
            [
                [-rates[0], chanceOfBoth * rates[0]],
                [0, -rates[1]],
            ]
        );

    private static JmtPhases? Erlang(double phases, double rate)
    {
        if (!double.IsInteger(phases) || phases is < 1 or > RateMatrices.MaxPhases)
            return null;
        int[] all = [.. Enumerable.Range(0, (int)phases)];
        double[] Row(int from) =>
            [
                .. all.Select(to =>
                    to == from ? -rate
                    : to == from + 1 ? rate
                    : 0
                ),
            ];
        return new([.. all.Select(phase => phase == 0 ? 1.0 : 0)], [.. all.Select(Row)]);
    }
}

using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>
/// Reads the distributions of JSIM that are given by rates among phases: phase-type, MAP, MMPP2 and burst.
/// </summary>
internal static class JsimMatrixTimes
{
    private const double SameShare = 1e-12;

    /// <summary>Null if the distribution is of another kind.</summary>
    /// <param name="pair">The distribution's class, and then its parameters.</param>
    /// <param name="node">Where it is.</param>
    public static JmtTime? Read(JsimParameter[] pair, JsimNode node)
    {
        if (pair is not [{ Kind: var kind }, var given])
            return null;
        try
        {
            return kind switch
            {
                "PhaseTypeDistr" => PhaseType(
                    [.. Rows(given, "alpha", node).SelectMany(row => row)],
                    Rows(given, "T", node),
                    given.Part.Line
                ),
                "MAPDistr" => Process(new(Rows(given, "D0", node), Rows(given, "D1", node)), pair, node),
                "MMPP2Distr" => Process(Modulated(JsimTimes.ReadParameters(kind, pair, given, node)), pair, node),
                "Burst" => Burst(pair, node),
                _ => null,
            };
        }
        catch (InvalidModelException failure)
        {
            throw node.Refuse($"{kind}: {failure.Message}", given.Part);
        }
    }

    private static MarkovArrivals Modulated(double[] values) =>
        MarkovArrivals.Modulated(
            values[..2],
            [
                [0, values[2]],
                [values[3], 0],
            ]
        );

    /// <summary>The periods run on the clock, so as service it would depend on when a service starts.</summary>
    private static JmtTime Burst(JsimParameter[] pair, JsimNode node)
    {
        if (node.Role != JsimRole.Source)
            throw node.Lacks("a burst distribution anywhere but at a source", pair[0].Part);
        var (silent, arriving) = JsimBurst.Read(pair, node);
        return Process(new(silent, arriving), pair, node);
    }

    private static JmtTime PhaseType(double[] start, double[][] generator, int line)
    {
        double mean = new PhaseTypeDistribution(start, generator).Mean;
        return JmtTime.Of("phase_type", mean, line, ("start", start), ("generator", generator));
    }

    /// <summary>A process whose gaps are independent is read as their distribution, which more methods take.</summary>
    private static JmtTime Process(MarkovArrivals process, JsimParameter[] pair, JsimNode node)
    {
        int line = pair[1].Part.Line;
        double[][] silent = [.. process.D0.Select(row => row.ToArray())];
        double[][] arriving = [.. process.D1.Select(row => row.ToArray())];
        if (arriving.DistinctBy(row => row.Sum()).Count() == 1)
            return JmtTime.WithRate(arriving[0].Sum(), line);
        if (CommonStart(arriving) is { } start)
            return PhaseType(start, silent, line);
        if (node.Role != JsimRole.Source)
            throw node.Lacks($"{pair[0].Kind} with correlated times anywhere but at a source", pair[0].Part);
        return JmtTime.Of("map", process.Mean, line, ("d0", silent), ("d1", arriving));
    }

    /// <summary>The chances of the phase after an event, if they do not depend on the phase before it.</summary>
    private static double[]? CommonStart(double[][] arriving)
    {
        static double[] Shares(double[] row) => [.. row.Select(rate => rate / row.Sum())];
        double[][] starts = [.. arriving.Where(row => row.Sum() > 0).Select(Shares)];
        bool IsAsFirst(double[] start) =>
            start.Zip(starts[0]).All(both => Math.Abs(both.First - both.Second) <= SameShare * both.First);
        return starts.All(IsAsFirst) ? starts[0] : null;
    }

    /// <summary>An array of vectors; or one vector, if it holds the entries itself.</summary>
    private static double[][] Rows(JsimParameter given, string name, JsimNode node)
    {
        var matrix = Array.Find(given.Inner, inner => inner.IsNamed(name))
            ?? throw node.Refuse($"the distribution needs its {name}", given.Part);
        JsimParameter[] rows = matrix.Inner.Any(row => row.Inner.Length > 0) ? matrix.Inner : [matrix];
        return [.. rows.Select(row => row.Inner.Select(entry => entry.Number).ToArray())];
    }
}

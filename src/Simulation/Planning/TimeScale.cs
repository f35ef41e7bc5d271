using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Fits SimSharp's clock, which counts whole ticks, to the model, so that the unit of time changes nothing.</summary>
internal static class TimeScale
{
    /// <summary>The longest delay. The clock is wound back before it passes this, so their sum fits a DateTime.</summary>
    public const long LongestDelay = 1L << 60;

    private const double TicksInShortestMean = 1 << 24;
    private const double FewestTicksInShortestMean = 1 << 12;
    private const double MaxTicksInLongestMean = 1L << 46;

    public static long Round(double ticks) =>
        ticks < LongestDelay ? double.ConvertToIntegerNative<long>(ticks + 0.5) : LongestDelay;

    public static double TicksPerUnit(Network network)
    {
        var services = network
            .Flows.SelectMany(path =>
                path.Stations.Select(station => (Time: path.ServiceAt(station)!, network.Stations[station].Speed))
            )
            .ToArray();
        var arrivals = network
            .Flows.SelectMany(path => path.Entries)
            .Where(entry => entry.Rate > 0)
            .Select(entry => entry.Interarrival)
            .ToArray();
        double[] means =
        [
            .. services
                .SelectMany(service =>
                    new[] { 1, service.Speed.DefaultIfEmpty(1).Min(), service.Speed.DefaultIfEmpty(1).Max() }.Select(
                        speed => service.Time.Mean / speed
                    )
                )
                .Concat(arrivals.Select(time => time.Mean))
                .Where(mean => mean > 0)
                .DefaultIfEmpty(1),
        ];
        double shortest = means.Min(),
            longest = means.Max();
        double ticksPerUnit = Math.Min(TicksInShortestMean / shortest, MaxTicksInLongestMean / longest);
        if (ticksPerUnit * shortest < FewestTicksInShortestMean)
        {
            throw new NotApplicableException(
                FormattableString.Invariant(
                    $"the mean times range from {shortest:G4} to {longest:G4}; the simulator's clock covers a ratio of {MaxTicksInLongestMean / FewestTicksInShortestMean:G2}"
                )
            );
        }

        // Where the constant times share a measure, make it whole ticks, so that 0.1 + 0.2 ends exactly when 0.3 does.
        double[] constants =
        [
            .. services
                .Select(service => service.Time)
                .Concat(arrivals)
                .SelectMany(Constants)
                .Where(time => time > 0)
                .Distinct(),
        ];
        double measure =
            constants.Length == 0 ? 0 : constants.Min() / CommonDenominator(constants, constants.Min() * ticksPerUnit);
        return measure * ticksPerUnit >= 1 ? Math.Floor((measure * ticksPerUnit) + 1e-3) / measure : ticksPerUnit;
    }

    private static IEnumerable<double> Constants(Distribution time) =>
        time switch
        {
            { IsConstant: true } => [time.Mean],
            Sum sum => sum.Parts.SelectMany(Constants),
            Mixture mixture => mixture.Parts.SelectMany(Constants),
            Empirical empirical => empirical.Values,
            _ => [],
        };

    /// <summary>Into how many parts the shortest constant must be cut for a part to divide them all; infinite past the limit.</summary>
    private static double CommonDenominator(double[] constants, double limit)
    {
        double shortest = constants.Min(),
            parts = 1;
        foreach (double time in constants)
        {
            // The denominators of the continued fraction's convergents.
            double ratio = time / shortest * parts,
                rest = ratio,
                denominator = 1,
                previous = 0;
            while (Math.Abs((ratio * denominator) - Math.Round(ratio * denominator)) > 1e-14 * ratio * denominator)
            {
                rest = 1 / (rest - Math.Floor(rest));
                (denominator, previous) = ((Math.Floor(rest) * denominator) + previous, denominator);
                if (!(denominator * parts <= limit))
                    return double.PositiveInfinity;
            }

            parts *= denominator;
        }

        return parts;
    }
}

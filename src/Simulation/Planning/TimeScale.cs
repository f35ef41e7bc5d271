using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Simulation;

/// <summary>Fits SimSharp's clock of whole ticks to the model, so that the unit of time changes nothing.</summary>
internal static class TimeScale
{
    /// <summary>
    /// The longest delay. The clock is wound back before it passes this, so their sum fits a DateTime.
    /// </summary>
    public const long LongestDelay = 1L << 60;

    private const double TicksInShortestMean = 1 << 24;
    private const double FewestTicksInShortestMean = 1 << 12;
    private const double MaxTicksInLongestMean = 1L << 46;

    public static long Round(double ticks) =>
        ticks < LongestDelay ? double.ConvertToIntegerNative<long>(ticks + 0.5) : LongestDelay;

    public static double TicksPerUnit(Network network)
    {
        List<Distribution> times = [];
        List<double> means = [];
        void Add(Distribution time)
        {
            times.Add(time);
            means.Add(time.Mean);
        }

        foreach (var flow in network.Flows)
        {
            foreach (int station in flow.Stations)
            {
                var service = flow.ServiceAt(station)!;
                times.Add(service);
                var place = network.Stations[station];
                means.AddRange(place.Speed.Concat(place.ServerSpeeds).Append(1).Select(speed => service.Mean / speed));
                if (network.PatienceOf(flow.Class, station) is { } patience)
                    Add(patience);
            }
        }

        foreach (var entry in network.Flows.SelectMany(flow => flow.Entries).Where(entry => entry.Rate > 0))
        {
            Add(entry.Interarrival);
            if (entry.Interarrival is MarkovArrivals process)
                means.AddRange(process.D0.Select((row, phase) => -1 / row[phase]));
        }

        foreach (var station in network.Stations)
        {
            if (station.Breakdowns is not { Happen: true } breakdowns)
                continue;
            Add(breakdowns.Up);
            Add(breakdowns.Down);
        }

        if (network.Schedule is { } schedule)
        {
            var gaps = schedule.Periods.SelectMany(period => period.Rates).Select(stream => 1 / stream.Rate);
            means.AddRange([schedule.Length, gaps.Concat(network.Timetable!.Lengths).Min()]);
        }

        double ticksPerUnit = FitToMeans([.. means.Where(mean => mean > 0).DefaultIfEmpty(1)]);
        double[] constants = [.. times.SelectMany(Constants).Where(time => time > 0).Distinct()];
        if (constants.Length > 0 && network.Timetable is { } timetable)
        {
            // A constant time that ends with a period should do so on the clock too, if one measure divides all.
            double[] withPeriods = [.. constants.Union(timetable.Lengths)];
            if (double.IsFinite(CommonDenominator(withPeriods, withPeriods.Min() * ticksPerUnit)))
                constants = withPeriods;
        }

        return AlignWithConstants(ticksPerUnit, constants);
    }

    private static double FitToMeans(double[] means)
    {
        const double WidestRatio = MaxTicksInLongestMean / FewestTicksInShortestMean;
        double shortest = means.Min();
        double longest = means.Max();
        double ticksPerUnit = Math.Min(TicksInShortestMean / shortest, MaxTicksInLongestMean / longest);
        if (ticksPerUnit * shortest < FewestTicksInShortestMean)
        {
            throw new NotApplicableException(
                Invariant($"the mean times range from {shortest:G4} to {longest:G4}; ")
                    + Invariant($"the simulator's clock covers a ratio of {WidestRatio:G2}")
            );
        }

        return ticksPerUnit;
    }

    /// <summary>Makes a measure that the constants share whole ticks, so that 0.1 + 0.2 ends when 0.3 does.</summary>
    private static double AlignWithConstants(double ticksPerUnit, double[] constants)
    {
        if (constants.Length == 0)
            return ticksPerUnit;
        double shortest = constants.Min();
        double measure = shortest / CommonDenominator(constants, shortest * ticksPerUnit);
        double ticksInMeasure = measure * ticksPerUnit;
        return ticksInMeasure >= 1 ? Math.Floor(ticksInMeasure + 1e-3) / measure : ticksPerUnit;
    }

    private static IEnumerable<double> Constants(Distribution time) =>
        time switch
        {
            { IsConstant: true } => [time.Mean],
            Sum sum => sum.Parts.SelectMany(Constants),
            Mixture mixture => mixture.Parts.SelectMany(Constants),
            ReplayedTrace trace => trace.Values,
            Empirical empirical => empirical.Values,
            _ => [],
        };

    /// <summary>The parts to cut the shortest constant into, for one to divide all; infinite past the limit.</summary>
    private static double CommonDenominator(double[] constants, double limit)
    {
        double shortest = constants.Min();
        double parts = 1;
        foreach (double time in constants)
        {
            // The denominators of the continued fraction's convergents.
            double ratio = time / shortest * parts;
            double rest = ratio;
            double denominator = 1;
            double previous = 0;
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

using MathNet.Numerics.Integration;
using MathNet.Numerics.Statistics;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Neighbouring times, and the interval in which they lay before they were rounded.</summary>
internal readonly record struct TimeGroup(double Lower, double Upper, int Count, double Mean);

/// <summary>
/// Times gathered into about 200 intervals, which narrow to single times in both tails. The likelihood is that of the
/// intervals, so rounding and zeros do no harm, and a million times cost no more than a thousand.
/// </summary>
internal sealed class GroupedTimes
{
    private const int MiddleGroups = 120;
    private const double WidestRatio = 1.3;

    /// <summary>Groups this full share an edge; emptier ones hug their times, as the plain likelihood does.</summary>
    private const int FullGroup = 8;

    /// <summary>The least half-width for the size of a time, so that its interval's chance keeps ten digits.</summary>
    private const double NarrowestHalf = 5e-6;

    /// <summary>Past this many ticks of the clock, the rounding of a gap's two ends acts as that of one time.</summary>
    private const int TicksBlurred = 30;

    private static readonly GaussLegendreRule OverTick = new(0, 1, 6);
    private static readonly GaussLegendreRule OverFirstTick = new(0, 1, 20);

    private readonly double tick;

    /// <param name="times">The times, in any order.</param>
    /// <param name="step">The step to which they were rounded, or 0.</param>
    /// <param name="areGapsOfStamps">Whether it was the two ends of each time that were rounded.</param>
    public GroupedTimes(double[] times, double step, bool areGapsOfStamps)
    {
        Rising = [.. times];
        Array.Sort(Rising);
        Step = step;
        tick = areGapsOfStamps ? step : 0;
        Mean = ArrayStatistics.Mean(Rising);
        Deviation = ArrayStatistics.PopulationStandardDeviation(Rising);
        Groups = Joined(Gather());
    }

    public double[] Rising { get; }

    public double Step { get; }

    public double Mean { get; }

    public double Deviation { get; }

    public TimeGroup[] Groups { get; }

    public int Count => Rising.Length;

    public double Scv => Deviation * Deviation / (Mean * Mean);

    public int Zeros => Rising[0] == 0 ? Groups[0].Count : 0;

    public bool IsConstant => Rising[^1] - Rising[0] <= 1e-9 * Rising[^1];

    /// <summary>The chances that a time, once rounded as these were, falls below and above an edge.</summary>
    public Func<double, Chances> AsRecorded(Distribution time)
    {
        var exact = Cumulative.Of(time);
        return tick == 0 ? exact : edge => edge <= 0 || edge > TicksBlurred * tick ? exact(edge) : Blurred(exact, edge);
    }

    /// <summary>The log-likelihood, by each interval's mean density, so that it compares with the plain one.</summary>
    public double LogLikelihood(Distribution time)
    {
        var recorded = AsRecorded(time);
        double sum = 0;
        double edge = double.NaN;
        Chances upper = default;
        foreach (var group in Groups)
        {
            var lower = group.Lower == edge ? upper : recorded(group.Lower);
            (edge, upper) = (group.Upper, recorded(group.Upper));
            double chance = Math.Max(lower.Until(upper), 1e-300);
            sum += group.Count * (Math.Log(chance) - Math.Log(group.Upper - group.Lower));
        }

        return sum;
    }

    /// <summary>The Kolmogorov-Smirnov distance, taken at the edges of the intervals.</summary>
    public double Distance(Distribution time)
    {
        var recorded = AsRecorded(time);
        double largest = 0;
        double below = 0;
        foreach (var group in Groups)
        {
            largest = Math.Max(largest, Math.Abs(recorded(group.Lower).Below - (below / Count)));
            below += group.Count;
            largest = Math.Max(largest, Math.Abs(recorded(group.Upper).Below - (below / Count)));
        }

        return largest;
    }

    /// <summary>A time mixed with the share of exact zeros that makes the zeros seen most likely.</summary>
    public Mixture WithZeros(Distribution time)
    {
        var rounded = AsRecorded(time)(Groups[0].Upper);
        double excess = (((double)Zeros / Count) - rounded.Below) / Math.Max(rounded.Above, 1e-300);
        double share = Math.Clamp(excess, 1e-9, 1 - 1e-9);
        return new Mixture([share, 1 - share], [new Deterministic(0), time]);
    }

    /// <summary>A gap is recorded as k ticks or fewer with the mean of its distribution from k to k + 1.</summary>
    private Chances Blurred(Func<double, Chances> exact, double edge)
    {
        // Most of the first tick's change may come at its very start, so its nodes are crowded there.
        bool isFirst = edge < tick;
        var rule = isFirst ? OverFirstTick : OverTick;
        Chances mean = default;
        for (int node = 0; node < rule.Order; node++)
        {
            double u = rule.GetAbscissa(node);
            var (place, stretch) = isFirst ? (u * u * u * u, 4 * u * u * u) : (u, 1);
            mean = mean.Plus(rule.GetWeight(node) * stretch, exact(edge + ((place - 0.5) * tick)));
        }

        return mean;
    }

    private List<TimeGroup> Gather()
    {
        List<TimeGroup> groups = [];
        for (int start = 0; start < Count; )
        {
            int wanted = Math.Min(Count / MiddleGroups, Math.Min(start, Count - start) / 4);
            int end = EndOfTies(start);
            while (end < Count && Rising[end] <= WidestRatio * Rising[start] && EndOfTies(end) - start <= wanted)
                end = EndOfTies(end);
            double mean = new ArraySegment<double>(Rising, start, end - start).Average();
            double lower = Rising[start] - HalfWidth(Rising[start]);
            groups.Add(new TimeGroup(lower, Rising[end - 1] + HalfWidth(Rising[end - 1]), end - start, mean));
            start = end;
        }

        return groups;
    }

    private int EndOfTies(int start)
    {
        int end = start + 1;
        while (end < Count && Rising[end] - Rising[start] <= Step / 4)
            end++;
        return end;
    }

    private double HalfWidth(double time)
    {
        if (time == 0 && Step == 0)
            return Array.Find(Rising, other => other > 0) / 2;
        return Math.Max(Step / 2, Math.Max(NarrowestHalf * Math.Min(time, Deviation), 1e-14 * time));
    }

    private TimeGroup[] Joined(List<TimeGroup> groups)
    {
        for (int i = 1; i < groups.Count; i++)
        {
            var (before, after) = (groups[i - 1], groups[i]);
            double between = after.Lower - before.Upper;
            double narrower = Math.Min(before.Upper - before.Lower, after.Upper - after.Lower);
            bool areFull = Math.Min(before.Count, after.Count) >= FullGroup && between < narrower / 2;
            if (areFull || Math.Abs(between) < Step / 100)
                groups[i - 1] = before with { Upper = after.Lower };
        }

        return [.. groups];
    }
}

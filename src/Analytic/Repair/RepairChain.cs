using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Maddah and El-Taha's chain of the number of machines down at repair completions. The paper's alternating sums (5)
/// cancel in doubles from about 30 machines on, so this uses positive terms only: the birth process of (2) is uniformised,
/// and the stationary distribution comes from balancing the crossings of each level.
/// </summary>
internal sealed class RepairChain
{
    private const double Negligible = 1e-25;

    private readonly double[] failureChance;
    private readonly double[] events;
    private readonly double[] moreEvents;
    private readonly double topRate;
    private readonly double timeAfterLastEvent;

    /// <param name="failureRates">The failure rate with 0, 1, ... down; failures stop after the last.</param>
    /// <param name="repair">The repair time.</param>
    /// <param name="cancellation">Stops the work.</param>
    public RepairChain(double[] failureRates, Distribution repair, CancellationToken cancellation)
    {
        topRate = failureRates.Max();
        failureChance = [.. failureRates.Select(rate => rate / topRate)];

        // After this many events of the uniformised process, every machine that can fail has failed.
        double enough =
            failureChance.Sum(chance => 1 / chance)
            + (12 * Math.Sqrt(failureChance.Sum(chance => (1 - chance) / (chance * chance))))
            + (40 / failureChance.Min());
        if (enough > 5e6)
            throw new NotApplicableException("the failure rates differ too much from one state to another");
        events = PoissonCounts.During(repair, topRate, (int)enough);
        moreEvents = new double[events.Length];
        for (int count = events.Length - 2; count >= 0; count--)
            moreEvents[count] = moreEvents[count + 1] + events[count + 1];
        timeAfterLastEvent = events[^1] > 1e-18 ? Math.Max(0, repair.Mean - (moreEvents.Sum() / topRate)) : 0;
        (LeftBehind, TimeWithoutFailuresPerRepair) = Solve(cancellation);
    }

    /// <summary>The paper's π: the chance that a repair leaves 0, 1, ... machines down.</summary>
    public double[] LeftBehind { get; }

    /// <summary>The mean part of a repair that passes after failures have stopped.</summary>
    public double TimeWithoutFailuresPerRepair { get; }

    /// <summary>Equation (2): the distribution of the number down at the end of a repair that starts with <paramref name="start"/>.</summary>
    public (double[] AtEnd, double TimeWithoutFailures) Repair(int start)
    {
        int last = failureChance.Length,
            low = start,
            high = start;
        double[] now = new double[last + 1],
            atEnd = new double[last + 1];
        double stopped = 0;
        now[start] = 1;
        for (int count = 0; count < events.Length; count++)
        {
            if (events[count] > 0)
                Dense.AddScaled(atEnd.AsSpan(low), now.AsSpan(low, high - low + 1), events[count]);
            stopped += now[last] * moreEvents[count];
            if (moreEvents[count] < Negligible)
                break;
            for (int down = Math.Min(high, last - 1); down >= low; down--)
            {
                now[down + 1] += now[down] * failureChance[down];
                now[down] *= 1 - failureChance[down];
            }

            high += high < last && now[high + 1] > 0 ? 1 : 0;
            while (low < high && now[low] < Negligible)
                now[low++] = 0;
        }

        return (atEnd, (stopped / topRate) + timeAfterLastEvent);
    }

    private (double[] LeftBehind, double Stopped) Solve(CancellationToken cancellation)
    {
        int states = failureChance.Length;
        double[] weight = new double[states],
            upPast = new double[states],
            stopped = new double[states];
        weight[0] = 1;
        for (int state = 0; state < states; state++)
        {
            cancellation.ThrowIfCancellationRequested();

            // Row 0 equals row 1: the repairer waits for a failure, and starts with one machine down.
            (double[] atEnd, stopped[state]) = Repair(Math.Max(1, state));
            if (state > 0)
            {
                // The only way down across a level is a repair with no failure. Rescaling the others keeps every weight at most 1.
                double stepDown = atEnd[state],
                    up = upPast[state - 1];
                weight[state] =
                    up > stepDown ? 1
                    : up == 0 ? 0
                    : up / stepDown;
                for (int i = 0; up > stepDown && i < states; i++)
                    (weight[i], upPast[i]) = (
                        i < state ? weight[i] * (stepDown / up) : weight[i],
                        upPast[i] * (stepDown / up)
                    );
            }

            double reaches = 0;
            for (int level = states - 2; level >= state; level--)
            {
                reaches += atEnd[level + 2];
                upPast[level] += weight[state] * reaches;
            }
        }

        Tails.Normalised(weight);
        return (weight, weight.Zip(stopped, (chance, time) => chance * time).Sum());
    }
}

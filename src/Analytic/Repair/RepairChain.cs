using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Maddah and El-Taha's chain of the number of machines down at repair completions. The paper's alternating sums (5)
/// cancel in doubles from about 30 machines on, so this uses positive terms only: the birth process of (2) is
/// uniformised, and the stationary distribution comes from balancing the crossings of each level.
/// </summary>
internal sealed class RepairChain
{
    /// <summary>
    /// Up to this many machines it is cheap to get the tiniest probabilities right in relative terms.
    /// </summary>
    public const int MachinesWithFarTails = 100;

    private const double MaxEvents = 5e6;

    private readonly CancellationToken cancellation;
    private readonly double negligible;

    /// <summary>The rate of the uniformised process's events.</summary>
    private readonly double topRate;

    /// <summary>By the number down: the chance that an event is a failure.</summary>
    private readonly double[] failureChance;

    /// <summary>The chance of 0, 1, ... events during a repair. The last entry is all the rest.</summary>
    private readonly double[] events;

    /// <summary>The chance of more than 0, 1, ... events during a repair.</summary>
    private readonly double[] moreEvents;

    /// <summary>The mean part of a repair that comes after the last event counted.</summary>
    private readonly double timeAfterLastEvent;

    /// <param name="failureRates">The failure rate with 0, 1, ... down; failures stop after the last.</param>
    /// <param name="repair">The repair time.</param>
    /// <param name="cancellation">Stops the work.</param>
    public RepairChain(double[] failureRates, Distribution repair, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        topRate = failureRates.Max();
        failureChance = [.. failureRates.Select(rate => rate / topRate)];

        double enough = EventsUntilAllHaveFailed();
        if (enough > MaxEvents)
            throw new NotApplicableException("the failure rates differ too much from one state to another");

        bool farTails = failureRates.Length <= MachinesWithFarTails;
        negligible = farTails ? 1e-280 : 1e-25;
        (events, double excess) = new PoissonCounts(topRate, (int)enough, farTails, cancellation).During(repair);
        moreEvents = new double[events.Length];
        for (int count = events.Length - 2; count >= 0; count--)
            moreEvents[count] = moreEvents[count + 1] + events[count + 1];

        timeAfterLastEvent = excess / topRate;
        (LeftBehind, TimeWithoutFailuresPerRepair) = Solve();
    }

    /// <summary>The paper's π: the chance that a repair leaves 0, 1, ... machines down.</summary>
    public double[] LeftBehind { get; }

    /// <summary>The mean part of a repair that passes after failures have stopped.</summary>
    public double TimeWithoutFailuresPerRepair { get; }

    /// <summary>
    /// Equation (2): the distribution of the number down at the end of a repair that starts with
    /// <paramref name="start"/>.
    /// </summary>
    public (double[] AtEnd, double TimeWithoutFailures) Repair(int start)
    {
        int last = failureChance.Length;
        double[] atEnd = new double[last + 1];
        double eventsAfterStop = 0;

        // The distribution of the number down after each event. It is 0 outside low..high.
        double[] chances = new double[last + 1];
        chances[start] = 1;
        int low = start;
        int high = start;
        for (int count = 0; count < events.Length; count++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (events[count] > 0)
                FixedOrderSums.AddScaled(atEnd.AsSpan(low), chances.AsSpan(low, high - low + 1), events[count]);
            eventsAfterStop += chances[last] * moreEvents[count];
            if (moreEvents[count] < negligible)
                break;

            for (int down = Math.Min(high, last - 1); down >= low; down--)
            {
                chances[down + 1] += chances[down] * failureChance[down];
                chances[down] *= 1 - failureChance[down];
            }

            if (high < last && chances[high + 1] > 0)
                high++;
            for (; low < high && chances[low] < negligible; low++)
                chances[low] = 0;
        }

        return (atEnd, (eventsAfterStop / topRate) + timeAfterLastEvent);
    }

    /// <summary>
    /// Sets a state's weight so that the level below it is crossed as often downwards as upwards. Where that would be
    /// over 1 it scales down all that came before, so no weight overflows.
    /// </summary>
    private static void BalanceLevel(int state, double stepDown, double[] weight, double[] upPast)
    {
        double up = upPast[state - 1];
        if (!(up > stepDown))
        {
            weight[state] = up == 0 ? 0 : up / stepDown;
            return;
        }

        double shrink = stepDown / up;
        weight[state] = 1;
        for (int earlier = 0; earlier < state; earlier++)
            weight[earlier] *= shrink;
        for (int level = 0; level < upPast.Length; level++)
            upPast[level] *= shrink;
    }

    /// <summary>The events are a sum of geometric counts, and this is far out in its tail.</summary>
    private double EventsUntilAllHaveFailed()
    {
        double mean = failureChance.Sum(chance => 1 / chance);
        double variance = failureChance.Sum(chance => (1 - chance) / (chance * chance));
        double slowestTail = 40 / failureChance.Min();
        return mean + (12 * Math.Sqrt(variance)) + slowestTail;
    }

    private (double[] LeftBehind, double TimeWithoutFailures) Solve()
    {
        int states = failureChance.Length;
        double[] weight = new double[states];
        double[] timeWithoutFailures = new double[states];

        // By level: the flow from the states up to it into the states above it.
        double[] upPast = new double[states];
        weight[0] = 1;
        for (int state = 0; state < states; state++)
        {
            // Row 0 equals row 1: the repairer waits for a failure, and starts with one machine down.
            (double[] atEnd, timeWithoutFailures[state]) = Repair(Math.Max(1, state));

            // The only way down across a level is a repair with no failure.
            if (state > 0)
                BalanceLevel(state, stepDown: atEnd[state], weight, upPast);

            // The repaired machine leaves, so a repair must end with two more than a level to leave more behind.
            double endsAbove = 0;
            for (int level = states - 2; level >= state; level--)
            {
                endsAbove += atEnd[level + 2];
                upPast[level] += weight[state] * endsAbove;
            }
        }

        double[] leftBehind = Tails.Normalised(weight);
        return (leftBehind, leftBehind.Zip(timeWithoutFailures, (chance, time) => chance * time).Sum());
    }
}

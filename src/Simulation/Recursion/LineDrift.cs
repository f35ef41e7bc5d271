using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sojourn.Simulation;

/// <summary>
/// The controls of a <see cref="WorkBalance"/>, from round to round. A stage's work is the time from the latest arrival
/// to the line until its servers are free. Each control is the luck in the product of two stages' work, less the whole
/// change of that product; both have mean zero in the steady state.
/// </summary>
internal sealed class LineDrift
{
    private readonly LineEntrance entrance;
    private readonly LaneStage[] stages;
    private readonly double meanGap;
    private readonly double gapVariance;
    private readonly double[] meanServices;
    private readonly double[] shares;

    /// <summary>For each stage, the variance that a service adds to its work.</summary>
    private readonly double[] serviceVariances;
    private readonly Lanes[] work;
    private readonly Lanes[] jumps;
    private readonly Lanes[] luck;
    private Lanes lastArrival;

    public LineDrift(LinePlan line, LineEntrance entrance, LaneStage[] stages)
    {
        double Variance(int source) => Math.Pow(line.MeanTicks(source), 2) * line.Plan.Sources[source].Time.Scv;
        this.entrance = entrance;
        this.stages = stages;
        meanGap = line.MeanTicks(line.Gaps!.Value);
        gapVariance = Variance(line.Gaps.Value);
        meanServices = [.. stages.Select(stage => line.MeanTicks(stage.Plan.Source))];
        shares = [.. stages.Select(stage => 1.0 / (stage.HeldBack.Length + 1))];
        serviceVariances = [.. stages.Zip(shares, (stage, share) => share * share * Variance(stage.Plan.Source))];
        work = new Lanes[stages.Length];
        jumps = new Lanes[stages.Length];
        luck = new Lanes[stages.Length * (stages.Length + 1) / 2];
    }

    public int Controls => luck.Length;

    /// <summary>Notes the draws of a round that has just been served.</summary>
    [MethodImpl(Lane.Hot)]
    public void Note(long round)
    {
        var now = entrance.Arrived;
        var gapLuck = now - lastArrival - (meanGap * (entrance.Lost + Lanes.One));
        lastArrival = now;
        int pair = 0;
        for (int one = 0; one < stages.Length; one++)
        {
            var jump = (shares[one] * (stages[one].Service - Vector512.Create(meanServices[one]))) - gapLuck;
            jumps[one] = jump;
            var after = work[one] + jump;
            for (int other = 0; other <= one; other++)
                luck[pair++] += (after * jumps[other]) + (jump * work[other]);
        }

        for (int one = 0; one < stages.Length; one++)
        {
            var total = Vector512.MaxNative(stages[one].Departures[round] - now, Lanes.Zero);
            foreach (var end in stages[one].HeldBack)
                total += Vector512.MaxNative(end - now, Lanes.Zero);
            work[one] = shares[one] * total;
        }
    }

    public void WindBack(Lanes ticks) => lastArrival -= ticks;

    /// <summary>
    /// Writes a lane's controls for so many rounds and arrivals, and starts them from its present work.
    /// </summary>
    public void Take(int lane, Span<double> controls, long rounds, double arrivals)
    {
        int pair = 0;
        for (int one = 0; one < stages.Length; one++)
        {
            for (int other = 0; other <= one; other++, pair++)
            {
                double expected = (arrivals * gapVariance) + (other == one ? rounds * serviceVariances[one] : 0);
                double product = work[one][lane] * work[other][lane];
                controls[pair] = (luck[pair][lane] - expected - product) / (meanGap * meanGap);
                luck[pair] = luck[pair].WithElement(lane, product);
            }
        }
    }
}

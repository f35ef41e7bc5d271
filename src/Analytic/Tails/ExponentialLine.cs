namespace Sojourn.Analytic;

/// <summary>
/// The times of those who are served at an exponential FCFS station, from the numbers that they find. One who is served
/// from place k in line passes stages of rates cμ + jθ for j = 1 to k, where θ is the rate of giving up. Their order
/// does not matter, so one count of stages serves every place. Service ends with the chance μ over the rate at each
/// further stage.
/// </summary>
internal sealed class ExponentialLine
{
    private readonly double allServers;
    private readonly double serviceRate;
    private readonly double givingUp;

    /// <summary>The share of the served who join at each place; 0 is a free server.</summary>
    private readonly double[] places;

    /// <summary>The shares who wait, are in service, and have left, after each number of stages.</summary>
    private readonly (double Waiting, double InService, double Gone)[] after;

    /// <param name="found">In proportion, how many of those who join find 0, 1, 2, ... present.</param>
    /// <param name="servers">The number of servers.</param>
    /// <param name="serviceRate">The rate of each.</param>
    /// <param name="givingUp">The rate at which each customer in line gives up.</param>
    public ExponentialLine(IEnumerable<double> found, int servers, double serviceRate, double givingUp = 0)
    {
        this.serviceRate = serviceRate;
        this.givingUp = givingUp;
        allServers = servers * serviceRate;
        var served = found.Skip(servers).Select((weight, ahead) => weight * allServers / StageRate(ahead + 1));
        places = Tails.Normalised([found.Take(servers).Sum(), .. served]);
        after = new (double, double, double)[places.Length];
        after[0].InService = places[0];
        for (int stage = 1; stage <= Last; stage++)
        {
            double ending = serviceRate / StageRate(stage);
            after[stage].InService = (after[stage - 1].InService * (1 - ending)) + places[stage];
            after[stage].Gone = after[stage - 1].Gone + (after[stage - 1].InService * ending);
        }

        for (int stage = Last; stage > 0; stage--)
        {
            after[stage - 1].Waiting = after[stage].Waiting + places[stage];
            MeanWait += after[stage - 1].Waiting / StageRate(stage);
        }

        Wait = new TimeLaw(WaitAt, MeanWait + (1 / allServers));
        Response = new TimeLaw(ResponseAt, MeanWait + (1 / serviceRate));
    }

    public double MeanWait { get; }

    public TimeLaw Wait { get; }

    public TimeLaw Response { get; }

    /// <summary>The share of the served who wait.</summary>
    public double WaitingChance => after[0].Waiting;

    private int Last => places.Length - 1;

    /// <summary>The wait of those who do wait, as phases.</summary>
    public PhaseType WaitPhases() =>
        new(
            [.. places.Skip(1).Select((share, ahead) => new PhaseMove(ahead, share / WaitingChance))],
            [.. Enumerable.Range(1, Last).Select(StageRate)],
            [
                .. Enumerable
                    .Range(0, Last)
                    .Select(ahead => new PhaseMove[] { new(ahead > 0 ? ahead - 1 : PhaseType.End, 1) }),
            ]
        );

    private double StageRate(int stage) => allServers + (stage * givingUp);

    /// <summary>The chance of each number of stages; the last stands for itself and all beyond it.</summary>
    private (double[] Chances, double OfLastAlone) Stages(double time)
    {
        var counts = new StageCounts(StageRate(1), givingUp, time);
        double[] chances = counts.UpTo(Last);
        double alone = chances[Last];
        double fewer = chances.Take(Last).Sum();
        chances[Last] = fewer < 0.5 ? 1 - fewer : alone * counts.TailOverTerm(Last);
        return (chances, alone);
    }

    private Sides WaitAt(double time)
    {
        Sides sum = default;
        foreach (var (stage, chance) in Stages(time).Chances.Index())
            sum += chance * new Sides(after[stage].InService + after[stage].Gone, after[stage].Waiting);
        return sum;
    }

    private Sides ResponseAt(double time)
    {
        var (chances, ofLastAlone) = Stages(time);
        double staying = InServiceFromLast(time, ofLastAlone);
        var sum = after[Last].InService * new Sides(Math.Max(0, chances[Last] - staying), staying);
        sum += new Sides(chances[Last] * after[Last].Gone, 0);
        for (int stage = 0; stage < Last; stage++)
            sum += chances[stage] * new Sides(after[stage].Gone, after[stage].Waiting + after[stage].InService);
        return sum;
    }

    /// <summary>
    /// The chance that the last stage is passed and a service begun then goes on: a count of one server less.
    /// </summary>
    private double InServiceFromLast(double time, double ofLastAlone)
    {
        var others = new StageCounts(StageRate(1) - serviceRate, givingUp, time);
        double fewer = others.UpTo(Last).Take(Last).Sum();
        if (fewer >= 0.5)
            return ofLastAlone * others.TailOverTerm(Last);
        double logFactor = Enumerable.Range(1, Last).Sum(stage => -Math.Log(1 - (serviceRate / StageRate(stage))));
        return (1 - fewer) * Math.Exp(logFactor - (serviceRate * time));
    }
}

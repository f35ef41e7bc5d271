namespace Sojourn.Analytic;

/// <summary>Whose state a step moves.</summary>
internal enum Mover
{
    Station,

    /// <summary>A customer who has not started. Its state is that of those ahead, and it may give up.</summary>
    Waiting,

    /// <summary>
    /// A customer who has started, as all those ahead have. It is served while they leave it a server.
    /// </summary>
    Started,
}

/// <summary>A stretch of time that is uniformized at one rate, and the steps of the chain in it.</summary>
internal sealed class ShiftStretch
{
    private readonly ScheduledStation station;
    private readonly double rate;
    private readonly int servers;
    private readonly int longestLine;
    private readonly StripStep?[,] steps;

    public ShiftStretch(ScheduledStation station, ShiftWeights weights, double rate, double timeLeft)
    {
        (this.station, this.rate, servers) = (station, rate, weights.Servers);
        int layers = weights.All.Max(part => part.Layers);
        int most = weights.All.Max(part => part.MostPresent);
        Time = Math.Min(timeLeft, PoissonSteps.PerStretch / FastestRate(most + MostArrivals(0), layers));
        int arrivals = MostArrivals(Time);
        Ceiling = Math.Min(station.Capacity, HighestReached(most, most + arrivals, layers));
        longestLine = weights.All.Max(part => part.LongestLineInOvertime) + arrivals;
        StepRate = FastestRate(Ceiling, layers);
        steps = new StripStep?[3, layers];
    }

    public double Time { get; }

    /// <summary>The most that can be present in the stretch, but for a chance that is counted as left out.</summary>
    public int Ceiling { get; }

    public double StepRate { get; }

    public StripStep StepOf(Mover mover, int layer) => steps[(int)mover, layer] ??= Build(mover, layer);

    /// <summary>The chance that a step ends a service, and so leads to the layer below.</summary>
    public double ChanceOfLeaving(int layer) => Completions(servers + layer) / StepRate;

    private int MostArrivals(double time) => rate == 0 ? 0 : (int)((rate * time) + (9 * Math.Sqrt(rate * time)) + 25);

    private double Completions(int started) => station.Serving(started, servers) * station.ServiceRate;

    /// <summary>
    /// To pass a level, some arrival must start a climb from the fullest state. Each has at most the product of the
    /// ratios of births to deaths on the way as its chance, so a station that sheds its load stays far below the limit.
    /// </summary>
    private int HighestReached(int most, int limit, int layers)
    {
        double chance = rate * Time;
        int level = most + 1;
        for (; level < limit && chance > PoissonSteps.LeftOut / 100; level++)
            chance *= rate / Math.Min(Departures(level, layer: 0), Departures(level, layers - 1));
        return Math.Min(level, limit);
    }

    private double Departures(int present, int layer)
    {
        int started = Math.Min(present, servers + layer);
        return Completions(started) + ((present - started) * station.GivingUpRate);
    }

    private double FastestRate(int present, int layers)
    {
        double ahead = Math.Max(Departures(present, layer: 0), Departures(present, layers - 1));
        return rate + ahead + Math.Max(station.ServiceRate, station.GivingUpRate);
    }

    private StripStep Build(Mover mover, int layer)
    {
        int first = layer == 0 ? 0 : servers + layer;
        int cells = 1 + (layer == 0 ? Ceiling : Math.Min(longestLine, Ceiling - first));
        var step = new StripStep(new double[cells], new double[cells + 1], new double[cells]);
        for (int cell = 0; cell < cells; cell++)
        {
            int present = first + cell;
            int started = mover == Mover.Started ? present : Math.Min(present, servers + layer);
            double joining = mover == Mover.Station ? rate * station.JoiningChance(present) : 0;
            double givingUp = (present - started) * station.GivingUpRate;
            double completing = Completions(started);
            step.Stay[cell] = 1 - ((joining + givingUp + completing + OwnLeaving(mover, present)) / StepRate);
            step.FromBelow[cell + 1] = joining / StepRate;
            if (cell > 0)
                step.FromAbove[cell - 1] = (givingUp + (layer == 0 ? completing : 0)) / StepRate;
        }

        return step;
    }

    private double OwnLeaving(Mover mover, int ahead) =>
        mover switch
        {
            Mover.Waiting => station.GivingUpRate,
            Mover.Started when ahead < servers => station.ServiceRate,
            _ => 0,
        };
}

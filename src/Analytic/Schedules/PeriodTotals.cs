namespace Sojourn.Analytic;

/// <summary>
/// Mean totals over some time at a station: integrals over that time, and counts and waits of those who arrive in it.
/// What a method does not give is null.
/// </summary>
internal sealed record PeriodTotals
{
    public double Length { get; init; }

    /// <summary>The time that the servers offer.</summary>
    public double Offered { get; init; }

    public double Present { get; init; }

    public double Serving { get; init; }

    /// <summary>The mean number present at the end.</summary>
    public double? Final { get; init; }

    public double Arrivals { get; init; }

    public double Joined { get; init; }

    public double Lost { get; init; }

    public double Balked { get; init; }

    public double Abandoned { get; init; }

    /// <summary>Those who join and have to wait.</summary>
    public double? Queued { get; init; }

    public double Waited { get; init; }

    public double WaitedIfServed { get; init; }

    /// <summary>Those who start within each of <see cref="PeriodFigures.Targets"/>.</summary>
    public double[]? StartedWithin { get; init; }

    public PeriodTotals Then(PeriodTotals next) =>
        new()
        {
            Length = Length + next.Length,
            Offered = Offered + next.Offered,
            Present = Present + next.Present,
            Serving = Serving + next.Serving,
            Final = next.Final,
            Arrivals = Arrivals + next.Arrivals,
            Joined = Joined + next.Joined,
            Lost = Lost + next.Lost,
            Balked = Balked + next.Balked,
            Abandoned = Abandoned + next.Abandoned,
            Queued = Queued + next.Queued,
            Waited = Waited + next.Waited,
            WaitedIfServed = WaitedIfServed + next.WaitedIfServed,
            StartedWithin = StartedWithin?.Zip(next.StartedWithin!, (first, second) => first + second).ToArray(),
        };
}

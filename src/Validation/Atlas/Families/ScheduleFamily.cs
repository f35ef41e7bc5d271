using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// One exponential station through a day whose arrivals rise and fall, from short services to long and from light load
/// to overload. The mean service time is 1.
/// </summary>
internal sealed class ScheduleFamily : DrawnFamily
{
    private const string Desk = "desk";
    private const string Callers = "callers";

    /// <summary>Without patience, a heavier day takes many cycles to settle, or never does.</summary>
    private const double HeaviestPatientDay = 0.85;

    /// <summary>With more spare servers than so many roots of the offered load, hardly anybody waits.</summary>
    private const double HighestGradeWithWaits = 2;

    public override string Name => "schedules";

    public override string Description =>
        "One exponential station of 2 to 60 servers through a day of 6 to 12 periods, with and without patience";

    public override bool IsScheduled => true;

    public override bool Holds(Network network) => network.Schedule is not null;

    protected override Network Draw(Dice dice)
    {
        double length = dice.LogBetween(0.25, 20);
        double? patience = dice.Chance(0.5) ? dice.LogBetween(0.5, 4) : null;
        bool repeats = dice.Chance(0.8);
        var day = Day(dice);
        double meanServers = day.Average(period => period.Servers);
        double scale = dice.Between(0.5, 1.4) / day.Max(period => period.Demand / period.Servers);
        if (patience is null)
            scale = Math.Min(scale, HeaviestPatientDay * meanServers / day.Average(period => period.Demand));

        Period[] periods = [.. day.Select(period => PeriodOf(length, scale * period.Demand, period.Servers))];
        var desk = new Station(Desk, Shapes.Memoryless) { Servers = (int)Math.Round(meanServers) };
        double meanRate = periods.Average(period => period.Rates[0].Rate);
        var callers = CustomerClass.Open(Callers, Exponential.WithMean(Dice.Round(1 / meanRate)), Desk);
        return new Network(
            new NetworkParts
            {
                Stations = [patience is double mean ? desk with { Patience = Exponential.WithMean(mean) } : desk],
                Classes = [callers],
                Schedule = new(periods) { Repeat = repeats },
            }
        );
    }

    protected override IEnumerable<ScoredFigure> Figures(Network network)
    {
        double[] loads = ScheduleTraits.Loads(network);
        foreach (int period in Enumerable.Range(1, loads.Length))
            yield return new("population by period", new Measure(Metric.Population, Desk) { Period = period });
        int peak = 1 + Array.IndexOf(loads, loads.Max());
        if (HasWaits(network))
            yield return new("peak wait", new Measure(Metric.WaitingTime, Desk) { Period = peak });
    }

    /// <summary>A relative error says nothing of a wait that is next to zero, as after an empty start.</summary>
    private static bool HasWaits(Network network)
    {
        double offered = 1 / network.Classes[0].Arrivals[Desk].Mean;
        double spare = network.Stations[0].Servers - offered;
        return network.Schedule!.Repeat && spare <= HighestGradeWithWaits * Math.Sqrt(offered);
    }

    /// <summary>Demand swings about 1 from its low at the start. In half the days, shifts follow it in part.</summary>
    private static (double Demand, int Servers)[] Day(Dice dice)
    {
        int periods = dice.Whole(6, 12);
        int mostServers = dice.LogWhole(2, 60);
        double swing = dice.Between(0.2, 0.8);
        double staffSwing = dice.Chance(0.5) ? swing * dice.Between(0.3, 0.9) : 0;
        int Servers(double wave) =>
            Math.Max(2, (int)Math.Round(mostServers * (1 + staffSwing * wave) / (1 + staffSwing)));

        // A quarter of a period off the symmetric wave, so that one period is the peak.
        var waves = Enumerable.Range(0, periods).Select(period => -Math.Cos(Math.Tau * (period + 0.25) / periods));
        return [.. waves.Select(wave => (1 + swing * wave, Servers(wave)))];
    }

    private static Period PeriodOf(double length, double rate, int servers) =>
        new(length)
        {
            Servers = new Dictionary<string, int> { [Desk] = servers },
            Rates = [new(Callers, Desk, Dice.Round(rate))],
        };
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A network whose breakdowns are folded into its service times, and the way back from its figures.</summary>
internal sealed class EffectiveNetwork
{
    /// <summary>With any other feature, a longer wait at one station could change the flows.</summary>
    private static readonly HashSet<Feature> FreeFlowing =
    [
        Feature.OpenClasses,
        Feature.SeveralClasses,
        Feature.SeveralServers,
        Feature.DelayStations,
        Feature.GeneralService,
        Feature.RenewalArrivals,
        Feature.BatchArrivals,
        Feature.ProcessorSharing,
        Feature.Lcfs,
        Feature.RandomOrder,
        Feature.Priorities,
        Feature.PreemptivePriorities,
        Feature.Breakdowns,
    ];

    private readonly Network original;

    public EffectiveNetwork(Network original)
    {
        this.original = original;
        Failing =
        [
            .. Enumerable
                .Range(0, original.Stations.Count)
                .Where(at => original.Stations[at].Breakdowns is { Happen: true }),
        ];
        foreach (int station in Failing)
        {
            foreach (var flow in original.Visitors(station))
                Times[(station, flow)] = CompletionTime.Of(flow.ServiceAt(station)!, BreakdownsAt(station));
        }
    }

    public int[] Failing { get; }

    public Dictionary<(int Station, ClassFlow Flow), CompletionTime> Times { get; } = [];

    public Network Network =>
        field ??= new Network(
            original.Parts with
            {
                Stations = [.. original.Stations.Select(station => station with { Breakdowns = null })],
                Classes = [.. original.Flows.Select(WithEffectiveTimes)],
            }
        );

    public Breakdowns BreakdownsAt(int station) => original.Stations[station].Breakdowns!;

    /// <summary>Whether the wait for a server that failed while idle can simply be added.</summary>
    public bool CountsIdleFailures(int station) =>
        original.Stations[station].Servers == 1 && original.Features.IsSubsetOf(FreeFlowing);

    /// <summary>The figures of the original network. Repairs count as waiting, and not as utilization.</summary>
    public IEnumerable<Result> Restore(Solution effective)
    {
        foreach (var result in effective.Results)
        {
            if (Restored(result, effective) is double value)
                yield return result with
                {
                    Value = value,
                };
        }
    }

    private CustomerClass WithEffectiveTimes(ClassFlow flow)
    {
        var service = flow.Class.Service.ToDictionary();
        foreach (int station in Failing.Where(station => Times.ContainsKey((station, flow))))
            service[original.Stations[station].Name] = Times[(station, flow)].Fitted();
        return flow.Class with { Service = service };
    }

    /// <summary>
    /// Idle failures are vacations, which add the rest of a repair as often as an idle server is down.
    /// </summary>
    private double IdleDelay(int station)
    {
        var breakdowns = BreakdownsAt(station);
        if (breakdowns.FailsWhen == FailsWhen.Busy || !CountsIdleFailures(station))
            return 0;
        return (1 - breakdowns.Efficiency) * breakdowns.Down.Mean * (1 + breakdowns.Down.Scv) / 2;
    }

    private double? Restored(Result result, Solution effective)
    {
        var (metric, place, className, _) = result.Measure;
        int station = place is null ? -1 : original.IndexOf(place);
        bool isDelayed = Failing.Any(at => (place is null || at == station) && IdleDelay(at) > 0);
        if (place is not null && !Failing.Contains(station))
            return station < 0 && metric == Metric.WaitingTime ? null : result.Value;

        var visits = Times.Keys.Where(visit =>
            (place is null || visit.Station == station) && (className ?? visit.Flow.Class.Name) == visit.Flow.Class.Name
        );
        double? Given(Metric other) => effective.Find(result.Measure with { Metric = other })?.Value;
        double? InRepair() => visits.Aggregate((double?)0, (sum, visit) => sum + ServersDown(visit, effective));
        double delayed = visits.Sum(visit =>
            visit.Flow.ArrivalRate * visit.Flow.Visits[visit.Station] * IdleDelay(visit.Station)
        );

        // By Little's law; at a station this also counts those who give up.
        double? Time(double? number) =>
            number == 0 ? 0 : number * Given(Metric.ResponseTime) / Given(Metric.Population);
        return metric switch
        {
            Metric.Utilization => result.Value - (InRepair() / original.Stations[station].Servers),
            Metric.Availability when BreakdownsAt(station).FailsWhen == FailsWhen.Always => BreakdownsAt(
                station
            ).Efficiency,
            Metric.Availability => 1 - (InRepair() / original.Stations[station].Servers),
            Metric.Population => result.Value + delayed,
            Metric.ResponseTime => result.Value + Time(delayed),
            Metric.WaitingTime when place is null && !ObeysLittle(result.Measure, effective) => null,
            Metric.WaitingTime => result.Value + Time(delayed + InRepair()),
            Metric.Probability when isDelayed => null,
            _ => result.Value,
        };
    }

    /// <summary>Whether the network's times count everyone present, as they do not if some leave on the way.</summary>
    private bool ObeysLittle(Measure measure, Solution effective)
    {
        double? Given(Metric metric) => effective.Find(measure with { Metric = metric })?.Value;
        double? miss = (Given(Metric.Throughput) * Given(Metric.ResponseTime) / Given(Metric.Population)) - 1;
        return original.Graph.Forks.Count == 0 && miss is > -1e-6 and < 1e-6;
    }

    /// <summary>The mean number of servers that are down with a customer of one class.</summary>
    private double? ServersDown((int Station, ClassFlow Flow) visit, Solution effective)
    {
        var station = original.Stations[visit.Station];
        string? className = original.Visitors(visit.Station).Length > 1 ? visit.Flow.Class.Name : null;
        double? occupied = effective.Find(new Measure(Metric.Utilization, station.Name, className))?.Value;
        return occupied * station.Servers * (1 - Times[visit].ServingShare);
    }
}

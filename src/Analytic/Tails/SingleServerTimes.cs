using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The distributions of times in an M/G/1 queue under FCFS. The wait is a geometric sum of residual services, and is
/// the same for every class.
/// </summary>
internal static class SingleServerTimes
{
    private const int MostPhases = 300;

    public static Solution AddTo(Solution means, Network network, SolveOptions options)
    {
        if (!TimeFigures.AreRequested(options))
            return means;
        int station = LoneStation.IndexIn(network);
        ClassFlow[] flows = [.. network.Flows.Where(flow => flow.ArrivalRate > 0)];
        double rate = flows.Sum(flow => flow.ArrivalRate);
        var all = flows is [var only]
            ? only.ServiceAt(station)!
            : new Mixture(
                flows.Select(flow => flow.ArrivalRate / rate),
                flows.Select(flow => flow.ServiceAt(station)!)
            );
        double load = rate * all.Mean;
        if (load == 0)
            return TimeFigures.AddForLoneStation(means, network, options, _ => new(TimeLaw.Zero, TimeLaw.Zero, 0));
        if (
            network.Stations[station] is { Preempts: true } or { Shares: true }
            && Needs.Fcfs(network, station) is not null
        )
            return means;
        if (Needs.Fcfs(network, station) is not null || network.Features.Contains(Feature.PriorityFirst))
            return TimeFigures.AddForLoneStation(means, network, options, _ => new(null, null, load));
        var withService = OfPhases(all, load, options.Cancellation) ?? OfAnyTime(all, load, options.Cancellation);
        var together = withService(all);
        VisitTimes? TimesOf(ClassFlow? flow) =>
            flow is null || flows.Length == 1 ? together : withService(flow.ServiceAt(station)!);
        return TimeFigures.AddForLoneStation(means, network, options, TimesOf);
    }

    /// <summary>A residual service has the phases of a service, and starts in each by its share of the time.</summary>
    private static Func<Distribution, VisitTimes>? OfPhases(
        Distribution all,
        double load,
        CancellationToken cancellation
    )
    {
        if (PhaseType.Of(all, _ => null) is not { Count: <= MostPhases } phases)
            return null;
        var server = new BusyServers(phases, 1);
        double[] ends = server.Ends(1).RowSums();
        var moves = server.Moves(1);
        double[] residual = Tails.Normalised(server.Starts(0).Row(0).ToArray() * moves.TimesBeforeLeaving(ends));
        IEnumerable<PhaseMove> RatesFrom(int from) =>
            residual
                .Select((share, to) => new PhaseMove(to, moves[from, to] + (ends[from] * load * share)))
                .Append(new(PhaseType.End, ends[from] * (1 - load)));
        var wait = PhaseLaw.FromRates(residual, RatesFrom);
        return service => PhaseLaw.OfVisit(load, wait, PhaseType.Of(service, _ => null) ?? phases, cancellation);
    }

    private static Func<Distribution, VisitTimes> OfAnyTime(
        Distribution all,
        double load,
        CancellationToken cancellation
    )
    {
        if (JobSizes.Of(all) is not { } sizes)
            return _ => new VisitTimes(null, null, load);
        var residuals = new ResidualSums(sizes, all.Mean, load, cancellation);
        var wait = new LatticeLaw(residuals, JobSizes.Of(new Deterministic(0))!);
        return service => new VisitTimes(
            wait,
            JobSizes.Of(service) is { } own ? new LatticeLaw(residuals, own) : null,
            load
        );
    }
}

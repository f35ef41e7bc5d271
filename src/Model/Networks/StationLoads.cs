namespace Sojourn.Model;

/// <summary>The loads that chains which lose nobody put on stations, where choices leave them a least value.</summary>
internal sealed class StationLoads(Network network, RoutingChain[] lossless)
{
    private const int MaxSubsets = 16;

    /// <summary>The load of a station if every choice kept to its nominal shares.</summary>
    public double Nominal(int station) => NominalSum(station, flow => flow.DemandAt(station)) / TopSpeed(station);

    /// <summary>
    /// The least load of a station, from the other open chains too; 0 if even all their arrivals are too few.
    /// </summary>
    public double WithLosses(int station)
    {
        ClassFlow[] flows = [.. network.Visitors(station).Where(flow => !flow.IsClosed)];
        double offered = flows.Sum(flow => flow.Chain.ArrivalRate * flow.DemandAt(station));
        if (flows.All(flow => lossless.Contains(flow.Chain)) || offered < 0.999 * TopSpeed(station))
            return 0;
        return UnavoidableWork.DespiteLosses(network, flows.Select(flow => flow.Chain).Distinct(), station)
            / TopSpeed(station);
    }

    public bool AreSteered =>
        lossless.Any(chain => chain.Steps.Any(step => UnavoidableWork.IsSteered(network, network.Graph.Steps[step])));

    /// <summary>The least load of some stations together, each counted by the customers that it can serve.</summary>
    public double Least(int[] stations)
    {
        var weights = stations.ToDictionary(station => station, station => 1 / MeanService(station));
        double Work(Step step) =>
            weights.TryGetValue(step.Station, out double weight)
                ? weight * network.Flows[step.Class].MeanServiceAt(step.Station)
                : 0;
        return UnavoidableWork.Rate(network, lossless, Work) / stations.Sum(TopRate);
    }

    /// <summary>
    /// The stations of each choice; with a sample also its slowest few, which it cannot always avoid.
    /// </summary>
    public IEnumerable<int[]> Groups()
    {
        foreach (var choice in network.Junctions.OfType<Choice>())
        {
            var working = choice.Among.Select(network.IndexOf).Where(station => station >= 0 && Nominal(station) > 0);
            int[] slowestFirst = [.. working.OrderBy(TopRate)];
            int fewest = Math.Max(2, choice.Sample ?? slowestFirst.Length);
            int stride = Math.Max(1, slowestFirst.Length / MaxSubsets);
            for (int count = slowestFirst.Length; count >= fewest; count -= stride)
                yield return slowestFirst[..count];
        }
    }

    private double NominalSum(int station, Func<ClassFlow, double> perArrival) =>
        network
            .Visitors(station)
            .Where(flow => lossless.Contains(flow.Chain))
            .Sum(flow => flow.Chain.ArrivalRate * perArrival(flow));

    private double MeanService(int station) =>
        NominalSum(station, flow => flow.DemandAt(station)) / NominalSum(station, flow => flow.Visits[station]);

    private double TopRate(int station) => TopSpeed(station) / MeanService(station);

    /// <summary>A service that begins again with a new time may end sooner, so nothing follows from its mean.</summary>
    private bool RestartsChangeTheWork(int station) =>
        network.Stations[station].Breakdowns is { Happen: true, AfterRepair: AfterRepair.Restart }
        && network
            .Visitors(station)
            .Any(flow => flow.ServiceAt(station) is { IsExponential: false, IsConstant: false });

    /// <summary>
    /// An upper bound on the mean speed of the servers on duty, from the speed of all of them while none is down. A
    /// server that finishes works on for a residual time, which Lorden's bound limits.
    /// </summary>
    private double SpeedOnDuty(int index, double ofAll)
    {
        if (network.Timetable is not { } timetable || !timetable.HasShifts(index))
            return double.PositiveInfinity;
        var station = network.Stations[index];
        static double Residual(Distribution time) =>
            time.IsExponential || time.IsConstant ? time.Mean : time.Mean * (1 + time.Scv);
        var residuals = network.Visitors(index).Select(flow => Residual(flow.ServiceAt(index)!));
        bool finishes = station.WhenShiftEnds == WhenShiftEnds.Finish && !station.Shares;
        double overtime = finishes ? timetable.ShiftEndRate(index) * residuals.Append(0).Max() : 0;
        return (ofAll * timetable.MeanServers(index) / station.Servers) + overtime;
    }

    private double TopSpeed(int index)
    {
        var station = network.Stations[index];
        if ((station.IsDelay && station.Speed.Count == 0) || RestartsChangeTheWork(index))
            return double.PositiveInfinity;
        if (station.Speed.Count == 0)
            return Math.Min(station.Capability, SpeedOnDuty(index, station.Servers));
        bool isBounded = network.MaxPresent(index) is not null || network.HasRulesByClass(index);
        bool canStayShort = isBounded || network.Regions.Count > 0 || network.Graph.Forks.Count > 0 || AreSteered;
        double efficiency = station.Breakdowns?.Efficiency ?? 1;
        return canStayShort
            ? station.Speed.Max() * efficiency
            : Math.Min(station.Speed[^1] * efficiency, SpeedOnDuty(index, station.Speed[^1]));
    }
}

namespace Sojourn.Model;

/// <summary>Finds networks whose parameters alone show that they have no steady state.</summary>
internal static class Stability
{
    private const double Rounding = 1e-12;

    /// <exception cref="NoAnswerException">A queue must grow without end, or customers circle in no time.</exception>
    public static void Check(Network network)
    {
        foreach (var chain in network.Graph.Chains.Where(chain => chain.Population > 0))
            CheckTakesTime(network, chain);
        if (network.Schedule is { Repeat: false })
            return;
        if (network.Timetable is not null)
            CheckSomeoneIsOnDuty(network);
        if (network.IsClosed)
            return;

        // Only classes that cannot lose customers have flows that the routing alone decides.
        RoutingChain[] lossless =
        [
            .. network.Graph.Chains.Where(chain => !chain.IsClosed && Losses.KeepsAll(network, chain)),
        ];
        bool isClockwork = IsClockwork(network);
        var loads = new StationLoads(network, lossless);
        CheckStations(network, loads, isClockwork);
        CheckStationsDespiteLosses(network, loads, isClockwork);
        if (
            network.Stations.Any(station =>
                station.Speed.Count > 0
                || station.HasOwnSpeeds
                || station.Breakdowns is { AfterRepair: AfterRepair.Restart }
            )
        )
            return;
        CheckTokens(network, lossless, isClockwork);
        foreach (var region in network.Regions)
            CheckRegion(network, region, lossless, isClockwork);
        foreach (var fork in network.Junctions.OfType<Fork>())
            CheckForkLimit(network, fork, lossless, isClockwork);
    }

    public static string Names(Network network, IEnumerable<int> stations) =>
        string.Join(", ", stations.Distinct().Select(station => network.Stations[station].Name));

    private static void CheckTakesTime(Network network, RoutingChain chain)
    {
        ClassFlow[] members = [.. chain.Classes.Select(member => network.Flows[member])];
        if (members.Any(flow => flow.Stations.Any(station => flow.MeanServiceAt(station) > 0)))
            return;
        string stations = Names(network, members.SelectMany(flow => flow.Stations));
        string cause = stations.Length > 0 ? $"every service time at {stations} is 0" : "it comes to no station";
        throw new NoAnswerException($"class {members[0].Class.Name} is in a loop that takes no time: {cause}")
        {
            NoSteadyState = true,
        };
    }

    private static void CheckSomeoneIsOnDuty(Network network)
    {
        foreach (var (index, station) in network.Stations.Index())
        {
            bool StaysForEver(ClassFlow flow) =>
                flow.Chain.HasCustomers && network.PatienceOf(flow.Class, index) is null;
            if (network.Timetable?.MeanServers(index) == 0 && network.Visitors(index).Any(StaysForEver))
                throw NoAnswerException.Unstable($"station {station.Name} has no server in any period");
        }
    }

    private static void CheckStations(Network network, StationLoads loads, bool isClockwork)
    {
        var stations = Enumerable.Range(0, network.Stations.Count);
        int[] suspects = [.. stations.Where(station => Overloads(loads.Nominal(station), isClockwork))];
        if (suspects.Length == 0)
            return;

        bool areSteered = loads.AreSteered;
        foreach (int[] group in areSteered ? loads.Groups() : [])
        {
            double least = loads.Least(group);
            if (Overloads(least, isClockwork))
                throw Overloaded([$"stations {Names(network, group)} together have load {least:G6} or more"], network);
        }

        List<FormattableString> overloaded = [];
        foreach (int station in suspects)
        {
            double load = areSteered ? loads.Least([station]) : loads.Nominal(station);
            if (Overloads(load, isClockwork))
                overloaded.Add($"station {network.Stations[station].Name} has load {load:G6}");
        }

        if (overloaded.Count > 0)
            throw Overloaded(overloaded, network);
    }

    private static void CheckStationsDespiteLosses(Network network, StationLoads loads, bool isClockwork)
    {
        foreach (var (index, station) in network.Stations.Index())
        {
            double least = loads.WithLosses(index);
            if (Overloads(least, isClockwork))
                throw NoAnswerException.Unstable(
                    $"station {station.Name} has load {least:G6} or more from those who are sure to stay, not below 1"
                );
        }
    }

    private static NoAnswerException Overloaded(List<FormattableString> loads, Network network)
    {
        string listed = string.Join(", ", loads.Select(FormattableString.Invariant));
        string when = network.Schedule is null ? "" : " over the whole cycle of the schedule";
        return NoAnswerException.Unstable($"{listed}{when}; a queue that loses nobody needs a load below 1");
    }

    private static void CheckTokens(Network network, RoutingChain[] lossless, bool isClockwork)
    {
        if (network.PopulationLimit is not int tokens)
            return;
        double held = UnavoidableWork.Rate(network, lossless, step => step.IsTask ? 0 : MeanService(network, step));
        if (!Overloads(held / tokens, isClockwork))
            return;
        string stations = Names(network, network.Graph.StationsOf(lossless.SelectMany(chain => chain.Steps)));
        throw NoAnswerException.Unstable(
            $"service at {stations} alone needs {held:G6} tokens on average, and population_limit is {tokens}"
        );
    }

    /// <summary>A fork or a switch inside a region can take it past its limits, so nothing follows from them.</summary>
    private static void CheckRegion(Network network, Region region, RoutingChain[] lossless, bool isClockwork)
    {
        if (region.Stations.Any(member => network.IndexOf(member) < 0))
            return;
        HashSet<int> inside = [.. region.Stations.Select(network.IndexOf)];
        foreach (var (limit, weights) in region.Constraints(network.Classes))
        {
            var weighedAlike = lossless.Where(chain =>
                chain.Classes.DistinctBy(member => weights[member]).Count() == 1
            );
            double Held(Step step) =>
                inside.Contains(step.Station) ? weights[step.Class] * MeanService(network, step) : 0;
            double held = UnavoidableWork.Rate(network, weighedAlike, Held);
            if (Overloads(held / limit, isClockwork))
                throw NoAnswerException.Unstable(
                    $"service in region {region.Name} alone needs {held:G6} places on average, and its limit is {limit}"
                );
        }
    }

    /// <summary>
    /// A parent that waits for all its tasks stays at least as long as any one branch's first service.
    /// </summary>
    private static void CheckForkLimit(Network network, Fork fork, RoutingChain[] lossless, bool isClockwork)
    {
        if (fork.Limit is not int limit)
            return;
        var graph = network.Graph;
        Dictionary<Step, double> leastStay = [];
        foreach (var (step, at) in graph.Forks.Where(at => at.Value.Fork.Name == fork.Name && at.Value.Quorum.IsAll))
        {
            var firstServices = at.TaskSteps.Zip(at.Split.Branches).Where(branch => branch.First != Step.None);
            double ShareUsed(ForkBranch branch) => at.Split.MeanTasksOn(branch) / branch.Tasks.Max;
            leastStay[graph.Steps[step]] = firstServices.Max(branch =>
                ShareUsed(branch.Second) * MeanService(network, graph.Steps[branch.First])
            );
        }

        double inside = UnavoidableWork.Rate(network, lossless, step => leastStay.GetValueOrDefault(step));
        if (Overloads(inside / limit, isClockwork))
            throw NoAnswerException.Unstable(
                $"fork {fork.Name} needs room for {inside:G6} parents or more on average, and its limit is {limit}"
            );
    }

    private static double MeanService(Network network, Step step) =>
        step.IsStation ? network.Flows[step.Class].MeanServiceAt(step.Station) : 0;

    /// <summary>Whether nothing in the network is left to chance.</summary>
    private static bool IsClockwork(Network network)
    {
        var graph = network.Graph;
        bool HasOneWay(int step) => graph.Branches[step].Length == 1 || graph.Steps[step].Kind == StepKind.Choice;
        return graph.Entries.All(entry => entry.Interarrival.IsConstant && entry.Batch.IsConstant)
            && network.Stations.All(station =>
                station.Breakdowns is null or { Up.IsConstant: true, Down.IsConstant: true }
            )
            && Enumerable.Range(0, graph.Steps.Length).All(HasOneWay)
            && graph.Forks.Values.All(fork => fork.Split.IsFixed)
            && network.Flows.All(flow => flow.Stations.All(station => flow.ServiceAt(station)!.IsConstant));
    }

    /// <summary>Only a network without chance can bear a load of exactly 1.</summary>
    private static bool Overloads(double load, bool isClockwork) =>
        isClockwork ? load > 1 + Rounding : load >= 1 - Rounding;
}

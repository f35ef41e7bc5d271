using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Turns the means of what scenes count into figures. A time comes from Little's law, and is left out where the
/// customers that are counted as present are not just those whose time it is.
/// </summary>
internal sealed class SceneFigures(SceneModel model, Dictionary<TallyKey, double> means)
{
    private readonly Network network = model.Network;
    private readonly int[] everyone = [.. Enumerable.Range(0, model.Network.Classes.Count)];
    private readonly List<Result> results = [];

    public ChainReading Read(int[] levels)
    {
        var stations = new MeanValues(network);
        double[][] lengths = [.. model.SceneQueues.Select(queue => Lengths(queue.Extent.Index))];
        for (int station = 0; station < network.Stations.Count; station++)
        {
            foreach (int member in everyone)
                stations[station, member] = OccupancyOf(station, [member]);
            stations.SetProbabilities(station, ChainMarginals.Padded(network, station, lengths[station]));
            if (model.Conditions[station] is { Breakdowns: not null })
                stations.SetAvailability(
                    station,
                    Sum(Counted.ServersUp, station, [0]) / network.Stations[station].Servers
                );
        }

        AddNetwork(everyone, null);
        foreach (int member in everyone)
            AddNetwork([member], network.Classes[member].Name);
        Result[] ofNetwork = [.. results];
        results.Clear();
        for (int station = 0; station < network.Stations.Count && model.CountsWaits; station++)
            AddByClass(step => step.Station == station, (of, whose) => AddChanceOfWaiting(station, of, whose));
        foreach (var (index, junction) in network.Junctions.Index())
            AddByClass(
                step => step.Junction == index && !step.IsTransparent,
                (of, whose) => AddJunction(index, of, whose)
            );
        foreach (var (index, region) in network.Regions.Index())
            AddByClass(step => IsInside(region, step), (of, whose) => AddRegion(index, of, whose));
        results.ForEach(stations.Add);
        var figures = stations.ToSolution(SolutionKind.Exact, ofNetwork);
        return new ChainReading(
            figures,
            [.. lengths.Select((chances, queue) => WithCut(chances, queue, levels[queue]))]
        );
    }

    private static double Per(double amount, double rate) => rate > 0 ? amount / rate : double.NaN;

    private bool IsInside(Region region, Step step) =>
        !step.IsTransparent && region.Stations.Contains(network.PlaceOf(step));

    private double Sum(Counted what, int place, int[] classes) =>
        classes.Sum(member => means.GetValueOrDefault(new TallyKey(what, place, member)));

    private double[] Lengths(int queue)
    {
        int longest = means.Keys.Where(key => key.What == Counted.Length && key.Place == queue).Max(key => key.Class);
        return [.. Enumerable.Range(0, longest + 1).Select(length => Sum(Counted.Length, queue, [length]))];
    }

    /// <summary>
    /// Several tasks at once can pass a level from below, so every state that can counts as at the cut.
    /// </summary>
    private double[] WithCut(double[] chances, int queue, int level)
    {
        if (!means.TryGetValue(new TallyKey(Counted.AtCut, queue, 0), out double atCut))
            return chances;
        double[] marked = [.. chances, .. new double[Math.Max(0, level + 1 - chances.Length)]];
        marked[level] = Math.Max(marked[level], atCut);
        return marked;
    }

    private Occupancy OccupancyOf(int station, int[] of) =>
        new(
            Sum(Counted.Departures, station, of),
            Sum(Counted.Serving, station, of),
            Sum(Counted.Waiting, station, of),
            Sum(Counted.Blocked, station, of),
            Sum(Counted.LostAtStation, station, of)
        )
        {
            Abandoned = Sum(Counted.GaveUpAtStation, station, of),
            Balked = Sum(Counted.BalkedAtStation, station, of),
        };

    private void AddChanceOfWaiting(int station, int[] of, string? whose)
    {
        double share = Per(Sum(Counted.FirstWaits, station, of), OccupancyOf(station, of).Joined);
        Give(Metric.WaitingProbability, network.Stations[station].Name, whose, Math.Min(1, share));
    }

    private int[] ClassesAt(Func<Step, bool> isThere) =>
        [.. model.Steps.Where(isThere).Select(step => step.Class).Distinct()];

    private int[] ChainMates(int[] classes) =>
        [.. classes.SelectMany(member => network.Flows[member].Chain.Classes).Distinct()];

    /// <summary>Adds figures for all classes together, and for each that has one of some steps.</summary>
    private void AddByClass(Func<Step, bool> isThere, Action<int[], string?> add)
    {
        int[] classes = ClassesAt(isThere);
        if (classes.Length > 0)
            add(classes, null);
        foreach (int member in classes)
            add([member], network.Classes[member].Name);
    }

    private void Give(Metric metric, string? place, string? whose, double value) =>
        results.Add(new Result(new Measure(metric, place, whose), value));

    private void AddNetwork(int[] of, string? whose)
    {
        double throughput = Sum(Counted.Completions, 0, of);
        Give(Metric.Throughput, null, whose, throughput);
        Give(Metric.Population, null, whose, Sum(Counted.InNetwork, 0, of));

        int[] chain = ChainMates(of);
        if (AllStaysEnd(chain, throughput) && (throughput > 0 || chain.Length == of.Length))
        {
            double queued = Sum(Counted.QueuedOutsideStations, 0, chain);
            queued += Enumerable.Range(0, network.Stations.Count).Sum(station => Sum(Counted.Waiting, station, chain));
            if (network.Graph.Forks.Count == 0)
                Give(Metric.WaitingTime, null, whose, Per(queued, throughput));
            Give(Metric.ResponseTime, null, whose, Per(Sum(Counted.InNetwork, 0, chain), throughput));
        }

        int[] open = [.. of.Where(member => !network.Flows[member].IsClosed)];
        double lost = Sum(Counted.LostAtOnce, 0, open) + Sum(Counted.LostLater, 0, open);
        double balked = Sum(Counted.BalkedAtOnce, 0, open) + Sum(Counted.BalkedLater, 0, open);
        double gaveUp = Sum(Counted.GaveUp, 0, open);
        double ended = lost + balked + gaveUp + Sum(Counted.Completions, 0, open);
        if (ended == 0)
            return;
        Give(Metric.LossProbability, null, whose, lost / ended);
        int[] steps =
        [
            .. open.SelectMany(member => network.Flows[member].Steps).Where(step => !model.Steps[step].IsTask),
        ];
        if (steps.Any(step => model.Patience[step] is not null))
            Give(Metric.AbandonmentProbability, null, whose, gaveUp / ended);
        if (steps.Any(step => model.Balking[step].Count > 0))
            Give(Metric.BalkingProbability, null, whose, balked / ended);
    }

    /// <summary>Whether a flow holds the end of every stay of some whole chains.</summary>
    private bool AllStaysEnd(int[] chain, double flow) =>
        Sum(Counted.LostLater, 0, chain) + Sum(Counted.BalkedLater, 0, chain) + Sum(Counted.GaveUp, 0, chain) == 0
        && flow >= (1 - 1e-14) * Sum(Counted.Completions, 0, chain);

    private void AddJunction(int index, int[] of, string? whose)
    {
        string name = network.Junctions[index].Name;
        double throughput = Sum(Counted.ThroughJunction, index, of);
        Give(Metric.Throughput, name, whose, throughput);
        if (network.Junctions[index] is Sink)
        {
            int[] chain = ChainMates(of);
            if (AllStaysEnd(chain, throughput) && ClassesAt(step => step.Junction == index && step.IsTask).Length == 0)
                Give(Metric.ResponseTime, name, whose, Per(Sum(Counted.InNetwork, 0, chain), throughput));
            return;
        }

        double present = Sum(Counted.AtJunction, index, of);
        Give(Metric.Population, name, whose, present);
        Give(Metric.ResponseTime, name, whose, Per(present, throughput));
    }

    private void AddRegion(int index, int[] of, string? whose)
    {
        string name = network.Regions[index].Name;
        double inLine = Sum(Counted.InRegionLine, index, of);
        double present = Sum(Counted.InRegion, index, of) + inLine;
        double throughput = Sum(Counted.OutOfRegion, index, of);
        Give(Metric.Throughput, name, whose, throughput);
        Give(Metric.Population, name, whose, present);
        Give(Metric.WaitingTime, name, whose, Per(inLine, throughput));
        Give(Metric.ResponseTime, name, whose, Per(present, throughput));
        double lost = Sum(Counted.LostAtRegion, index, of);
        if (FigurePlaces.Has(network, name, Metric.LossProbability))
            Give(Metric.LossProbability, name, whose, Per(lost, lost + Sum(Counted.IntoRegion, index, of)));
    }
}

namespace Sojourn.Model;

/// <summary>
/// The steps that customers can reach, with the entries of open classes and the starts of closed ones.
/// </summary>
/// <param name="Explored">The steps, in the order in which they were met.</param>
/// <param name="Entries">The streams of external arrivals.</param>
/// <param name="Starts">The first step of each closed class; <see cref="Step.None"/> for the other classes.</param>
internal sealed record WrittenSteps(StepExplorer Explored, Entry[] Entries, int[] Starts)
{
    public static WrittenSteps Of(Network network)
    {
        var explorer = new StepExplorer(network);
        List<Entry> entries = [];
        int[] starts = [.. network.Classes.Select(_ => Step.None)];
        foreach (var (member, customers) in network.Classes.Index())
        {
            foreach (var (place, interarrival) in customers.Arrivals)
            {
                var entry = new Entry(explorer.Start(member, place), interarrival)
                {
                    Batch = customers.Batch ?? Count.One,
                };
                entries.Add(
                    entry.IsSaturated ? entry with { SaturatedRate = FreeRate(network, customers, place) } : entry
                );
            }

            if (customers.IsClosed && !IsOnlyFed(network, customers))
                starts[member] = explorer.Start(member, StartingPlace(network, member));
        }

        return new WrittenSteps(explorer, [.. entries], starts);
    }

    /// <summary>
    /// The rate at which a station serves one class while nothing holds it up; a delay counts as one server.
    /// </summary>
    private static double FreeRate(Network network, CustomerClass customers, string place)
    {
        if (network.IndexOf(place) is not (>= 0 and int index))
            return 1;
        var station = network.Stations[index];
        double mean = (customers.Service.GetValueOrDefault(place) ?? station.Service)?.Mean ?? 1;
        return (station.IsDelay ? 1 : station.Capability) / mean;
    }

    /// <summary>A closed class without customers of its own starts nowhere if a junction can bring it some.</summary>
    private static bool IsOnlyFed(Network network, CustomerClass customers) =>
        customers.Population == 0
        && network.Classes.Any(other => other.Population > 0)
        && JunctionRules.Feeds(network, customers);

    /// <summary>
    /// The first place that a class names and keeps coming back to. Only junctions make that differ from the first of
    /// all, which may lie inside a fork, or be a switch that the class only leaves.
    /// </summary>
    private static string StartingPlace(Network network, int member)
    {
        string[] places = [.. new StepExplorer(network).PlacesOf(member).Distinct()];
        if (network.Junctions.Count == 0)
            return places[0];
        bool CanHold(string place) => network.FindJunction(place) is null or Fork;
        var candidates = places.Where(CanHold).OrderBy(place => network.FindJunction(place) is Fork);
        return candidates.FirstOrDefault(place => ComesBack(network, member, place), places[0]);
    }

    private static bool ComesBack(Network network, int member, string place)
    {
        var trial = new StepExplorer(network);
        int start = trial.Start(member, place);
        IEnumerable<int> Successors(int step) => RoutingGraph.Targets(trial.Branches[step]);
        return Graphs.Reachable(Successors(start), Successors).Contains(start);
    }
}

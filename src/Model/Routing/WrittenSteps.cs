namespace Sojourn.Model;

/// <summary>The steps of all classes as the model writes them, before those that nobody reaches are dropped.</summary>
internal sealed class WrittenSteps
{
    public List<Step> Steps { get; } = [];

    public List<Branch[]> Branches { get; } = [];

    public List<Entry> Entries { get; } = [];

    /// <summary>Where customers come from: each entry, and the first step of each closed class.</summary>
    public List<int> Starts { get; } = [];

    public static WrittenSteps Of(Network network)
    {
        var written = new WrittenSteps();
        for (int index = 0; index < network.Classes.Count; index++)
            written.AddClass(network, index);
        return written;
    }

    private void AddClass(Network network, int index)
    {
        var customers = network.Classes[index];
        var routing = ClassRouting.Of(customers);
        int first = Steps.Count;
        Steps.AddRange(routing.Places.Select(place => new Step(network.IndexOf(place), index)));
        AddRows(routing.Branches, first);
        if (customers.IsClosed)
            Starts.Add(first);
        foreach (var (place, interarrival) in customers.Arrivals)
        {
            int step = first + Array.IndexOf(routing.Places, place);
            Entries.Add(new Entry(step, interarrival));
            Starts.Add(step);
        }
    }

    private void AddRows(Branch[][] rows, int first)
    {
        Branch Shifted(Branch branch) =>
            branch.To == RoutingGraph.Exit ? branch : branch with { To = first + branch.To };
        for (int step = 0; step < rows.Length; step++)
        {
            bool sharesRow = step > 0 && rows[step] == rows[step - 1];
            Branches.Add(sharesRow ? Branches[^1] : [.. rows[step].Select(Shifted)]);
        }
    }
}

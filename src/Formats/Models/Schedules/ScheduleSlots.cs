using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>
/// Notes the numbers of servers and the Poisson streams that use a parameter which periods change, and refuses every
/// other use of one.
/// </summary>
/// <param name="faults">Where refusals go.</param>
/// <param name="causes">For each parameter that varies, one that a period sets.</param>
internal sealed class ScheduleSlots(Faults faults, IReadOnlyDictionary<string, string> causes)
{
    private readonly HashSet<string> refused = [];
    private List<(string Parameter, Node User)>? usesInSlot;

    public List<(string Station, Node Servers)> Stations { get; } = [];

    public List<(string Class, string Place, Node Time)> Streams { get; } = [];

    /// <summary>Told of each use of a parameter while the model is read.</summary>
    public void Use(string parameter, Node user)
    {
        if (!causes.TryGetValue(parameter, out string? cause))
            return;
        if (usesInSlot is not null)
            usesInSlot.Add((parameter, user));
        else if (refused.Add(user.Path))
            faults.Add(
                user,
                $"depends on {cause}, which a period sets; periods may change only servers and Poisson rates"
            );
    }

    public int ReadServers(string station, Node node, Func<Node, int> read)
    {
        var (servers, uses) = InSlot(node, read);
        if (uses.Count == 0)
            return servers;
        Stations.Add((station, node));

        // The model's own value stands only for the periods that do not set one, and may be 0 like theirs.
        return servers == 0 ? 1 : servers;
    }

    public Distribution ReadArrivals(string customers, string place, Node node, Func<Node, Distribution> read)
    {
        var (time, uses) = InSlot(node, read);
        if (time is not Exponential)
            uses.ForEach(use => Use(use.Parameter, use.User));
        else if (uses.Count > 0)
            Streams.Add((customers, place, node));
        return time;
    }

    private (T Value, List<(string Parameter, Node User)> Uses) InSlot<T>(Node node, Func<Node, T> read)
    {
        var uses = usesInSlot = [];
        var value = read(node);
        usesInSlot = null;
        return (value, uses);
    }
}

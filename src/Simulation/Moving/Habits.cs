namespace Sojourn.Simulation;

/// <summary>How one class balks and gives up at one station, during one replication.</summary>
internal sealed class Habits(TimeSource? patience, IReadOnlyList<double> balking, RandomStream stream)
{
    private RandomStream random = stream;

    public TimeSource? Patience { get; } = patience;

    /// <summary>Null for a visit at which everyone joins and stays.</summary>
    public static Habits? For(Plan plan, Replication replication, int visit)
    {
        var behaviour = plan.Behaviour;
        if (!behaviour.GivesUp(visit) && !behaviour.Balks(visit))
            return null;
        var patience = behaviour.Patience[visit] is int source ? replication.Sources[source] : null;
        ulong key = RandomStream.Key("balking") ^ plan.Sources[plan.Visits[visit].Source].Key;
        return new Habits(patience, behaviour.Balking[visit], replication.Stream(key));
    }

    public bool Balks(int present) =>
        balking.Count > 0 && random.NextUniform() < balking[Math.Min(present, balking.Count - 1)];
}

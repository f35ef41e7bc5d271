using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>How much of a server each customer in service has in a scene.</summary>
internal sealed class ServiceShares(SceneModel model, Scene scene)
{
    private readonly Network network = model.Network;

    private readonly Discipline[] disciplines =
    [
        .. model.Network.Stations.Select((_, station) => model.Network.DisciplineInForce(station)),
    ];

    public static bool IsShared(Discipline discipline) =>
        discipline is Discipline.Ps or Discipline.Dps or Discipline.Gps;

    /// <summary>Whether service at a step can be stopped by a full station that is known when it starts.</summary>
    public static bool CanStall(Network network, int step)
    {
        var graph = network.Graph;
        bool BlocksBefore(Step next) =>
            next.IsStation
            && next.Station != graph.StationOf(step)
            && (network.CanTurnAway(next.Station) || network.HasRulesByClass(next.Station))
            && network.Stations[next.Station].WhenFullFor(network.Classes[next.Class]) == WhenFull.BlockBefore;
        IEnumerable<int> Past(int next) => graph.Steps[next].Kind == StepKind.Pass ? graph.Successors(next) : [];
        return graph.Steps[step].IsStation
            && Graphs.Reachable(graph.Successors(step), Past).Any(next => BlocksBefore(graph.Steps[next]));
    }

    /// <summary>Whether a customer holds a server and is not served, because its next station is full.</summary>
    public bool IsStalled(SceneCustomer customer) =>
        customer.Next >= 0
        && model.Steps[customer.Next] is { IsStation: true } next
        && next.Station != model.Steps[customer.Step].Station
        && model.RuleAt(customer.Next) == WhenFull.BlockBefore
        && !scene.HasRoom(customer.Next);

    /// <summary>The work that one whole server does in unit time.</summary>
    public double SpeedAt(int station)
    {
        int present = scene.Present(station);
        var place = network.Stations[station];
        return present == 0 ? 0 : place.TotalSpeed(present) / Math.Min(present, place.Servers);
    }

    /// <summary>The share of each of those in service, in their order.</summary>
    public double[] At(int station)
    {
        var serving = scene.Serving(station);
        double[] shares = new double[serving.Count];
        if (SpeedAt(station) == 0)
            return shares;
        for (int position = 0; position < shares.Length; position++)
            shares[position] = IsStalled(serving[position]) || IsDown(serving[position], station) ? 0 : 1;
        if (IsShared(disciplines[station]) && shares.AsSpan().ContainsAnyExcept(0))
            Divide(network.Stations[station].Servers - scene.Finished(station), Weights(station), shares);
        return shares;
    }

    /// <summary>
    /// In proportion to the weights, but nobody has more than one server; the rest goes to the others.
    /// </summary>
    private static void Divide(double servers, double[] weights, double[] shares)
    {
        double weightLeft = weights.Sum();
        foreach (
            int position in Enumerable
                .Range(0, weights.Length)
                .Where(at => weights[at] > 0)
                .OrderByDescending(at => weights[at])
        )
        {
            double share = servers * weights[position] / weightLeft;
            if (share >= 1)
                (servers, weightLeft) = (servers - 1, weightLeft - weights[position]);
            shares[position] = Math.Min(1, share);
        }
    }

    private bool IsDown(SceneCustomer customer, int station) =>
        model.Conditions[station] is { } conditions
        && (customer.HoldsServer ? !conditions.IsUp(customer.Server) : conditions.UnheldAndUp(scene) == 0);

    private double[] Weights(int station)
    {
        int ClassOf(SceneCustomer customer) => IsStalled(customer) ? Step.None : model.Steps[customer.Step].Class;
        int[] classes = [.. scene.Serving(station).Select(ClassOf)];
        double OfClass(int member) => network.Stations[station].WeightOf(network.Classes[member]);
        double WeightOf(int member) =>
            disciplines[station] switch
            {
                _ when member == Step.None => 0,
                Discipline.Dps => OfClass(member),
                Discipline.Gps => OfClass(member) / classes.AsSpan().Count(member),
                _ => 1,
            };
        return [.. classes.Select(WeightOf)];
    }
}

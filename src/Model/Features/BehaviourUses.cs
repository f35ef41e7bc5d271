namespace Sojourn.Model;

/// <summary>Where a network first uses each feature of how customers and servers behave; null if it does not.</summary>
internal static class BehaviourUses
{
    public static string? Patience(Network network, int station) =>
        network.Visitors(station).Any(flow => network.PatienceOf(flow.Class, station) is not null)
            ? "has customers who give up"
            : null;

    public static string? GeneralPatience(Network network, int station) =>
        network.Visitors(station).Any(flow => network.PatienceOf(flow.Class, station) is { IsExponential: false })
            ? "has a patience that is not exponential"
            : null;

    public static string? Balking(Network network, int station) =>
        network.Visitors(station).Any(flow => network.BalkingOf(flow.Class, station).Count > 0) ? "has balking" : null;

    public static string? Breakdowns(Network network, int station) =>
        network.Stations[station].Breakdowns is { Happen: true } ? "has breakdowns" : null;

    public static string? UnlikeServers(Network network, int station) =>
        network.Stations[station].HasOwnSpeeds ? "has server_speeds" : null;

    public static string? Batches(Network network) =>
        network.Classes.FirstOrDefault(customers => customers.Batch is { Sizes: not [1] }) is { } batched
            ? $"class {batched.Name} arrives in batches"
            : null;
}

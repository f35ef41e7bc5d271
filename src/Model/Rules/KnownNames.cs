namespace Sojourn.Model;

/// <summary>Checks that the names which one part of a model uses belong to other parts.</summary>
internal sealed class KnownNames(Network network, ModelFaults faults)
{
    public bool CheckStation(string name, string[] at) =>
        network.IndexOf(name) >= 0
        || (
            network.FindJunction(name) is null
                ? Unknown("station", name, at, network.Stations.Select(station => station.Name))
                : NotAStation(name, at)
        );

    /// <summary>A place is a station or a junction.</summary>
    public bool CheckPlace(string name, string[] at) =>
        network.IndexOf(name) >= 0
        || network.FindJunction(name) is not null
        || Unknown(network.Junctions.Count == 0 ? "station" : "station or junction", name, at, network.PlaceNames);

    public bool CheckClass(string name, string[] at) =>
        network.IndexOfClass(name) >= 0
        || Unknown("class", name, at, network.Classes.Select(customers => customers.Name));

    /// <summary>
    /// The values of a table by class, each with the keys that lead to it. Unknown classes are reported.
    /// </summary>
    public IEnumerable<(T Value, string[] At)> ByClass<T>(IReadOnlyDictionary<string, T> table, string[] at)
    {
        foreach (var (name, value) in table)
        {
            if (CheckClass(name, [.. at, name]))
                yield return (value, [.. at, name]);
        }
    }

    private bool Unknown(string kind, string name, string[] at, IEnumerable<string> known)
    {
        faults.Add(at, $"unknown {kind} '{name}'{Spelling.Hint(name, known)}");
        return false;
    }

    private bool NotAStation(string name, string[] at)
    {
        faults.Add(at, $"needs a station, and {name} is a junction");
        return false;
    }
}

namespace Sojourn.Model;

/// <summary>
/// A place with no servers that takes no time of its own. Its name may stand wherever a station's does in a class's
/// arrivals, route and routing.
/// </summary>
public abstract record Junction
{
    private protected Junction(string name) => Name = name;

    /// <summary>The name by which classes and results refer to it.</summary>
    public string Name { get; init; }
}

/// <summary>A junction that does nothing; the class's routing leads on. It can split a stream of arrivals.</summary>
/// <param name="Name">The name by which classes refer to it.</param>
public sealed record Waypoint(string Name) : Junction(Name);

/// <summary>A way out of the network that has a name, and so figures of its own.</summary>
/// <param name="Name">The name by which classes and results refer to it.</param>
public sealed record Sink(string Name) : Junction(Name);

/// <summary>A junction at which customers change class. The new class's routing leads on.</summary>
/// <param name="Name">The name by which classes refer to it.</param>
/// <param name="Changes">The chances from class to class. A class stays as it is with the remainder.</param>
public sealed record ClassSwitch(string Name, IReadOnlyList<Move> Changes) : Junction(Name)
{
    /// <summary>The chances from class to class. A class stays as it is with the remainder.</summary>
    public IReadOnlyList<Move> Changes
    {
        get;
        init => field = [.. value];
    } = [.. Changes];
}

namespace Sojourn.Simulation;

/// <summary>
/// Chooses a copy of the rules of a <see cref="Replication"/>. They are written once, and the runtime compiles them
/// for each path, so the hooks that a path leaves out cost it nothing.
/// </summary>
internal interface IEventPath
{
    static abstract bool HasHooks { get; }
}

/// <summary>Serves every network.</summary>
internal readonly struct FullPath : IEventPath
{
    public static bool HasHooks => true;
}

/// <summary>
/// Serves plain networks whose stations are first come, first served at a fixed speed, where customers arrive one by
/// one and nothing follows single times or draws.
/// </summary>
internal readonly struct BarePath : IEventPath
{
    public static bool HasHooks => false;
}

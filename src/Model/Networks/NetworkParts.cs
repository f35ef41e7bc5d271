namespace Sojourn.Model;

/// <summary>All that a <see cref="Network"/> is built from. The parts are checked when it is built.</summary>
public sealed record NetworkParts
{
    /// <summary>A title.</summary>
    public string? Name { get; init; }

    /// <summary>The stations, in any order.</summary>
    public required IReadOnlyList<Station> Stations { get; init; }

    /// <summary>The kinds of customer.</summary>
    public required IReadOnlyList<CustomerClass> Classes { get; init; }

    /// <summary>Forks, joins, choices, class switches and the like.</summary>
    public IReadOnlyList<Junction> Junctions { get; init; } = [];

    /// <summary>Groups of stations that hold only so many.</summary>
    public IReadOnlyList<Region> Regions { get; init; } = [];

    /// <summary>Periods that change arrival rates and numbers of servers; none if null.</summary>
    public Schedule? Schedule { get; init; }

    /// <summary>The number of tokens that open customers share; unlimited if null.</summary>
    public int? PopulationLimit { get; init; }

    /// <summary>Whether an arrival that finds no token waits outside or is lost.</summary>
    public WhenFull WhenLimitReached { get; init; }
}

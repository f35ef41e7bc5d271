using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Numbers the conditions of a server that fails or has a speed of its own: its speed, the fastest first, and the phase
/// of its time up or down. A customer carries the condition of the server that it holds, and the other servers are
/// counted by condition in a scene's dials, so no server has an identity. Only if the time to a failure has several
/// phases does it matter which of equal servers is taken, and then each is a group of its own.
/// </summary>
internal sealed class ServerConditions
{
    private readonly KeyValuePair<double, int>[] serversBySpeed;
    private readonly PhaseType? up;
    private readonly PhaseType? down;
    private readonly int upPhases;
    private readonly int perSpeed;
    private readonly int firstDial;

    public ServerConditions(Station station, Func<Distribution, PhaseType> phasesOf, int firstDial)
    {
        this.firstDial = firstDial;
        if (station.Breakdowns is { Happen: true } breakdowns)
            (Breakdowns, up, down) = (breakdowns, phasesOf(breakdowns.Up), phasesOf(breakdowns.Down));
        upPhases = up?.Count ?? 1;
        perSpeed = upPhases + (down?.Count ?? 0);
        var groups = station.HasOwnSpeeds ? station.ServerSpeeds.CountBy(speed => speed) : [new(1, station.Servers)];
        if (upPhases > 1)
            groups = groups.SelectMany(group => Enumerable.Repeat(KeyValuePair.Create(group.Key, 1), group.Value));
        serversBySpeed = [.. groups.OrderByDescending(group => group.Key)];
    }

    /// <summary>Null if the servers never fail.</summary>
    public Breakdowns? Breakdowns { get; }

    public int Count => serversBySpeed.Length * perSpeed;

    public static bool AreNeeded(Station station) => station.HasOwnSpeeds || station.Breakdowns is { Happen: true };

    /// <summary>By condition: the servers that no customer holds. Nobody holds one that is shared.</summary>
    public Span<int> Unheld(Scene scene) => scene.Dials.AsSpan(firstDial, Count);

    public bool IsUp(int condition) => condition % perSpeed < upPhases;

    public double SpeedOf(int condition) => serversBySpeed[condition / perSpeed].Key;

    public int UnheldAndUp(Scene scene)
    {
        var unheld = Unheld(scene);
        int servers = 0;
        for (int condition = 0; condition < unheld.Length; condition++)
            servers += IsUp(condition) ? unheld[condition] : 0;
        return servers;
    }

    public void StartAll(Scene scene)
    {
        foreach (var (speed, servers) in serversBySpeed.Index())
            Unheld(scene)[(speed * perSpeed) + (up?.Starts[0].To ?? 0)] = servers.Value;
    }

    /// <summary>Takes the first of the fastest servers that are free and up, and gives its condition.</summary>
    public int TakeFastest(Scene scene)
    {
        var unheld = Unheld(scene);
        int taken = 0;
        while (unheld[taken] == 0 || !IsUp(taken))
            taken++;
        unheld[taken]--;
        return taken;
    }

    /// <summary>The rate at which a server that can fail leaves its condition.</summary>
    public double RateOfChange(int condition, bool isServing)
    {
        int phase = condition % perSpeed;
        if (phase >= upPhases)
            return down!.Rates[phase - upPhases];
        return isServing || Breakdowns!.FailsWhen == FailsWhen.Always ? up!.Rates[phase] : 0;
    }

    /// <summary>Draws the condition that follows one.</summary>
    public int After(int condition, OutcomeTree outcomes)
    {
        int firstUp = condition - (condition % perSpeed);
        int firstDown = firstUp + upPhases;
        var (time, first, otherTime, otherFirst) = IsUp(condition)
            ? (up!, firstUp, down!, firstDown)
            : (down!, firstDown, up!, firstUp);
        int phase = outcomes.Draw(time.Moves[condition - first]);
        return phase == PhaseType.End ? otherFirst + outcomes.Draw(otherTime.Starts) : first + phase;
    }
}

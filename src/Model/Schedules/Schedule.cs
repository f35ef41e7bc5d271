using System.Collections.ObjectModel;

namespace Sojourn.Model;

/// <summary>What a server does if its shift ends while it serves.</summary>
public enum WhenShiftEnds
{
    /// <summary>It ends its service first. No other service starts until the busy are fewer than the servers.</summary>
    Finish,

    /// <summary>
    /// It leaves at once. The customer that started last goes back to the head of the line, and later resumes.
    /// </summary>
    Interrupt,
}

/// <summary>Periods one after another, each with its own arrival rates and numbers of servers.</summary>
/// <param name="Periods">The periods, in order.</param>
public sealed record Schedule(IReadOnlyList<Period> Periods)
{
    /// <summary>The periods, in order.</summary>
    public IReadOnlyList<Period> Periods
    {
        get;
        init => field = [.. value];
    } = [.. Periods];

    /// <summary>Whether the periods repeat for ever, which is the default, or the run ends with the last.</summary>
    public bool Repeat { get; init; } = true;

    /// <summary>The time of all periods together.</summary>
    internal double Length => Periods.Sum(period => period.Length);

    /// <summary>The time at which each period starts.</summary>
    internal double[] Starts()
    {
        double[] starts = new double[Periods.Count];
        for (int period = 1; period < starts.Length; period++)
            starts[period] = starts[period - 1] + Periods[period - 1].Length;
        return starts;
    }
}

/// <summary>A stretch of time. What it does not name has the network's own value.</summary>
/// <param name="Length">Its time.</param>
public sealed record Period(double Length)
{
    /// <summary>The number of servers by station, which may be 0.</summary>
    public IReadOnlyDictionary<string, int> Servers
    {
        get;
        init => field = Frozen.Copy(value);
    } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>The rates of Poisson streams, which may be 0.</summary>
    public IReadOnlyList<StreamRate> Rates
    {
        get;
        init => field = [.. value];
    } = [];
}

/// <summary>The rate of one Poisson stream of arrivals.</summary>
/// <param name="Class">The class that arrives.</param>
/// <param name="Place">The station or junction that it comes to.</param>
/// <param name="Rate">The arrivals in unit time.</param>
public readonly record struct StreamRate(string Class, string Place, double Rate);

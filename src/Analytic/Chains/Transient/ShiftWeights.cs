namespace Sojourn.Analytic;

/// <summary>The weights that move together through time. Any of them may be empty.</summary>
/// <param name="Present">The chances of the station's states.</param>
/// <param name="Waiting">The marked arrivals who have not started, by the state of those ahead of them.</param>
/// <param name="Aged">The same, each weighted by its wait so far in mean service times.</param>
/// <param name="Started">The marked arrivals who have started and may be interrupted, by the number ahead.</param>
internal sealed record ShiftWeights(ShiftStates Present, ShiftStates Waiting, ShiftStates Aged, ShiftStates Started)
{
    public ShiftStates[] All { get; } = [Present, Waiting, Aged, Started];

    public int Servers => Present.Servers;

    public static ShiftWeights None(int servers) => Of(new(servers));

    public static ShiftWeights Of(ShiftStates present) =>
        new(present, new(present.Servers), new(present.Servers), new(present.Servers));

    public ShiftWeights WithoutStation() => new(new(Servers), Waiting, Aged, Started);

    public void Add(ShiftWeights other, double factor)
    {
        for (int part = 0; part < All.Length; part++)
            All[part].Add(other.All[part], factor);
    }
}

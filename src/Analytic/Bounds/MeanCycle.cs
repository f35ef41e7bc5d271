namespace Sojourn.Analytic;

/// <summary>The mean cycle of a closed chain, given its wait in one.</summary>
internal sealed record MeanCycle(ChainFlow Flow, double Wait)
{
    public int Population => Flow.Population;

    public double Time { get; } = Wait + Flow.Demand;

    public double Throughput => Population / Time;
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The mean cycle of a closed class, given its wait in one.</summary>
internal sealed record MeanCycle(ClassFlow Flow, double Wait)
{
    public int Population => CycleBounds.Population(Flow);

    public double Time { get; } = Wait + CycleBounds.Demand(Flow);

    public double Throughput => Population / Time;
}

namespace Sojourn.Simulation;

/// <summary>One replication's place in a trace. Unlike other samplers it has a state, so each has its own.</summary>
internal sealed class TraceReader(IReadOnlyList<double> values) : Sampler
{
    private int next;

    public long Drawn { get; private set; }

    public override double Draw(ref RandomStream random)
    {
        double value = values[next];
        next = next + 1 == values.Count ? 0 : next + 1;
        Drawn++;
        return value;
    }
}

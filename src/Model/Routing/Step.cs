namespace Sojourn.Model;

/// <summary>A stay of a class at a station. A route that names a station twice has two steps there.</summary>
internal readonly record struct Step(int Station, int Class);

/// <summary>A way on from a step, to another step or to <see cref="RoutingGraph.Exit"/>.</summary>
internal readonly record struct Branch(int To, double Probability);

/// <summary>A stream of external arrivals to a step.</summary>
internal readonly record struct Entry(int Step, Distribution Interarrival)
{
    public double Rate => Interarrival is Exponential exponential ? exponential.Rate : 1 / Interarrival.Mean;
}

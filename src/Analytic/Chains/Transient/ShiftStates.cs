using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>
/// Weights of the states of a station whose servers change. Layer 0 goes by the number present. Layer e holds the
/// states in which e more have started service than there are servers, and goes by the number who have not started.
/// </summary>
internal sealed class ShiftStates(int servers)
{
    private readonly List<Strip> layers = [new()];

    public int Servers => servers;

    public int Layers => layers.Count;

    public bool IsEmpty => layers.Count == 1 && layers[0].IsEmpty;

    public double Total => Sum((_, _) => 1);

    public int MostPresent
    {
        get
        {
            int most = 0;
            for (int layer = 0; layer < layers.Count; layer++)
                most = layers[layer].IsEmpty ? most : Math.Max(most, Base(layer) + layers[layer].To - 1);
            return most;
        }
    }

    /// <summary>The longest line in any layer but the first.</summary>
    public int LongestLineInOvertime => layers.Count == 1 ? 0 : layers.Skip(1).Max(layer => layer.To);

    public Strip this[int layer]
    {
        get
        {
            while (layers.Count <= layer)
                layers.Add(new Strip());
            return layers[layer];
        }
    }

    /// <summary>The number present in a layer's first cell.</summary>
    public int Base(int layer) => layer == 0 ? 0 : servers + layer;

    public void Add(int present, int started, double weight)
    {
        int layer = Math.Max(0, started - servers);
        this[layer].Add(present - Base(layer), weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ShiftStates other, double factor)
    {
        for (int layer = 0; layer < other.Layers && factor != 0; layer++)
            this[layer].Add(other[layer], factor);
    }

    public ShiftStates Scaled(double factor)
    {
        var scaled = new ShiftStates(servers);
        scaled.Add(this, factor);
        return scaled;
    }

    /// <summary>Gives the number present, the number who have started, and the weight of each state.</summary>
    public void ForEach(Action<int, int, double> visit)
    {
        for (int layer = 0; layer < layers.Count; layer++)
        {
            var strip = layers[layer];
            for (int cell = strip.From; cell < strip.To; cell++)
                visit(Base(layer) + cell, Math.Min(Base(layer) + cell, servers + layer), strip[cell]);
        }
    }

    /// <summary>The weighted sum of a function of the number present and the number who have started.</summary>
    public double Sum(Func<int, int, double> value)
    {
        double sum = 0;
        ForEach((present, started, weight) => sum += weight * value(present, started));
        return sum;
    }

    /// <summary>The same states just after the number of servers has changed.</summary>
    public ShiftStates Restaffed(int newServers, bool remembersStarts)
    {
        if (newServers == servers)
            return this;
        var next = new ShiftStates(newServers);
        ForEach((present, started, weight) => next.Add(present, remembersStarts ? started : 0, weight));
        return next;
    }

    /// <summary>The sum of the absolute differences from other weights for the same servers.</summary>
    public double DistanceTo(ShiftStates other)
    {
        var difference = Scaled(1);
        difference.Add(other, -1);
        double sum = 0;
        difference.ForEach((_, _, weight) => sum += Math.Abs(weight));
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trim()
    {
        foreach (var layer in layers)
            layer.Trim();
        while (layers.Count > 1 && layers[^1].IsEmpty)
            layers.RemoveAt(layers.Count - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        foreach (var layer in layers)
            layer.Clear();
    }
}

using Sojourn.Formats;
using Sojourn.Simulation;

namespace Sojourn.Tests;

/// <summary>Seeded logs, and models made of the lines that a fit prints.</summary>
internal static class Drawn
{
    public static double[] Times(Distribution time, int count, int seed = 1)
    {
        var random = new RandomStream(seed, 0, 1);
        var sampler = Sampler.For(time);
        double[] times = new double[count];
        for (int i = 0; i < count; i++)
            times[i] = sampler.Draw(ref random);
        return times;
    }

    public static double[] Moments(Distribution gap, int count, int seed = 1)
    {
        double now = 0;
        return [.. Times(gap, count, seed).Select(time => now += time)];
    }

    /// <summary>Poisson arrivals at a rate that changes, by thinning.</summary>
    public static double[] Varying(double span, Func<double, double> rate, double highest = 1)
    {
        var random = new RandomStream(1, 0, 2);
        List<double> moments = [];
        for (double now = 0; now < span; now -= Math.Log(random.NextUniform()) / highest)
        {
            if (random.NextUniform() * highest < rate(now))
                moments.Add(now);
        }

        return [.. moments];
    }

    public static Distribution Parse(string line) =>
        ModelFile
            .Parse($"stations: {{ s: {{ service: {line} }} }}\nclasses: {{ c: {{ population: 1, route: [s] }} }}")
            .Stations[0]
            .Service!;

    /// <summary>A model of one station, with each of the advised lines pasted where it belongs.</summary>
    public static string ModelWith(string lines)
    {
        string[] all = lines.Replace("STATION", "desk", StringComparison.Ordinal).Split('\n');
        bool isService = all[^1].StartsWith("service", StringComparison.Ordinal);
        string service = isService ? all[^1] : "service: { type: exponential, mean: 0.001 }";
        string customers = isService ? "population: 1" : all[^1];
        return $"{string.Join('\n', all[..^1])}\nstations:\n  desk:\n    {service}\n"
            + $"classes:\n  jobs:\n    route: [desk]\n    {customers}\n";
    }
}

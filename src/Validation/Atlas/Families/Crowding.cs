using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Keeps out the stations at which nobody ever waits, since no relative error can be taken of 0.</summary>
internal static class Crowding
{
    /// <summary>Draws networks of one station until its servers can all be busy when a customer comes.</summary>
    public static Network FirstCrowded(Func<Network> draw)
    {
        while (true)
        {
            var network = draw();
            var station = network.Stations[0];
            var gaps = network.Classes[0].Arrivals[station.Name];
            if (Longest(station.Service!) > station.Servers * Shortest(gaps))
                return network;
        }
    }

    private static double Shortest(Distribution time) =>
        time switch
        {
            Deterministic => time.Mean,
            Uniform uniform => uniform.Min,
            Pareto pareto => pareto.Minimum,
            Empirical measured => measured.Values.Min(),
            Mixture mixture => mixture.Parts.Min(Shortest),
            Sum sum => sum.Parts.Sum(Shortest),
            _ => 0,
        };

    private static double Longest(Distribution time) =>
        time switch
        {
            Deterministic => time.Mean,
            Uniform uniform => uniform.Max,
            Empirical measured => measured.Values.Max(),
            Mixture mixture => mixture.Parts.Max(Longest),
            _ => double.PositiveInfinity,
        };
}

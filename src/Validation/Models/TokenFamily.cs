using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// A constant-time line under a population limit, with gamma arrivals. The slowest station takes 1, <c>fill</c> is
/// Ks*/T, and <c>load</c> is the fraction of the line's capacity in use.
/// </summary>
internal sealed class TokenFamily : Family
{
    protected override DefaultRange[] Defaults { get; } =
    [
        new("tokens", 2, 12, Scale.Integer),
        new("fill", 0.3, 1, Scale.Linear),
        new("load", 0.4, 0.9, Scale.Linear),
        new("arrival_scv", 0.25, 4, Scale.Log),
    ];

    protected override Network Build(Inputs inputs)
    {
        int tokens = inputs.Whole("tokens", 1, 10_000);
        double totalService = Math.Max(1, tokens / inputs.Number("fill"));
        double shortestMeanGap = Math.Max(1, totalService / tokens);
        var slowest = new Station("slowest", new Deterministic(1));
        var rest = Station.Delay("rest", new Deterministic(totalService - 1));
        var arrivals = Gamma.WithMeanScv(shortestMeanGap / inputs.Number("load"), inputs.Number("arrival_scv", 0));
        return new Network([slowest, rest], [CustomerClass.Open("jobs", arrivals, "slowest", "rest")], tokens);
    }
}

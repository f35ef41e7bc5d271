using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A gamma server of mean 1 in a loop with a gamma delay, which is constant in one case of six.</summary>
internal sealed class LoopFamily : Family
{
    protected override DefaultRange[] Defaults { get; } =
    [
        new("population", 2, 15, Scale.Integer),
        new("ratio", 0.05, 20, Scale.Log),
        new("service_scv", 1, 20, Scale.Linear),
        new("delay_variability", -1, 5, Scale.Linear),
    ];

    protected override Network Build(Inputs inputs)
    {
        var server = new Station("server", Gamma.WithMeanScv(1, inputs.Number("service_scv", 0)));
        double delayMean = 1 / inputs.Number("ratio");
        double delayScv = Math.Max(0, inputs.Number("delay_variability", -1e9));
        var delay = Station.Delay("delay", Gamma.WithMeanScv(delayMean, delayScv));
        int population = inputs.Whole("population", 1, 100_000);
        return new Network([server, delay], [CustomerClass.Closed("customers", population, "server", "delay")]);
    }
}

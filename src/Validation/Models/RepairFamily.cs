using Sojourn.Analytic;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Machines with spares and a gamma repair of mean 1.</summary>
internal sealed class RepairFamily : Family
{
    protected override DefaultRange[] Defaults { get; } =
    [
        new("working", 1, 20, Scale.Integer),
        new("spares", 0, 10, Scale.Integer),
        new("load", 0.2, 2, Scale.Linear),
        new("repair_scv", 0.1, 20, Scale.Log),
    ];

    protected override Network Build(Inputs inputs)
    {
        int working = inputs.Whole("working", 1, 100_000);
        return MaddahElTaha.Shop(
            working,
            inputs.Whole("spares", 0, 100_000),
            inputs.Number("load") / working,
            Gamma.WithMeanScv(1, inputs.Number("repair_scv", 0))
        );
    }
}

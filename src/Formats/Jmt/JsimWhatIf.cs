using System.Globalization;

namespace Sojourn.Formats;

/// <summary>Reads a JSIM what-if analysis, which runs from one value to another in even steps.</summary>
internal sealed class JsimWhatIf(XmlPart part, JmtModel model)
{
    private const int MaxSteps = 100_000;

    private readonly WhatIfChanges changes = new(model, part);

    /// <summary>Whether a limit that cannot bind in the stored model may bind at some step.</summary>
    public bool ChangesCounts =>
        Kind is "NumberOfCustomer" or "PopulationMix" or "NumberOfServers" or "TotalStationCapacity";

    private string Kind =>
        (part["classPath"] ?? "").Trim().Split('.')[^1].Replace("ParametricAnalysis", "", StringComparison.Ordinal);

    private bool OneClass =>
        Field("Is single class") is { } flag ? XmlPart.Same(flag, "true") : Field("Class") is not null;

    public WhatIf Read()
    {
        switch (Kind)
        {
            case "ArrivalRate" when OneClass && changes.Class(Field("Class"), closed: false) is var customers:
                return changes.ArrivalRate(customers, Steps(customers.ArrivalRate));
            case "ArrivalRate":
                return changes.AllArrivalRates(Factors());
            case "ServiceTimes"
                when OneClass
                    && (changes.Station(Field("Station")), changes.Class(Field("Class"))) is var (station, customers):
                return changes.ServiceTime(
                    station,
                    customers,
                    "service_time",
                    1,
                    Steps(changes.Service(station, customers).Mean)
                );
            case "ServiceTimes":
                return changes.AllServiceTimes(changes.Station(Field("Station")), Factors());
            case "NumberOfCustomer":
                return OneClass ? OnePopulation(changes.Class(Field("Class"), closed: true)) : AllPopulations();
            case "PopulationMix" when changes.Class(Field("Class"), closed: true) is var customers:
                return changes.Mix(customers, Steps(WhatIfChanges.PopulationOf(customers) / changes.TotalPopulation));
            case "NumberOfServers" when changes.Station(Field("Station")) is { Servers: double servers } station:
                return Count("servers", servers, name => station.Servers = name);
            case "TotalStationCapacity" when changes.Station(Field("Station")) is { Capacity: double capacity } station:
                return Count("capacity", capacity, name => station.Capacity = name);
            default:
                throw part.Refuse(
                    $"an analysis of {Faults.Quote(Field("Type") ?? Kind)} is not supported{(ChangesCounts ? " at a station with no limit on it" : "")}"
                );
        }
    }

    private string? Field(string name) =>
        part.All("field").FirstOrDefault(field => XmlPart.Same(field["name"], name))?["value"];

    private double? Number(string name) => Field(name) is { } typed ? part.ToNumber(typed, name) : null;

    private double To() => Number("To") ?? throw part.Refuse("it has no field To");

    /// <summary>From 0 to 1.</summary>
    private IEnumerable<double> Fractions() =>
        Number("Steps") is >= 2 and <= MaxSteps and double steps && double.IsInteger(steps)
            ? Enumerable.Range(0, (int)steps).Select(step => step / (steps - 1))
            : throw part.Refuse($"it needs from 2 to {MaxSteps} Steps");

    /// <summary>Fifteen digits keep 0.3 from reading 0.30000000000000004.</summary>
    private static double Tidy(double value) =>
        double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Older versions store no start, and take the value in the model.</summary>
    private double[] Steps(double inModel)
    {
        var (from, to) = (Number("From") ?? inModel, To());
        return
        [
            .. Fractions()
                .Select(fraction =>
                    fraction is 0 ? from
                    : fraction is 1 ? to
                    : Tidy(from + (fraction * (to - from)))
                ),
        ];
    }

    /// <summary>For all classes at once, JSIM stores percentages.</summary>
    private double[] Factors() => [.. Steps(100).Select(percent => percent / 100)];

    private WhatIf Count(string parameter, double inModel, Action<string> use)
    {
        var whatIf = new WhatIf(
            parameter,
            inModel,
            [.. Steps(inModel).Select(value => Math.Floor(value + 0.5)).Distinct()]
        );
        use(parameter);
        return whatIf;
    }

    /// <summary>The ends count the customers of all closed classes, unless the start is this class's own.</summary>
    private WhatIf OnePopulation(JmtClass customers)
    {
        double own = WhatIfChanges.PopulationOf(customers),
            others = Number("From") == own ? 0 : changes.TotalPopulation - own;
        return WhatIfChanges.Population(
            customers,
            [.. Steps(own + others).Select(total => Math.Floor(Functions.Snap(total)) - others).Distinct()]
        );
    }

    /// <summary>The steps are spread over the totals that keep the mix whole.</summary>
    private WhatIf AllPopulations()
    {
        double total = changes.TotalPopulation;
        long shares = changes.Closed.Aggregate(0L, (divisor, customers) =>
            MathNet.Numerics.Euclid.GreatestCommonDivisor(
                divisor,
                (long)Math.Clamp(WhatIfChanges.PopulationOf(customers), 0, 1e9)
            )
        );
        double unit = total / shares,
            first = Math.Ceiling(Functions.Snap((Number("From") ?? total) / unit)),
            last = Math.Floor(Functions.Snap(To() / unit));
        return changes.AllPopulations([
            .. Fractions()
                .Select(fraction => unit * Math.Floor(Functions.Snap(first + (fraction * (last - first)))))
                .Distinct(),
        ]);
    }
}

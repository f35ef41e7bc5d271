using System.Globalization;
using MathNet.Numerics;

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

    public WhatIf Read() =>
        Kind switch
        {
            "ArrivalRate" => OneClass ? OneArrivalRate() : changes.AllArrivalRates(Factors()),
            "ServiceTimes" => OneClass ? OneServiceTime() : changes.AllServiceTimes(NamedStation(), Factors()),
            "NumberOfCustomer" => OneClass ? OnePopulation() : AllPopulations(),
            "PopulationMix" => Mix(),
            "NumberOfServers" => Servers(),
            "TotalStationCapacity" => Capacity(),
            _ => throw Unsupported(),
        };

    private InvalidFileException Unsupported(string where = "") =>
        part.Refuse($"an analysis of {Faults.Quote(Field("Type") ?? Kind)} is not supported{where}");

    private JmtStation NamedStation() => changes.Station(Field("Station"));

    private string? Field(string name) =>
        part.All("field").FirstOrDefault(field => XmlPart.Same(field["name"], name))?["value"];

    private double? Number(string name) => Field(name) is { } typed ? part.ToNumber(typed, name) : null;

    private double To() => Number("To") ?? throw part.Refuse("it has no field To");

    /// <summary>From 0 to 1.</summary>
    private IEnumerable<double> Fractions()
    {
        double steps = Number("Steps") ?? 0;
        if (steps is < 2 or > MaxSteps || !double.IsInteger(steps))
            throw part.Refuse($"it needs from 2 to {MaxSteps} Steps");
        return Enumerable.Range(0, (int)steps).Select(step => step / (steps - 1));
    }

    /// <summary>Fifteen digits keep 0.3 from reading 0.30000000000000004.</summary>
    private static double Tidy(double value) =>
        double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Older versions store no start, and take the value in the model.</summary>
    private double[] Steps(double inModel)
    {
        double from = Number("From") ?? inModel;
        double to = To();
        double Between(double fraction) =>
            fraction switch
            {
                0 => from,
                1 => to,
                _ => Tidy(from + (fraction * (to - from))),
            };

        return [.. Fractions().Select(Between)];
    }

    /// <summary>For all classes at once, JSIM stores percentages.</summary>
    private double[] Factors() => [.. Steps(100).Select(percent => percent / 100)];

    private WhatIf OneArrivalRate()
    {
        var customers = changes.OpenClass(Field("Class"));
        return changes.ArrivalRate(customers, Steps(customers.ArrivalRate));
    }

    private WhatIf OneServiceTime()
    {
        var station = NamedStation();
        var customers = changes.Class(Field("Class"));
        double[] means = Steps(changes.Service(station, customers).Mean);
        return changes.ServiceTime(station, customers, "service_time", visits: 1, means);
    }

    private WhatIf Mix()
    {
        var customers = changes.ClosedClass(Field("Class"));
        double share = WhatIfChanges.PopulationOf(customers) / changes.TotalPopulation;
        return changes.Mix(customers, Steps(share));
    }

    private WhatIf Servers()
    {
        var station = NamedStation();
        var whatIf = OfCount("servers", station.Servers);
        station.Servers = whatIf.Parameter;
        return whatIf;
    }

    private WhatIf Capacity()
    {
        var station = NamedStation();
        var whatIf = OfCount("capacity", station.Capacity);
        station.Capacity = whatIf.Parameter;
        return whatIf;
    }

    private WhatIf OfCount(string parameter, object? inModel)
    {
        if (inModel is not double count)
            throw Unsupported(" at a station with no limit on it");
        var counts = Steps(count).Select(value => Math.Floor(value + 0.5));
        return new WhatIf(parameter, count, [.. counts.Distinct()]);
    }

    /// <summary>The ends count the customers of all closed classes, unless the start is this class's own.</summary>
    private WhatIf OnePopulation()
    {
        var customers = changes.ClosedClass(Field("Class"));
        double own = WhatIfChanges.PopulationOf(customers);
        double others = Number("From") == own ? 0 : changes.TotalPopulation - own;
        var populations = Steps(own + others).Select(total => Floor(total) - others);
        return WhatIfChanges.Population(customers, [.. populations.Distinct()]);
    }

    /// <summary>The steps are spread over the totals that keep the mix whole.</summary>
    private WhatIf AllPopulations()
    {
        long divisor = 0;
        foreach (double population in changes.Closed.Select(WhatIfChanges.PopulationOf))
            divisor = Euclid.GreatestCommonDivisor(divisor, (long)Math.Clamp(population, 0, Limits.WholeNumber));
        double total = changes.TotalPopulation;
        double smallestTotal = total / divisor;
        double first = Math.Ceiling(Functions.Snap((Number("From") ?? total) / smallestTotal));
        double last = Floor(To() / smallestTotal);
        var totals = Fractions().Select(fraction => smallestTotal * Floor(first + (fraction * (last - first))));
        return changes.AllPopulations([.. totals.Distinct()]);
    }

    private static double Floor(double value) => Math.Floor(Functions.Snap(value));
}

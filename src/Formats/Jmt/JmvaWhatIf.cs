namespace Sojourn.Formats;

/// <summary>Reads a JMVA what-if analysis, which lists its values. For all classes at once they are factors.</summary>
internal sealed class JmvaWhatIf(XmlPart part, JmtModel model)
{
    private readonly WhatIfChanges changes = new(model, part);
    private readonly string? className = part["className"] is { Length: > 0 } named ? named : null;

    public WhatIf Read()
    {
        double[] values = part.ToNumbers(part.NeedAttribute("values").Trim(), "a value");
        string type = part.NeedAttribute("type");
        return Fields.Fold(type) switch
        {
            "arrivalrates" => ArrivalRates(values),
            "numberofcustomers" or "customernumbers" => Populations(values),
            "populationmix" => changes.Mix(changes.ClosedClass(className), values),
            "servicedemands" => Demands(values),
            _ => throw part.Refuse($"its type, {Faults.Quote(type)}, is not supported"),
        };
    }

    private WhatIf ArrivalRates(double[] values) =>
        className is null ? changes.AllArrivalRates(values) : changes.ArrivalRate(changes.OpenClass(className), values);

    private WhatIf Populations(double[] values)
    {
        if (className is not null)
            return WhatIfChanges.Population(changes.ClosedClass(className), values);
        double[] totals = [.. values.Select(factor => Functions.Snap(factor * changes.TotalPopulation))];
        return changes.AllPopulations(totals);
    }

    private WhatIf Demands(double[] values)
    {
        var station = changes.Station(part["stationName"]);
        if (className is null)
            return changes.AllServiceTimes(station, values);
        var customers = changes.Class(className);
        double visits = customers.Visits.GetValueOrDefault(station.Name);
        return changes.ServiceTime(station, customers, "demand", visits, values);
    }
}

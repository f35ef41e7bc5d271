namespace Sojourn.Formats;

/// <summary>Rewrites a model over the parameter that a what-if analysis varies.</summary>
/// <param name="model">The model.</param>
/// <param name="at">The element that describes the analysis.</param>
internal sealed class WhatIfChanges(JmtModel model, XmlPart at)
{
    public JmtClass[] Closed => [.. model.Classes.Where(customers => customers.IsClosed)];

    public double TotalPopulation => Closed.Sum(PopulationOf);

    public static double PopulationOf(JmtClass customers) => (double)customers.Population!;

    /// <summary>Reads an analysis. The model stands without it, so one of no use is left out with a note.</summary>
    public static void Apply(JmtModel model, Func<WhatIf> read)
    {
        try
        {
            model.WhatIf = read();
        }
        catch (InvalidFileException unusable)
        {
            var fault = unusable.Faults[0];
            model.Notes.Add($"the what-if analysis on line {fault.Line} is left out: {fault.Message}");
        }
    }

    public JmtClass Class(string? name) => Find(name, "a class", _ => true);

    public JmtClass OpenClass(string? name) => Find(name, "an open class", customers => !customers.IsClosed);

    public JmtClass ClosedClass(string? name) => Find(name, "a closed class", customers => customers.IsClosed);

    public JmtStation Station(string? name) =>
        model.Stations.Find(station => station.Name == name)
        ?? throw at.Refuse($"it names {Faults.Quote(name ?? "")}, which is not a station that anyone visits");

    public JmtTime Service(JmtStation station, JmtClass customers) =>
        customers.Service.GetValueOrDefault(station.Name) is { Mean: > 0 } time
            ? time
            : throw at.Refuse($"class {customers.Name} spends no time at {station.Name}");

    public WhatIf ArrivalRate(JmtClass customers, double[] rates) =>
        Stretch([customers], "arrival_rate", customers.ArrivalRate, rates);

    public WhatIf AllArrivalRates(double[] factors) => Stretch(model.Classes, "arrival_factor", 1, factors);

    /// <summary>The parameter is the mean service time times <paramref name="visits"/>.</summary>
    public WhatIf ServiceTime(JmtStation station, JmtClass customers, string parameter, double visits, double[] values)
    {
        var time = Service(station, customers);
        customers.Service[station.Name] = time.Stretched(parameter, time.Mean * visits, isRate: false);
        return new(parameter, time.Mean * visits, values);
    }

    public WhatIf AllServiceTimes(JmtStation station, double[] factors)
    {
        const string Parameter = "service_factor";
        foreach (var customers in model.Classes.Where(customers => customers.Service.ContainsKey(station.Name)))
            customers.Service[station.Name] = customers.Service[station.Name].Stretched(Parameter, 1, isRate: false);
        return new(Parameter, 1, factors);
    }

    public static WhatIf Population(JmtClass customers, double[] values)
    {
        var whatIf = new WhatIf("population", PopulationOf(customers), values);
        customers.Population = whatIf.Parameter;
        return whatIf;
    }

    /// <summary>The parameter is the total population, which the classes share as they do in the model.</summary>
    public WhatIf AllPopulations(double[] totals)
    {
        double total = TotalPopulation;
        if (total <= 0)
            throw at.Refuse("it needs a closed class with customers");
        foreach (var customers in Closed)
            customers.Population =
                $"round(population * {Cells.Number(PopulationOf(customers))} / {Cells.Number(total)})";
        return new WhatIf("population", total, totals);
    }

    /// <summary>The parameter is one class's part of the customers of two.</summary>
    public WhatIf Mix(JmtClass customers, double[] shares)
    {
        if (Closed.Length != 2 || TotalPopulation <= 0)
            throw at.Refuse("a population mix needs exactly two closed classes");
        var whatIf = new WhatIf("share", PopulationOf(customers) / TotalPopulation, shares);
        string total = Cells.Number(TotalPopulation);
        customers.Population = $"round({total} * share)";
        Closed.First(other => other != customers).Population = $"{total} - round({total} * share)";
        return whatIf;
    }

    private JmtClass Find(string? name, string kind, Func<JmtClass, bool> isOfKind) =>
        model.Classes.Find(customers => customers.Name == name && isOfKind(customers))
        ?? throw at.Refuse($"it needs {kind}, and {Faults.Quote(name ?? "")} is not one");

    private WhatIf Stretch(IEnumerable<JmtClass> classes, string parameter, double inModel, double[] values)
    {
        if (inModel is not (> 0 and < double.PositiveInfinity) || classes.All(customers => customers.IsClosed))
            throw at.Refuse("it needs a class with arrivals");
        foreach (var arrivals in classes.Select(customers => customers.Arrivals))
        {
            for (int i = 0; i < arrivals.Count; i++)
                arrivals.SetAt(i, arrivals.GetAt(i).Value.Stretched(parameter, inModel, isRate: true));
        }

        return new(parameter, inModel, values);
    }
}

using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads a JMVA model: mean times and visits, with no routing, discipline or distribution.</summary>
internal sealed class JmvaReader(XmlPart root, JmtModel model, Faults faults)
{
    private readonly XmlPart parameters = root.Need("parameters");
    private readonly Dictionary<JmtClass, double> rates = [];

    public void Read()
    {
        var (classes, stations) = (parameters.Need("classes"), parameters.Need("stations"));
        var classNames = JmtNames.Of(classes, classes.Children, "classes", NetworkRules.MaxClasses);
        JmtNames.Of(stations, stations.Children, "stations", NetworkRules.MaxStations);
        foreach (var part in classes.Children)
            faults.Try(() => ReadClass(part));
        faults.ThrowIfAny();
        foreach (var part in stations.Children)
            faults.Try(() => ReadStation(part, classNames));
        faults.ThrowIfAny();
        foreach (var customers in model.Classes)
            faults.Try(() => Place(customers));
        if (faults.Count == 0 && root.All("whatIf").Any())
            WhatIfChanges.Apply(model, () => ReadWhatIf(root.Need("whatIf")));
    }

    /// <summary>The child of a list that belongs to each class.</summary>
    private static Dictionary<string, XmlPart> ByClass(XmlPart list, HashSet<string> classNames)
    {
        Dictionary<string, XmlPart> byClass = [];
        foreach (var entry in list.Children)
        {
            string name = entry.NeedAttribute("customerclass");
            if (!classNames.Contains(name))
                throw entry.Refuse($"unknown class {Faults.Quote(name)}{Spelling.Hint(name, classNames)}");
            if (!byClass.TryAdd(name, entry))
                throw entry.Refuse($"class {name} is given twice, here and on line {byClass[name].Line}; keep one");
        }

        return classNames.FirstOrDefault(name => !byClass.ContainsKey(name)) is { } missing
            ? throw list.Refuse($"<{list.Name}> has nothing for class {missing}")
            : byClass;
    }

    private void ReadClass(XmlPart part)
    {
        var customers = new JmtClass(part.NeedAttribute("name"), part.Line) { Priority = part.Number("priority") ?? 0 };
        if (part.Is("closedclass"))
            customers.Population = part.NeedNumber("population");
        else if (part.Is("openclass"))
            rates[customers] = part.NeedNumber("rate");
        else
            throw part.Refuse($"<{part.Name}> is a kind of class that is not supported", customers.Name);
        model.Classes.Add(customers);
    }

    private void ReadStation(XmlPart part, HashSet<string> classNames)
    {
        var station = new JmtStation(part.NeedAttribute("name"), part.Line) { Servers = part.Number("servers") ?? 1 };
        var (times, visits) = (
            ByClass(part.Need("servicetimes"), classNames),
            ByClass(part.Need("visits"), classNames)
        );
        List<double[]> speeds = [];
        foreach (var customers in model.Classes)
        {
            var (time, visit) = (times[customers.Name], visits[customers.Name]);
            double count = visit.ToNumber(visit.Text, "a number of visits");
            if (count == 0)
                continue;
            double[] means =
            [
                .. time.Text.TrimEnd(';').Split(';').Select(mean => time.ToNumber(mean, "a service time")),
            ];
            if (means.Length > 1 && !part.Is("ldstation"))
                throw time.Refuse("only an ldstation has several service times", station.Name);
            (customers.Visits[station.Name], customers.Service[station.Name]) = (
                count,
                JmtTime.WithMean(means[0], time.Line)
            );
            if (means.Any(mean => mean != 0))
                speeds.Add([.. means.Select(mean => means[0] / mean)]);
        }

        if (part.Is("delaystation"))
            station.Servers = JmtStation.Infinite;
        else
            station.Discipline = DisciplineOf(part, station);
        if (speeds.Any(speed => speed.Length > 1))
            (station.Servers, station.Speed) = (
                1.0,
                SharedSpeed(speeds)
                    ?? throw part.Refuse(
                        "times that depend on the load differently for each class are not supported",
                        station.Name
                    )
            );
        if (station.Servers is > 1.0)
            model.Notes.Add(
                $"{station.Name} has several servers: JMVA approximates those in a closed or mixed model, and does not divide its utilization by their number"
            );
        model.Stations.Add(station);
    }

    /// <summary>Classes may have different means at a queue, which keeps the product form only under processor sharing.</summary>
    private Discipline DisciplineOf(XmlPart part, JmtStation station)
    {
        if (part.Is("listation") || part.Is("ldstation"))
            return Discipline.Ps;
        if (!part.Is("holstation") && !part.Is("prsstation"))
            throw part.Refuse($"<{part.Name}> is a kind of station that is not supported", station.Name);
        model.Notes.Add(
            $"at {station.Name}, times are taken as exponential and the class of larger priority goes first"
        );
        return part.Is("holstation") ? Discipline.Priority : Discipline.PriorityPreemptive;
    }

    private static double[]? SharedSpeed(List<double[]> speeds)
    {
        double[] longest = speeds.MaxBy(speed => speed.Length)!;
        return speeds.All(speed =>
            longest
                .Select((value, i) => Math.Abs(speed[Math.Min(i, speed.Length - 1)] - value) > 1e-12 * value)
                .All(differs => !differs)
        )
            ? longest
            : null;
    }

    private void Place(JmtClass customers)
    {
        if (customers.Visits.Count == 0)
            throw parameters
                .Need("classes")
                .Children.First(part => part["name"] == customers.Name)
                .Refuse("visits no station", customers.Name);
        if (!customers.IsClosed)
        {
            AddArrivals(customers, rates[customers]);
            return;
        }

        var named = parameters
            .One("ReferenceStation")
            ?.Children.FirstOrDefault(entry => entry["name"] == customers.Name);
        string reference = named?["refStation"] ?? model.Stations[0].Name;
        if (!model.Stations.Exists(station => station.Name == reference))
            throw named!.Refuse(
                $"unknown reference station {Faults.Quote(reference)}{Spelling.Hint(reference, model.Stations.Select(station => station.Name))}",
                customers.Name
            );
        customers.Reference = customers.Visits.ContainsKey(reference) ? reference : customers.Visits.GetAt(0).Key;
        if (named is not null && customers.Reference != reference)
            model.Notes.Add(
                $"class {customers.Name} never visits its reference station {reference}, so its cycles are counted at {customers.Reference}"
            );
    }

    /// <summary>JMVA does not say where a class enters, and the answer does not depend on it; but no station can have more arrivals than visits.</summary>
    private void AddArrivals(JmtClass customers, double rate)
    {
        double total = customers.Visits.Values.Sum();
        if (customers.Visits.FirstOrDefault(visit => visit.Value >= 1).Key is { } entry)
        {
            customers.Arrivals[entry] = JmtTime.WithRate(rate, customers.Line);
        }
        else if (total >= 1)
        {
            foreach (var (station, visits) in customers.Visits)
                customers.Arrivals[station] = JmtTime.WithRate(rate * visits / total, customers.Line);
        }
        else
        {
            string door = $"{customers.Name} arrivals";
            model.Stations.Add(new JmtStation(door, customers.Line) { Servers = JmtStation.Infinite });
            (customers.Arrivals[door], customers.Visits[door], customers.Service[door]) = (
                JmtTime.WithRate(rate, customers.Line),
                1,
                JmtTime.Zero(customers.Line)
            );
            model.Notes.Add(
                $"some arrivals of class {customers.Name} visit nothing, so all pass through an added station, {Faults.Quote(door)}, which takes no time"
            );
        }
    }

    private WhatIf ReadWhatIf(XmlPart part)
    {
        var changes = new WhatIfChanges(model, part);
        double[] values =
        [
            .. part.NeedAttribute("values")
                .Trim()
                .TrimEnd(';')
                .Split(';')
                .Select(value => part.ToNumber(value, "a value")),
        ];
        string? className = part["className"] is { Length: > 0 } named ? named : null;
        string type = part.NeedAttribute("type");
        switch (Fields.Fold(type))
        {
            case "arrivalrates":
                return className is null
                    ? changes.AllArrivalRates(values)
                    : changes.ArrivalRate(changes.Class(className, closed: false), values);
            case "numberofcustomers" or "customernumbers":
                return className is null
                    ? changes.AllPopulations([
                        .. values.Select(factor => Functions.Snap(factor * changes.TotalPopulation)),
                    ])
                    : WhatIfChanges.Population(changes.Class(className, closed: true), values);
            case "populationmix":
                return changes.Mix(changes.Class(className, closed: true), values);
            case "servicedemands" when changes.Station(part["stationName"]) is var station:
                return className is null
                    ? changes.AllServiceTimes(station, values)
                    : changes.ServiceTime(
                        station,
                        changes.Class(className),
                        "demand",
                        changes.Class(className).Visits.GetValueOrDefault(station.Name),
                        values
                    );
            default:
                throw part.Refuse($"its type, {Faults.Quote(type)}, is not supported");
        }
    }
}

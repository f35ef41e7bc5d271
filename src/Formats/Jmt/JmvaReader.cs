using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads a JMVA model: mean times and visits, with no routing, discipline or distribution.</summary>
internal sealed class JmvaReader(XmlPart root, JmtModel model, Faults faults)
{
    private readonly XmlPart parameters = root.Need("parameters");
    private readonly Dictionary<JmtClass, double> rates = [];

    public void Read()
    {
        var classes = parameters.Need("classes");
        var stations = parameters.Need("stations");
        var classNames = JmtNames.Of(classes, classes.Children, "classes", NetworkRules.MaxClasses);
        JmtNames.Of(stations, stations.Children, "stations", NetworkRules.MaxStations);
        foreach (var part in classes.Children)
            faults.Try(() => ReadClass(part));
        faults.ThrowIfAny();
        foreach (var part in stations.Children)
            faults.Try(() => model.Stations.Add(new JmvaStation(part, model).Read(classNames)));
        faults.ThrowIfAny();
        foreach (var customers in model.Classes)
            faults.Try(() => Place(customers));
        if (faults.Count == 0 && root.All("whatIf").Any())
            WhatIfChanges.Apply(model, () => new JmvaWhatIf(root.Need("whatIf"), model).Read());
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

    private void Place(JmtClass customers)
    {
        if (customers.Visits.Count == 0)
            throw EntryOf(customers, parameters.Need("classes"))!.Refuse("visits no station", customers.Name);
        if (customers.IsClosed)
            ChooseReference(customers);
        else
            AddArrivals(customers, rates[customers]);
    }

    private static XmlPart? EntryOf(JmtClass customers, XmlPart? list) =>
        list?.Children.FirstOrDefault(entry => entry["name"] == customers.Name);

    private void ChooseReference(JmtClass customers)
    {
        var entry = EntryOf(customers, parameters.One("ReferenceStation"));
        string reference = entry?["refStation"] ?? model.Stations[0].Name;
        var stations = model.Stations.Select(station => station.Name);
        if (!stations.Contains(reference))
        {
            string hint = Spelling.Hint(reference, stations);
            throw entry!.Refuse($"unknown reference station {Faults.Quote(reference)}{hint}", customers.Name);
        }

        customers.Reference = customers.Visits.ContainsKey(reference) ? reference : customers.Visits.GetAt(0).Key;
        if (entry is null || customers.Reference == reference)
            return;
        model.Notes.Add(
            $"class {customers.Name} never visits its reference station {reference}, "
                + $"so its cycles are counted at {customers.Reference}"
        );
    }

    /// <summary>
    /// JMVA does not say where a class enters, and the answer does not depend on it; but no station can have more
    /// arrivals than visits.
    /// </summary>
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
            AddEntrance(customers, rate);
        }
    }

    private void AddEntrance(JmtClass customers, double rate)
    {
        string entrance = $"{customers.Name} arrivals";
        model.Stations.Add(new JmtStation(entrance, customers.Line) { Servers = JmtStation.Infinite });
        customers.Arrivals[entrance] = JmtTime.WithRate(rate, customers.Line);
        customers.Visits[entrance] = 1;
        customers.Service[entrance] = JmtTime.Zero(customers.Line);
        model.Notes.Add(
            $"some arrivals of class {customers.Name} visit nothing, "
                + $"so all pass through an added station, {Faults.Quote(entrance)}, which takes no time"
        );
    }
}

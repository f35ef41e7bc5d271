using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads a JMVA station, and gives each class its visits and times there.</summary>
internal sealed class JmvaStation(XmlPart part, JmtModel model)
{
    private readonly JmtStation station = new(part.NeedAttribute("name"), part.Line)
    {
        Servers = part.Number("servers") ?? 1,
    };

    /// <summary>For each class that takes time here, the speed with 1, 2, ... present.</summary>
    private readonly List<double[]> speeds = [];

    public JmtStation Read(HashSet<string> classNames)
    {
        var times = ByClass(part.Need("servicetimes"), classNames);
        var visits = ByClass(part.Need("visits"), classNames);
        foreach (var customers in model.Classes)
            ReadVisits(customers, times[customers.Name], visits[customers.Name]);
        if (part.Is("delaystation"))
            station.Servers = JmtStation.Infinite;
        else
            station.Discipline = ReadDiscipline();
        if (speeds.Any(speed => speed.Length > 1))
        {
            station.Servers = 1.0;
            station.Speed = SharedSpeed();
        }

        if (station.Servers is > 1.0)
        {
            model.Notes.Add(
                $"{station.Name} has several servers: JMVA approximates those in a closed or mixed model, "
                    + "and does not divide its utilization by their number"
            );
        }

        return station;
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

    private void ReadVisits(JmtClass customers, XmlPart time, XmlPart visit)
    {
        double count = visit.ToNumber(visit.Text, "a number of visits");
        if (count == 0)
            return;
        double[] means = time.ToNumbers(time.Text, "a service time");
        if (means.Length > 1 && !part.Is("ldstation"))
            throw time.Refuse("only an ldstation has several service times", station.Name);
        customers.Visits[station.Name] = count;
        customers.Service[station.Name] = JmtTime.WithMean(means[0], time.Line);
        if (means.Any(mean => mean != 0))
            speeds.Add([.. means.Select(mean => means[0] / mean)]);
    }

    /// <summary>Classes may have different means, which keeps the product form only under processor sharing.</summary>
    private Discipline ReadDiscipline()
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

    private double[] SharedSpeed()
    {
        double[] longest = speeds.MaxBy(speed => speed.Length)!;
        if (speeds.Any(speed => Differs(speed, longest)))
            throw part.Refuse(
                "times that depend on the load differently for each class are not supported",
                station.Name
            );
        return longest;
    }

    /// <summary>The last value of the shorter list holds on.</summary>
    private static bool Differs(double[] speed, double[] longest)
    {
        for (int i = 0; i < longest.Length; i++)
        {
            double own = speed[Math.Min(i, speed.Length - 1)];
            if (Math.Abs(own - longest[i]) > 1e-12 * longest[i])
                return true;
        }

        return false;
    }
}

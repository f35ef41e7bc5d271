using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>A JMT model in our terms. A count or a time may be arithmetic over the parameter of its what-if analysis.</summary>
internal sealed class JmtModel(InputFile file)
{
    private readonly Dictionary<Tree, int> lines = [];

    public List<JmtStation> Stations { get; } = [];

    public List<JmtClass> Classes { get; } = [];

    public double? PopulationLimit { get; set; }

    public bool DropsAtLimit { get; set; }

    /// <summary>Whether JMT simulates this kind of file, or else solves it.</summary>
    public bool IsSimulated { get; set; }

    public WhatIf? WhatIf { get; set; }

    /// <summary>The measures that the file asks for, as an experiment's keys.</summary>
    public List<Tree> Measures { get; } = [];

    /// <summary>Where our figures will differ from JMT's, or something was left out.</summary>
    public List<string> Notes { get; } = [];

    public string Title => file.Stem;

    /// <summary>The model in the shape of a model file.</summary>
    public Tree ToTree()
    {
        // A time that all of a station's visitors share is written once, on the station.
        var shared = Classes
            .SelectMany(customers => customers.Service)
            .GroupBy(service => service.Key, service => service.Value)
            .Where(times => times.DistinctBy(time => time.Keys.ToYaml()).Count() == 1)
            .ToDictionary(times => times.Key, times => times.First());
        return new()
        {
            { "name", string.IsNullOrWhiteSpace(Title) ? null : Title },
            {
                "parameters",
                WhatIf is null
                    ? null
                    : new Tree { { WhatIf.Parameter, WhatIf.InModel } }
            },
            { "population_limit", PopulationLimit },
            { "when_limit_reached", DropsAtLimit ? "drop" : null },
            {
                "stations",
                new Tree(
                    Stations.Select(station =>
                        (station.Name, (object?)Of(station, shared.GetValueOrDefault(station.Name)))
                    )
                )
            },
            { "classes", new Tree(Classes.Select(customers => (customers.Name, (object?)Of(customers, shared)))) },
        };
    }

    /// <summary>The same as if it had been read from YAML, with the lines of the XML, so that the usual checks apply.</summary>
    public Node ToNode() => ToNode(ToTree(), 1, "");

    private Node ToNode(object? value, int line, string path)
    {
        string Under(string key) => path.Length > 0 ? $"{path}.{key.Trim()}" : key;
        int LineOf(object? inner) => inner is Tree located ? lines.GetValueOrDefault(located, line) : line;
        return value switch
        {
            Tree tree => new Mapping(
                file.Name,
                line,
                path,
                [
                    .. tree.Select(entry =>
                        (
                            new Scalar(file.Name, LineOf(entry.Value), Under(entry.Key), entry.Key, plain: false),
                            ToNode(entry.Value, LineOf(entry.Value), Under(entry.Key))
                        )
                    ),
                ]
            ),
            double[] numbers => new Sequence(
                file.Name,
                line,
                path,
                [.. numbers.Select(number => ToNode(number, line, path))]
            ),
            object[] items => new Sequence(file.Name, line, path, [.. items.Select(item => ToNode(item, line, path))]),
            double number => new Scalar(file.Name, line, path, Cells.Number(number)),
            _ => new Scalar(file.Name, line, path, (string)value!, plain: false),
        };
    }

    private Tree At(int line, Tree tree)
    {
        lines[tree] = line;
        return tree;
    }

    private Tree Of(JmtTime time) => At(time.Line, time.Keys);

    private Tree Of(JmtStation station, JmtTime? service) =>
        At(
            station.Line,
            new()
            {
                { "servers", station.Servers is 1.0 ? null : station.Servers },
                { "capacity", station.Capacity },
                { "when_full", station.WhenFull == WhenFull.Block ? null : Keyword.Of(station.WhenFull) },
                { "discipline", station.Discipline == Discipline.Fcfs ? null : Keyword.Of(station.Discipline) },
                { "speed", station.Speed },
                { "service", service is null ? null : Of(service) },
            }
        );

    private Tree Of(JmtClass customers, Dictionary<string, JmtTime> shared) =>
        At(
            customers.Line,
            new()
            {
                { "population", customers.Population },
                { "reference", customers.Reference },
                { "priority", customers.Priority == 0 ? null : customers.Priority },
                { "arrivals", Tree.Of(customers.Arrivals, Of) },
                {
                    "routing",
                    Tree.Of(customers.Routing.Where(row => row.Value.Count > 0), row => Tree.Of(row, chance => chance))
                },
                { "visits", Tree.Of(customers.Visits, visits => visits) },
                { "service", Tree.Of(customers.Service.Where(service => !shared.ContainsKey(service.Key)), Of) },
            }
        );
}

internal sealed record JmtStation(string Name, int Line)
{
    public const string Infinite = "infinite";

    /// <summary>A number or text.</summary>
    public object Servers { get; set; } = 1.0;

    public object? Capacity { get; set; }

    public WhenFull WhenFull { get; set; }

    public Discipline Discipline { get; set; }

    public double[] Speed { get; set; } = [];
}

internal sealed class JmtClass(string name, int line)
{
    public string Name => name;

    public int Line => line;

    /// <summary>A number or text; null if the class is open.</summary>
    public object? Population { get; set; }

    public string? Reference { get; set; }

    public double Priority { get; init; }

    public OrderedDictionary<string, JmtTime> Arrivals { get; } = [];

    public OrderedDictionary<string, OrderedDictionary<string, double>> Routing { get; } = [];

    public OrderedDictionary<string, double> Visits { get; } = [];

    public OrderedDictionary<string, JmtTime> Service { get; } = [];

    public bool IsClosed => Population is not null;

    public double ArrivalRate => Arrivals.Values.Sum(time => time.Rate);
}

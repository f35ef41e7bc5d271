using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Closed exponential FCFS stations. Each class's mean at a station is its servers times U(0.1, 1).</summary>
internal sealed class MultiServerFamily : Family
{
    public override IEnumerable<string> Parameters => [.. base.Parameters, "server_counts", "populations"];

    protected override DefaultRange[] Defaults { get; } =
    [
        new("stations", 2, 8, Scale.Integer),
        new("most_servers", 16, 16, Scale.Integer),
        new("classes", 1, 1, Scale.Integer),
        new("population", 2, 100, Scale.Integer),
        new(Draw, 1, 999_999, Scale.Integer),
    ];

    protected override Network Build(Inputs inputs)
    {
        var draws = inputs.Draws();
        int[] servers = inputs.List("server_counts") ?? DrawServers(inputs, draws);
        int[] populations = inputs.List("populations")
            ?? Share(inputs.Whole("population", 1, 100_000), inputs.Whole("classes", 1, 100), draws);
        Station[] stations = [.. servers.Select((count, index) => new Station($"s{index + 1}") { Servers = count })];
        List<CustomerClass> classes = [];
        foreach (int population in populations)
            classes.Add(DrawClass($"c{classes.Count + 1}", population, stations, draws));
        return new Network(stations, classes);
    }

    protected override bool IsImplied(string parameter, IReadOnlySet<string> fixedByDesign)
    {
        if (parameter is "stations" or "most_servers")
            return fixedByDesign.Contains("server_counts");
        return parameter is "classes" or "population" && fixedByDesign.Contains("populations");
    }

    private static int[] DrawServers(Inputs inputs, Draws draws)
    {
        int[] servers = new int[inputs.Whole("stations", 1, 1_000)];
        for (int station = 0; station < servers.Length; station++)
            servers[station] = draws.Whole(1, inputs.Whole("most_servers", 1, 10_000));
        return servers;
    }

    private static CustomerClass DrawClass(string name, int population, Station[] stations, Draws draws)
    {
        OrderedDictionary<string, double> visits = [];
        OrderedDictionary<string, Distribution> service = [];
        foreach (var station in stations)
        {
            visits[station.Name] = 1;
            service[station.Name] = Exponential.WithMean(draws.Between(0.1 * station.Servers, station.Servers));
        }

        return new CustomerClass(name)
        {
            Population = population,
            Visits = visits,
            Service = service,
        };
    }

    /// <summary>One customer for each class, and the rest at random.</summary>
    private static int[] Share(int population, int classes, Draws draws)
    {
        int[] shares = [.. Enumerable.Repeat(1, classes)];
        for (int left = population - classes; left > 0; left--)
            shares[draws.Whole(0, classes - 1)]++;
        return shares;
    }
}

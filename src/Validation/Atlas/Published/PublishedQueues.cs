using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Published open networks and single stations.</summary>
internal static class PublishedQueues
{
    /// <summary>No interval is quoted with these values, so the size of this allowance is our assumption.</summary>
    public static readonly Tolerance Simulated = new(
        0,
        0.01,
        0,
        "the published value is itself simulated; 1% is allowed"
    );

    private const string PhaseTypeQueue = """
        stations:
          station:
            service: { type: phase_type, start: [0.2, 0.7, 0.1], generator: [[-10, 4, 0], [5, -7, 2], [1, 2, -8]] }
        classes:
          jobs:
            route: [station]
            arrivals:
              station: { type: phase_type, start: [0.5, 0.1, 0.4], generator: [[-8, 1, 2], [0, -6, 4], [3, 0, -3]] }
        """;

    private static readonly ScoredFigure Response = new("total response", new Measure(Metric.ResponseTime));

    private static readonly (
        int Servers,
        double Load,
        double ArrivalScv,
        double ServiceScv,
        string Waiting
    )[] WhittsQueues =
    [
        (4, 0.9, 1, 1, "0.79"),
        (4, 0.9, 0, 1, "0.67"),
        (4, 0.9, 2.25, 1, "0.85"),
        (4, 0.9, 0.25, 1, "0.71"),
        (4, 0.9, 1, 0, "0.78"),
        (4, 0.9, 1, 2.25, "0.79"),
        (4, 0.9, 0, 2, "0.70"),
        (4, 0.9, 0.5, 2, "0.76"),
        (4, 0.9, 0, 9, "0.74"),
        (4, 0.9, 9, 9, "0.92"),
        (4, 0.9, 0.1, 0.5, "0.64"),
        (20, 0.9, 0, 1, "0.39"),
        (2, 0.6, 0.5, 9, "0.39"),
        (4, 0.9, 2.25, 0, "0.86"),
    ];

    public static IEnumerable<PublishedCase> All() =>
        [
            RegularNineStations(),
            BurstyNineStations(),
            FiveStationsWithFeedback(),
            PhaseTypes(),
            .. WhittsQueues.Select(ManyServers),
        ];

    /// <summary>Constant, Erlang, exponential, or two exponential branches with balanced means.</summary>
    private static Distribution Time(double mean, double scv) =>
        scv > 1 ? Mixture.BalancedHyperexponential(mean, scv) : Gamma.WithMeanScv(mean, scv);

    private static Network NineStations(double arrivalScv)
    {
        string[] names = Layouts.Names(9);
        var stations = names.Select(name => new Station(name, Exponential.WithMean(name == names[^1] ? 0.9 : 0.6)));
        return new Network(stations, [CustomerClass.Open("jobs", Time(1, arrivalScv), names)]);
    }

    private static IEnumerable<ScoredFigure> Waits(Network network) =>
        network.Stations.Select(station => new ScoredFigure(
            "wait",
            new Measure(Metric.WaitingTime, station.Name),
            IsMain: false
        ));

    private static PublishedCase RegularNineStations()
    {
        var network = NineStations(0);
        var totalWait = new ScoredFigure("wait", new Measure(Metric.WaitingTime), IsMain: false);
        QuotedValue[] quoted = [new(totalWait.Measure, "10.05") { Tolerance = Simulated }];
        return new(
            "Dai, Nguyen and Reiman, Table VIII",
            "Nemecizer/Qnet-1.0",
            network,
            [Response, totalWait, .. Waits(network)],
            quoted
        );
    }

    private static PublishedCase BurstyNineStations()
    {
        var network = NineStations(8);
        string[] printed = ["3.36", "2.32", "1.96", "1.77", "1.64", "1.56", "1.49", "1.44", "29.2"];
        return new(
            "Whitt and You, The advantage of indices of dispersion in queueing approximations, Table 2",
            "JohanRuuskanen/Performance2021_code",
            network,
            [Response, .. Waits(network)],
            [
                .. Waits(network)
                    .Zip(printed, (wait, text) => new QuotedValue(wait.Measure, text) { Tolerance = Simulated }),
            ]
        );
    }

    private static PublishedCase FiveStationsWithFeedback()
    {
        string[] names = Layouts.Names(5);
        var jobs = new CustomerClass("jobs")
        {
            Arrivals = new Dictionary<string, Distribution> { [names[0]] = Exponential.WithRate(1) },
            Routing =
            [
                .. names.Skip(1).SelectMany(name => new Move[] { new(names[0], name, 0.25), new(name, names[0], 0.5) }),
            ],
        };
        var stations = names.Select(name => new Station(name, new Deterministic(name == names[0] ? 0.4 : 1.2)));
        return new(
            "Dai, Nguyen and Reiman, Table VII, with the routing inferred",
            "Nemecizer/Qnet-1.0",
            new Network(stations, [jobs]),
            [Response],
            [new(Response.Measure, "6.725") { Tolerance = Simulated }]
        );
    }

    private static PublishedCase PhaseTypes()
    {
        var population = new ScoredFigure("population", new Measure(Metric.Population));
        return new(
            "Horvath and Telek, PH/PH/1",
            "the manual of BuTools",
            ModelFile.Parse(PhaseTypeQueue),
            [population],
            [new(population.Measure, "2.0439")]
        );
    }

    private static PublishedCase ManyServers(
        (int Servers, double Load, double ArrivalScv, double ServiceScv, string Waiting) row
    )
    {
        var station = new Station(StationFamily.StationName, Time(1, row.ServiceScv)) { Servers = row.Servers };
        var jobs = CustomerClass.Open("jobs", Time(1 / (row.Load * row.Servers), row.ArrivalScv), station.Name);
        var waiting = new ScoredFigure("chance of waiting", new Measure(Metric.WaitingProbability, station.Name));
        return new(
            "Whitt (1993), Approximations for the GI/G/m queue",
            "misken/qng",
            new Network([station], [jobs]),
            [StationFamily.Wait, waiting],
            [new(waiting.Measure, row.Waiting)]
        );
    }
}

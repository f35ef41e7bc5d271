namespace Sojourn.Tests;

/// <summary>Short ways to build the networks that many tests share.</summary>
internal static class Nets
{
    public static Discipline[] PlainDisciplines =>
        [
            Discipline.Fcfs,
            Discipline.Ps,
            Discipline.Lcfs,
            Discipline.Random,
            Discipline.Priority,
            Discipline.PriorityPreemptive,
        ];

    public static Exponential Rate(double rate) => Exponential.WithRate(rate);

    public static Exponential Mean(double mean) => Exponential.WithMean(mean);

    public static Deterministic Constant(double value) => new(value);

    /// <summary>Poisson arrivals to stations in series.</summary>
    public static Network Series(double arrivalRate, params Station[] stations) =>
        Series(Rate(arrivalRate), null, stations);

    public static Network Series(Distribution interarrival, int? tokens, params Station[] stations) =>
        new(
            stations,
            [CustomerClass.Open("jobs", interarrival, [.. stations.Select(station => station.Name)])],
            tokens
        );

    public static Network Cycle(int population, params Station[] stations) =>
        new(stations, [CustomerClass.Closed("jobs", population, [.. stations.Select(station => station.Name)])]);

    public static CustomerClass Routed(string entrance, double arrivalRate, params Move[] routing) =>
        new("jobs") { Arrivals = At<Distribution>((entrance, Rate(arrivalRate))), Routing = routing };

    public static Dictionary<string, T> At<T>(params (string Station, T Value)[] entries) =>
        entries.ToDictionary(entry => entry.Station, entry => entry.Value);

    /// <summary>Rhee and Perros's two nodes: the slowest server, and a delay for the rest of the line.</summary>
    public static Network TwoNodes(Distribution interarrival, int tokens, double longest = 2.5, double rest = 28) =>
        Series(interarrival, tokens, new Station("first", Constant(longest)), Station.Delay("rest", Constant(rest)));

    /// <summary>The arrivals of their three examples, each of mean 7.</summary>
    public static Distribution ExampleArrivals(int example) =>
        example switch
        {
            1 => Mean(7),
            2 => Gamma.Erlang(2, 7),
            _ => Mixture.Hyperexponential([1.0 / 3, 2.0 / 3], [15, 3]),
        };
}

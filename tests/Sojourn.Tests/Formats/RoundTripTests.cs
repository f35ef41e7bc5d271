using CsCheck;
using Sojourn.Formats;

namespace Sojourn.Tests;

public class RoundTripTests
{
    private static readonly string[] Awkward =
    [
        "null",
        "~",
        "1e3",
        "a: b",
        "#x",
        "*",
        "- x",
        "\"q\"",
        "it's",
        "{x}",
        "a,b",
        "日本",
        "😀",
        "a\nb",
        "a\tb",
        "type",
        "Cpu",
        "cpu",
        "<<",
        "\\",
        "a\u00a0b",
        "1,5",
        "5",
        "=1+1",
        "@",
        "%",
        "&a",
        "!t",
        "|",
    ];

    private static readonly Gen<string> Name = Gen.OneOf(
            Gen.Int[0, Awkward.Length - 1].Select(i => Awkward[i]),
            Gen.String[Gen.Char[' ', '\u017f'], 1, 8]
        )
        .Select(name => name.Trim())
        .Where(name => name.Length > 0);

    private static readonly Gen<double> Positive = Gen.Select(Gen.Double[1, 10], Gen.Int[-9, 9], (digits, power) =>
        digits * Math.Pow(10, power)
    );

    private static readonly Gen<Distribution> Plain = Gen.Select(
        Gen.Int[0, 11],
        Positive,
        Gen.Double[0.05, 20],
        (kind, mean, scv) =>
            kind switch
            {
                0 => Exponential.WithMean(mean),
                1 => Exponential.WithRate(mean),
                2 => new Deterministic(mean),
                3 => new Uniform(mean, mean * (1 + scv)),
                4 => Gamma.Erlang(1 + (int)scv, mean),
                5 => Gamma.WithMeanScv(mean, scv),
                6 => Mixture.BalancedHyperexponential(mean, 1 + scv),
                7 => Lognormal.WithMeanScv(mean, scv),
                8 => Weibull.WithMeanScv(mean, scv),
                9 => new Pareto(2 + scv, mean),
                10 => new PositiveNormal(mean, mean * scv),
                _ => (Distribution)new Coxian([mean, scv], [1 / (1 + scv)]),
            }
    );

    private static readonly Gen<Distribution> Time = Gen.Frequency(
        (4, Plain),
        (1, Plain.Array[2, 3].Select(Distribution (parts) => new Sum(parts))),
        (1, Gen.Select(Plain.Array[2], Gen.Double[0.01, 0.99], MixtureOfTwo)),
        (1, Positive.Array[1, 5].Select(Distribution (values) => new Empirical(values)))
    );

    private static readonly Gen<Network> AnyNetwork = Gen.Select(
        SmallNetworks.Any,
        Name.ArrayUnique[6],
        Time.Array[3],
        WithNamesAndTimes
    );

    [Fact]
    public void A_mix_of_junctions_and_regions_reads_back() => Seeded.ForAll(BehaviourMixes.Any, 200, AssertReadsBack);

    [Fact]
    public void A_model_written_and_read_back_is_the_same() => Seeded.ForAll(AnyNetwork, 1500, AssertReadsBack);

    internal static void AssertReadsBack(Network network)
    {
        Assert.Empty(ModelProperties.Differences(network, ModelFile.Parse(ModelFile.ToYaml(network))));
        Assert.Empty(ModelProperties.Differences(network, ModelFile.Parse(ModelFile.ToJson(network))));
    }

    private static Distribution MixtureOfTwo(Distribution[] parts, double chance) =>
        new Mixture([chance, 1 - chance], parts);

    /// <summary>The names are those of three stations, two classes and the network.</summary>
    private static Network WithNamesAndTimes(Network network, string[] names, Distribution[] times)
    {
        string Renamed(string station) => names[network.IndexOf(station)];
        var stations = network.Stations.Select((station, i) => station with { Name = names[i], Service = times[i] });
        var classes = network.Classes.Select((customers, i) => WithNames(customers, names[3 + i], Renamed));
        return new Network(stations, classes, network.PopulationLimit, network.WhenLimitReached, names[5]);
    }

    private static CustomerClass WithNames(CustomerClass customers, string name, Func<string, string> renamed)
    {
        Move RenamedMove(Move move) => move with { From = renamed(move.From), To = renamed(move.To) };
        Dictionary<string, T> ByStation<T>(IReadOnlyDictionary<string, T> values) =>
            values.ToDictionary(entry => renamed(entry.Key), entry => entry.Value);

        return customers with
        {
            Name = name,
            Route = [.. customers.Route.Select(renamed)],
            Routing = [.. customers.Routing.Select(RenamedMove)],
            Arrivals = ByStation(customers.Arrivals),
            Visits = ByStation(customers.Visits),
            Service = ByStation(customers.Service),
            Reference = customers.Reference is null ? null : renamed(customers.Reference),
        };
    }
}

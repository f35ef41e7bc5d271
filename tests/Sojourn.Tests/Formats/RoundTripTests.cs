using System.Collections;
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
        (1, Plain.Array[2, 3].Select(parts => (Distribution)new Sum(parts))),
        (
            1,
            Gen.Select(Plain.Array[2], Gen.Double[0.01, 0.99], (parts, chance) =>
                (Distribution)new Mixture([chance, 1 - chance], parts)
            )
        ),
        (1, Positive.Array[1, 5].Select(values => (Distribution)new Empirical(values)))
    );

    private static readonly Gen<Network> AnyNetwork = Gen.Select(
        Gen.OneOf(SmallNetworks.Open, SmallNetworks.Closed),
        Name.ArrayUnique[6],
        Time.Array[3],
        (network, names, times) =>
        {
            string Renamed(string station) => names[station[^1] - '0'];
            Dictionary<string, T> ByStation<T>(IReadOnlyDictionary<string, T> values) =>
                values.ToDictionary(entry => Renamed(entry.Key), entry => entry.Value);
            return new Network(
                network.Stations.Select((station, i) => station with { Name = names[i], Service = times[i] }),
                network.Classes.Select(
                    (customers, i) =>
                        customers with
                        {
                            Name = names[3 + i],
                            Route = [.. customers.Route.Select(Renamed)],
                            Routing =
                            [
                                .. customers.Routing.Select(move => new Move(
                                    Renamed(move.From),
                                    Renamed(move.To),
                                    move.Probability
                                )),
                            ],
                            Arrivals = ByStation(customers.Arrivals),
                            Visits = ByStation(customers.Visits),
                            Service = ByStation(customers.Service),
                        }
                ),
                network.PopulationLimit,
                network.PopulationLimit is null ? WhenFull.Block : network.WhenLimitReached,
                names[5]
            );
        }
    );

    [Fact]
    public void A_model_written_and_read_back_is_the_same() => Seeded.ForAll(AnyNetwork, 1500, network =>
        {
            AssertSame(network, ModelFile.Parse(ModelFile.ToYaml(network)), "yaml");
            AssertSame(network, ModelFile.Parse(ModelFile.ToJson(network)), "json");
        });

    /// <summary>Compares every public property, so that one added to the model and not to the writer fails here.</summary>
    private static void AssertSame(object? expected, object? actual, string path)
    {
        if (expected is double number)
        {
            Assert.True(
                number.Equals(actual) || Math.Abs((double)actual! - number) <= 1e-14 * number,
                $"{path}: {number:R} came back as {actual}"
            );
        }
        else if (expected is null or string or Enum or int or bool)
        {
            Assert.True(Equals(expected, actual), $"{path}: {expected} came back as {actual}");
        }
        else if (expected is IEnumerable items)
        {
            object[] before = [.. items.Cast<object>()],
                after = [.. ((IEnumerable)actual!).Cast<object>()];
            Assert.Equal(before.Length, after.Length);
            foreach (var (index, item) in before.Index())
                AssertSame(item, after[index], $"{path}[{index}]");
        }
        else
        {
            Assert.IsType(expected.GetType(), actual);
            foreach (var property in expected.GetType().GetProperties())
                AssertSame(property.GetValue(expected), property.GetValue(actual), $"{path}.{property.Name}");
        }
    }
}

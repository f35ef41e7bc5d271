using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The random networks of one of the papers, over the ranges that its experiments use by default.</summary>
internal sealed class PaperFamily(
    string name,
    string description,
    Func<Network, IEnumerable<ScoredFigure>> figures,
    Func<Network, bool> holds
) : DrawnFamily
{
    public static IReadOnlyList<AtlasFamily> Five { get; } =
    [
        new PaperFamily(
            "repair",
            "Machines with spares and one repairer (Maddah and El-Taha)",
            _ => WaitAt("repair"),
            IsRepairShop
        ),
        new PaperFamily(
            "loop",
            "A general server in a loop with a general delay (Desruelle)",
            _ => WaitAt("server"),
            IsLoop
        ),
        new PaperFamily(
            "multi-server",
            "Closed exponential stations of several servers, with 1 to 3 classes (Suri, Sahu and Vernon)",
            network => Layouts.ByClass(network, "throughput", Metric.Throughput),
            network =>
                IsExponential(network)
                && HasOnly(network, Feature.ClosedClasses, Feature.SeveralClasses, Feature.DelayStations)
        )
        {
            Aim = 0.002,
            Changes = SeveralClasses,
        },
        new PaperFamily(
            "blocking",
            "Acyclic exponential stations with small buffers (Lee and Pollock)",
            _ => [Layouts.Throughput],
            IsAcyclicBlocking
        )
        {
            Aim = 0.001,
        },
        new PaperFamily(
            "tokens",
            "Lines of constant times under a population limit (Rhee and Perros)",
            _ => [new("wait", new Measure(Metric.WaitingTime))],
            IsTokenLine
        ),
    ];

    public override string Name => name;

    public override string Description => description;

    public override double Precision => Aim;

    private double Aim { get; init; } = RequiredPrecision;

    /// <summary>Parameters that replace those drawn from the default ranges.</summary>
    private Func<Dice, (string Name, double Value)[]> Changes { get; init; } = _ => [];

    public override bool Holds(Network network) => holds(network);

    protected override Network Draw(Dice dice)
    {
        var source = new Scalar(name, 0, "", "");
        var family = Family.ByName[name.Replace('-', '_')];
        OrderedDictionary<string, Setting> settings = [];
        foreach (var (parameter, range) in family.Ranges(source, new HashSet<string>()))
            settings[parameter] = range.At(dice.Uniform());
        foreach (var (parameter, value) in Changes(dice))
            settings[parameter] = Setting.Of(value, source);

        var faults = new Faults();
        var network = family.Build(new Case(name, settings), faults);
        faults.ThrowIfAny();
        return network!;
    }

    protected override IEnumerable<ScoredFigure> Figures(Network network) => figures(network);

    private static ScoredFigure[] WaitAt(string station) => [new("wait", new Measure(Metric.WaitingTime, station))];

    private static (string, double)[] SeveralClasses(Dice dice) =>
        dice.Chance(0.6) ? [] : [("classes", dice.Whole(2, 3)), ("population", dice.Whole(4, 30)), ("most_servers", 4)];

    private static bool IsExponential(Network network) =>
        !network.Features.Overlaps([Feature.GeneralService, Feature.RenewalArrivals]);

    private static bool IsRepairShop(Network network) =>
        network.Stations.Count == 2
        && network.Stations.Any(station => station.Servers == 1)
        && Analytic.MaddahElTaha.Variants[0].WhyNot(network) is null;

    private static bool IsLoop(Network network) =>
        network.Stations.Count == 2
        && network.Features.Contains(Feature.DelayStations)
        && !network.Features.Contains(Feature.SeveralServers)
        && HasOnly(network, Feature.ClosedClasses, Feature.DelayStations);

    private static bool IsAcyclicBlocking(Network network) =>
        network.Stations.Count > 1 && Analytic.LeePollock.Variants[0].WhyNot(network) is null;

    private static bool IsTokenLine(Network network) =>
        network.PopulationLimit is not null && Analytic.PeriodicLindley.Method.WhyNot(network) is null;
}

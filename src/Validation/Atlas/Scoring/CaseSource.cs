using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>Presents a case of the atlas as one of an experiment, so that every form of method can take part.</summary>
internal sealed class CaseSource(AtlasCase source) : IModelSource
{
    private const string FamilyParameter = "family";
    private const string NumberParameter = "number";

    /// <summary>A table of predictions names its cases by their labels, or by family and number.</summary>
    public static Design Design { get; } =
        new([
            new GridFactor(FamilyParameter, new Choices([.. Atlas.Families.Select(WordSetting)]), Atlas.Families.Count),
            new GridFactor(
                NumberParameter,
                new Interval(1, AtlasFamily.UsualCount, Scale.Integer, Word("")),
                AtlasFamily.UsualCount
            ),
        ]);

    public IEnumerable<string> Parameters => CaseTraits.Names;

    public static Trial TrialOf(AtlasCase source, CancellationToken cancellation)
    {
        int stateLimit = new SolveOptions().StateLimit;
        MeasurePattern[] patterns = [.. source.Measures.Select(Pattern)];
        var definition = new Definition(source.Family.Name, new CaseSource(source), Design, [], null, patterns)
        {
            StateLimit = stateLimit,
        };
        OrderedDictionary<string, Setting> settings = new()
        {
            [FamilyParameter] = WordSetting(source.Family.Name),
            [NumberParameter] = Setting.Of(source.Number, Word("")),
        };
        var simulation = new SimulationOptions { Threads = 1, Cancellation = cancellation };
        return new Trial(definition, new Case(source.Label, settings), simulation, stateLimit, new SolutionStore(null));
    }

    public Network Build(Case point, Faults faults) => source.Network;

    public Tree Numbers(Case point) => CaseTraits.Of(source.Network);

    private static MeasurePattern Pattern(Measure measure) =>
        new(
            Word(""),
            measure.MetricName,
            measure.Station is null ? null : Word(measure.Station),
            measure.Class is null ? null : Word(measure.Class),
            null
        )
        {
            Period = measure.Period is int period ? new PeriodPattern(Word(""), [period]) : null,
        };

    private static Setting WordSetting(string word) => new(Word(word), null);

    private static Scalar Word(string text) => new("atlas", 0, "", text);
}

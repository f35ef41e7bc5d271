using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>Reads the keys of an experiment that say which cases to run.</summary>
internal sealed class DesignReader(Scope scope, InputFile file, IModelSource models)
{
    private const string NeedsSteps = "needs steps: the number of values, ends included";

    private readonly DesignParameters parameters = new(models, scope.Faults);

    public Design Read(Fields top)
    {
        List<DesignFactor> factors = [];
        if (top["cases"] is { } cases)
            factors.Add(new CaseListReader(scope, models, parameters).Read(cases, file));
        foreach (var (key, value) in scope.Entries(top["vary"], "load: [0.5, 0.9]"))
        {
            if (parameters.Take(key) is string name && ReadRange(value, inGrid: true) is var (range, count))
                factors.Add(new GridFactor(name, range, count));
        }

        if (top["sample"] is { } sample)
            factors.Add(ReadSample(scope.Fields(sample, ExperimentKeys.Sample), []));
        if (top["random"] is { } random && models is Family family)
        {
            // Faults in these keys were reported when the family was read.
            var fields = new Fields(random, ExperimentKeys.Random, new Faults());
            factors.Add(ReadSample(fields, family.Ranges(random, parameters.Taken)));
        }

        if (models is NamedModels named && !parameters.Taken.Contains(Case.ModelParameter))
            factors.Insert(0, new GridFactor(Case.ModelParameter, new Choices(named.Choices), named.Choices.Count));

        var design = new Design(factors);
        if (design.Count > Design.MaxCases)
            scope.Faults.Add(top["vary"] ?? top.Node, $"the design has more than the limit of {Design.MaxCases} cases");
        design.Filter = CaseFilter.Read(top["where"], new Names(design.Parameters), scope);
        return design;
    }

    private static string? FaultOf(Interval range, long? steps, bool lacksSteps)
    {
        var (from, to, scale, _) = range;
        bool hasWholeEnds = double.IsInteger(from) && double.IsInteger(to);
        if (scale == Scale.Log && (from <= 0 || to <= 0))
            return "a logarithmic range needs positive ends";
        if (lacksSteps && !(scale == Scale.Integer && hasWholeEnds))
            return NeedsSteps;
        if (scale == Scale.Integer && !hasWholeEnds)
            return "an integer range needs whole ends";
        if (scale == Scale.Integer && to < from)
            return "to must not be below from";
        if (scale == Scale.Integer && steps > to - from + 1)
            return "has more steps than whole numbers";
        return steps == 1 && from != to ? "one step cannot hold both ends; steps counts the values" : null;
    }

    private (ValueRange Range, long Count)? ReadRange(Node node, bool inGrid) =>
        node is Mapping ? ReadInterval(node, inGrid) : ReadChoices(node);

    private (ValueRange Range, long Count)? ReadChoices(Node node)
    {
        Setting[] values = [.. scope.Items(node).Select(item => Setting.Read(item, scope)).OfType<Setting>()];
        if (node is Sequence { Items.Count: 0 })
            scope.Faults.Add(node, "must not be empty");
        return values.Length > 0 ? (new Choices(values), values.Length) : null;
    }

    private (ValueRange Range, long Count)? ReadInterval(Node node, bool inGrid)
    {
        var fields = scope.Fields(node, inGrid ? ExperimentKeys.GridRange : ExperimentKeys.SampleRange);
        bool lacksSteps = inGrid && fields["steps"] is null;
        var scale = scope.Word<Scale>(fields["scale"]) ?? (lacksSteps ? Scale.Integer : Scale.Linear);
        long? steps = scope.Long(fields["steps"], 1, Design.MaxCases);
        double? from = scope.Number(fields.Need("from"));
        double? to = scope.Number(fields.Need("to"));
        if (from is null || to is null)
            return null;

        var range = new Interval(from.Value, to.Value, scale, node);
        if (FaultOf(range, steps, lacksSteps) is string fault)
        {
            scope.Faults.Add(node, fault);
            return null;
        }

        long wholeNumbers = (long)Math.Clamp(range.To - range.From + 1, 1, 1e17);
        return (range, steps ?? wholeNumbers);
    }

    private LatinHypercube ReadSample(Fields fields, OrderedDictionary<string, ValueRange> defaults)
    {
        var ranges = new OrderedDictionary<string, ValueRange>(defaults);
        var given = models is Family ? fields["ranges"] : fields.Need("ranges");
        foreach (var (key, value) in scope.Entries(given, "load: { from: 0.1, to: 0.9 }"))
        {
            if (parameters.Take(key) is string name && ReadRange(value, inGrid: false) is var (range, _))
                ranges[name] = range;
        }

        if (fields["count"] is null)
            scope.Faults.Add(fields.Node, "needs count: the number of cases");
        long count = scope.Long(fields["count"], 1, Design.MaxCases) ?? 1;
        long seed = scope.Long(fields["seed"], 0, int.MaxValue) ?? 1;
        return new LatinHypercube(ranges, count, seed);
    }
}

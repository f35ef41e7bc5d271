using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>Reads one experiment file, and reports all of its faults and its model's together.</summary>
internal sealed class DefinitionReader
{
    /// <summary>So many cases are built before anything runs. A fault in a later one stops the run when it is reached.</summary>
    private const int CasesTried = 500;

    private readonly InputFile file;
    private readonly LoadOptions options;
    private readonly Scope scope;
    private readonly Fields top;

    private DefinitionReader(Node root, InputFile file, LoadOptions options, Faults faults)
    {
        ModelKeys.CheckVersion(root);
        if (root is Mapping mapping && mapping.Find("stations") is not null && mapping.Find("methods") is null)
            throw new InvalidFileException(
                root.File,
                root.Line,
                "is a model, not an experiment; solve it with: sojourn solve"
            );
        (this.file, this.options, scope) = (file, options, new Scope(faults));
        top = scope.Fields(root, ExperimentKeys.Top);
    }

    public static Definition Read(InputFile file, LoadOptions options)
    {
        if (JmtFile.TryRead(file) is not null)
            throw new InvalidFileException(
                file.Name,
                0,
                "is a JMT model, not an experiment; sojourn convert turns its what-if analysis into one"
            );
        var faults = new Faults();
        var definition = faults.Try(() =>
            new DefinitionReader(YamlDocument.Read(file, faults), file, options, faults).Read()
        );
        faults.ThrowIfAny();
        return definition!;
    }

    private Definition Read()
    {
        var models = ReadModels();
        int faultsBefore = scope.Faults.Count;
        var design = models is null ? new Design([]) : new DesignReader(scope, file, models).Read(top);
        bool hasCases = models is not null && scope.Faults.Count == faultsBefore;
        var candidateReader = new CandidateReader(scope, file, design, models?.Parameters ?? [], options.Methods);
        var candidates = candidateReader.ReadAll(top["methods"], top.Node);
        var names = new Vocabulary(
            new Names(design.Parameters),
            new Names(candidates.Select(candidate => candidate.Name)),
            scope
        );
        MeasurePattern[] measures =
        [
            .. scope
                .Items(top.Need("measures"))
                .Select(node => MeasurePattern.Read(node, scope, names.Method))
                .OfType<MeasurePattern>(),
        ];
        if (top["measures"] is Sequence { Items.Count: 0 } none)
            scope.Faults.Add(none, "must not be empty");

        var definition = new Definition(
            file.Stem,
            models!,
            design,
            candidates,
            candidateReader.ReadReference(top["reference"], candidates),
            measures
        )
        {
            Title = scope.Text(top["title"]) ?? file.Stem,
            Description = scope.Text(top["description"]) ?? "",
            Source = scope.Text(top["source"]) ?? "",
            Simulation = ReadSimulation(),
            StateLimit = scope.Whole(top["state_limit"], 1) ?? new SolveOptions().StateLimit,
            Quick = ReadQuick(),
            Headline = [.. scope.Items(top["headline"]).Select(names.Method).OfType<string>()],
            Limits =
            [
                .. scope
                    .Entries(top["limits"], "method: { max_relative_error: 0.05 }")
                    .SelectMany(entry => Limit.Read(entry.Key, entry.Value, names, measures)),
            ],
        };
        if (!hasCases)
            return definition;
        TryCases(definition);
        var fits = Fit.ReadAll(top["fits"], names, measures);
        var quantities = new QuantityReader(names, fits);
        return definition with
        {
            GroupBy = names.Parameter(top["group_by"]),
            Fits = fits,
            Claims = [.. scope.Items(top["claims"]).Select(node => Claim.Read(node, quantities)).OfType<Claim>()],
            Published =
            [
                .. scope
                    .Items(top["published"])
                    .SelectMany(node => new PrintedValueReader(quantities, file, candidates).Read(node)),
            ],
            Figures = FigureSpec.ReadAll(top["figures"], names, fits),
        };
    }

    private IModelSource? ReadModels()
    {
        string[] given = [.. ((string[])["model", "models", "random"]).Where(key => top[key] is not null)];
        if (given.Length != 1)
        {
            if (given.Length > 1 || !top.IsBroken)
                scope.Faults.Add(top.Node, "needs exactly one of model, models and random");
            return null;
        }

        IModelSource? models = given[0] switch
        {
            "model" => ReadModel(top["model"]!),
            "models" => ReadNamedModels(top["models"]!),
            _ => scope.Word(scope.Fields(top["random"]!, ExperimentKeys.Random).Need("family"), Family.ByName.Keys)
                is string family
                ? Family.ByName[family]
                : null,
        };
        foreach (
            var (name, value) in options.Overrides.Where(change =>
                models is Family || (models is not null && new Names(models.Parameters).Find(change.Key) is null)
            )
        )
            scope.Faults.Add(
                value,
                models is Family
                    ? "a random design's parameters are set under its ranges"
                    : $"{file.Name} has no parameter {Faults.Quote(name)}{Spelling.Hint(name, models!.Parameters)}"
            );
        return models;
    }

    private NamedModels? ReadNamedModels(Node node)
    {
        var models = scope
            .Entries(node, "small: small.yaml")
            .Select(entry => (entry.Key, Model: ReadModel(entry.Value)))
            .ToArray();
        if (models.Length == 0)
            scope.Faults.Add(node, "must not be empty");
        return models.Length > 0 && models.All(model => model.Model is not null)
            ? new NamedModels([.. models.Select(model => (model.Key, model.Model!))])
            : null;
    }

    private OneModel? ReadModel(Node node)
    {
        var template = scope.Faults.TryAt(node, () =>
            node is Scalar { IsEmpty: false } path
                ? ModelTemplate.Read(file.Beside(path.Text), scope.Faults)
                : new ModelTemplate(node, file, scope.Faults)
        );
        return template is null ? null : new OneModel(template, options.Overrides);
    }

    private SimulationOptions ReadSimulation()
    {
        var simulation = new SimulationOptions();
        if (top["simulation"] is not { } node)
            return simulation;
        var fields = scope.Fields(node, ExperimentKeys.Simulation);
        simulation = simulation with
        {
            Precision = scope.Number(fields["precision"]) ?? simulation.Precision,
            Confidence = scope.Number(fields["confidence"]) ?? simulation.Confidence,
            Completions = scope.Long(fields["completions"], 0, (long)1e15),
            Budget = scope.Long(fields["budget"], 0, (long)1e15) ?? simulation.Budget,
            Seed = scope.Long(fields["seed"], 0, (long)1e15) ?? simulation.Seed,
            ControlVariates = fields["control_variates"] is null || scope.Flag(fields["control_variates"]),
            Duration = scope.Number(fields["duration"]),
            WarmUp = scope.Number(fields["warm_up"]) ?? 0,
        };
        if (simulation.Fault is var (setting, message))
            scope.Faults.Add(fields[setting] ?? node, message);
        if (fields["warm_up"] is { } warmUp && fields["duration"] is null)
            scope.Faults.Add(warmUp, "goes with duration; otherwise the warm-up is detected");
        if (((string[])["precision", "completions", "duration"]).Count(key => fields[key] is not null) > 1)
            scope.Faults.Add(node, "takes only one of precision, completions and duration");
        return simulation;
    }

    private QuickSettings ReadQuick()
    {
        var quick = new QuickSettings();
        return top["quick"] is { } node && scope.Fields(node, ExperimentKeys.Quick) is var fields
            ? new(
                scope.Whole(fields["every"], 1) ?? quick.Every,
                scope.Number(fields["precision"], 1e-6, 0.9) ?? quick.Precision,
                scope.Whole(fields["state_limit"], 1) ?? quick.StateLimit
            )
            : quick;
    }

    private void TryCases(Definition definition)
    {
        var design = definition.Design;
        foreach (
            var (name, value) in options.Overrides.Where(change =>
                new Names(design.Parameters).Find(change.Key) is not null
            )
        )
            scope.Faults.Add(value, $"the design of {file.Name} varies {name}, so it cannot be set");
        HashSet<(string, int, string)> seen = [];
        long tried = Math.Min(design.Count, CasesTried);
        bool any = false;
        for (long i = 0; i < tried && seen.Count < Formats.Limits.FaultsShown; i++)
        {
            var point = design[tried == 1 ? 0 : (long)((Int128)i * (design.Count - 1) / (tried - 1))];
            try
            {
                if (design.Filter.Accepts(point.Parameters))
                    (any, _) = (true, definition.Prepare(point));
            }
            catch (InvalidFileException invalid)
            {
                any = true;
                foreach (var fault in invalid.Faults.Where(fault => seen.Add((fault.File, fault.Line, fault.Key))))
                    scope.Faults.Add(fault);
            }
        }

        if (!any && tried == design.Count)
            scope.Faults.Add(top["where"]!, "leaves no cases");
    }
}

/// <summary>What a caller adds to an experiment file.</summary>
/// <param name="Methods">The caller's own methods.</param>
/// <param name="Overrides">Values for parameters that the design leaves alone.</param>
internal sealed record LoadOptions(IReadOnlyList<IMethod> Methods, IReadOnlyList<KeyValuePair<string, Node>> Overrides)
{
    public static readonly LoadOptions None = new([], []);
}

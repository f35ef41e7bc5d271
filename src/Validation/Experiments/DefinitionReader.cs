using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>Reads one experiment file, and reports all of its faults and its model's together.</summary>
internal sealed class DefinitionReader
{
    /// <summary>
    /// So many cases are built before anything runs. A fault in a later one stops the run when it is reached.
    /// </summary>
    private const int CasesTried = 500;

    private static readonly string[] StoppingRules = ["precision", "completions", "duration"];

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
        this.file = file;
        this.options = options;
        scope = new Scope(faults);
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
        var models = new ModelSourceReader(scope, file, options.Overrides).Read(top);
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
        var measures = ReadMeasures(names);
        var reference = candidateReader.ReadReference(top["reference"], candidates);
        var definition = new Definition(file.Stem, models!, design, candidates, reference, measures)
        {
            Title = scope.Text(top["title"]) ?? file.Stem,
            Description = scope.Text(top["description"]) ?? "",
            Source = scope.Text(top["source"]) ?? "",
            Simulation = ReadSimulation(),
            StateLimit = scope.Whole(top["state_limit"], 1) ?? new SolveOptions().StateLimit,
            Quick = ReadQuick(),
            Headline = [.. scope.Items(top["headline"]).Select(names.Method).OfType<string>()],
            Limits = ReadLimits(names, measures),
        };
        if (!hasCases)
            return definition;
        RefuseOverridesOfDesign(design);
        TryCases(definition);
        return WithFindings(definition, names);
    }

    private MeasurePattern[] ReadMeasures(Vocabulary names)
    {
        var items = scope.Items(top.Need("measures"));
        if (top["measures"] is Sequence { Items.Count: 0 } none)
            scope.Faults.Add(none, "must not be empty");
        return [.. items.Select(node => MeasurePatternReader.Read(node, names)).OfType<MeasurePattern>()];
    }

    private Limit[] ReadLimits(Vocabulary names, MeasurePattern[] measures)
    {
        var entries = scope.Entries(top["limits"], "method: { max_relative_error: 0.05 }");
        return [.. entries.SelectMany(entry => Limit.Read(entry.Key, entry.Value, names, measures))];
    }

    /// <summary>Adds the keys that refer to the design's parameters, which need a design without faults.</summary>
    private Definition WithFindings(Definition definition, Vocabulary names)
    {
        var fits = FitReader.ReadAll(top["fits"], names, definition.Measures);
        var quantities = new QuantityReader(names, fits);
        var claims = new ClaimReader(quantities);
        var printed = new PrintedValueReader(quantities, file, definition.Candidates);
        return definition with
        {
            GroupBy = names.Parameter(top["group_by"]),
            Fits = fits,
            Claims = [.. scope.Items(top["claims"]).Select(claims.Read).OfType<Claim>()],
            Published = [.. scope.Items(top["published"]).SelectMany(printed.Read)],
            Figures = new FigureSpecReader(names, fits).ReadAll(top["figures"]),
        };
    }

    private SimulationOptions ReadSimulation()
    {
        var simulation = new SimulationOptions { Engine = SimulationEngine.Auto };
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
            Engine = scope.Word(fields["engine"], ["auto", "simsharp", "recursion"]) is string engine
                ? Enum.Parse<SimulationEngine>(engine, ignoreCase: true)
                : simulation.Engine,
            Duration = scope.Number(fields["duration"]),
            WarmUp = scope.Number(fields["warm_up"]) ?? 0,
        };
        if (simulation.Fault is var (setting, message))
            scope.Faults.Add(fields[setting] ?? node, message);
        if (fields["warm_up"] is { } warmUp && fields["duration"] is null)
            scope.Faults.Add(warmUp, "goes with duration; otherwise the warm-up is detected");
        if (StoppingRules.Count(key => fields[key] is not null) > 1)
            scope.Faults.Add(node, "takes only one of precision, completions and duration");
        return simulation;
    }

    private QuickSettings ReadQuick()
    {
        var quick = new QuickSettings();
        if (top["quick"] is not { } node)
            return quick;
        var fields = scope.Fields(node, ExperimentKeys.Quick);
        return new QuickSettings(
            scope.Whole(fields["every"], 1) ?? quick.Every,
            scope.Number(fields["precision"], 1e-6, 0.9) ?? quick.Precision,
            scope.Whole(fields["state_limit"], 1) ?? quick.StateLimit
        );
    }

    private void RefuseOverridesOfDesign(Design design)
    {
        var varied = new Names(design.Parameters);
        foreach (var (name, value) in options.Overrides)
        {
            if (varied.Find(name) is not null)
                scope.Faults.Add(value, $"the design of {file.Name} varies {name}, so it cannot be set");
        }
    }

    /// <summary>Builds cases spread evenly over the design, and reports each faulty place once.</summary>
    private void TryCases(Definition definition)
    {
        var design = definition.Design;
        HashSet<(string File, int Line, string Key)> faultyPlaces = [];
        long tried = Math.Min(design.Count, CasesTried);
        bool anyAccepted = false;
        for (long i = 0; i < tried && faultyPlaces.Count < Formats.Limits.FaultsShown; i++)
        {
            long index = tried == 1 ? 0 : (long)((Int128)i * (design.Count - 1) / (tried - 1));
            var point = design[index];
            if (!design.Filter.Accepts(point.Parameters))
                continue;
            anyAccepted = true;
            foreach (var fault in FaultsOf(definition, point))
            {
                if (faultyPlaces.Add((fault.File, fault.Line, fault.Key)))
                    scope.Faults.Add(fault);
            }
        }

        if (!anyAccepted && tried == design.Count)
            scope.Faults.Add(top["where"]!, "leaves no cases");
    }

    private static IReadOnlyList<FileFault> FaultsOf(Definition definition, Case point)
    {
        try
        {
            definition.Prepare(point);
            return [];
        }
        catch (InvalidFileException invalid)
        {
            return invalid.Faults;
        }
    }
}

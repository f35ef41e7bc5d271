using System.Collections.Concurrent;
using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>A model file as read, from which a network is built for any values of its parameters.</summary>
internal sealed class ModelTemplate
{
    /// <summary>The words that a parameter may hold in place of a number.</summary>
    private static readonly string[] Words =
    [
        .. ModelKeys.Distributions.Keys,
        .. Keyword.All<Discipline>(),
        .. Keyword.All<WhenFull>(),
        .. Keyword.All<ChoiceRule>(),
        .. Keyword.All<FailsWhen>(),
        .. Keyword.All<AfterRepair>(),
        .. Keyword.All<WhenShiftEnds>(),
        "infinite",
        "all",
        "true",
        "false",
    ];

    private readonly InputFile file;
    private readonly Fields top;
    private readonly OrderedDictionary<string, Node> parameters = [];
    private readonly ConcurrentDictionary<(string File, string Column, TimeNotation), Empirical> measured = [];

    /// <summary>Takes the keys at the top of a model; <see cref="Build"/> checks the rest.</summary>
    public ModelTemplate(Node root, InputFile file, Faults faults)
    {
        ModelKeys.CheckVersion(root);
        if (root is Mapping mapping && mapping.Find("stations") is null && mapping.Find("measures") is not null)
            throw new InvalidFileException(
                root.File,
                root.Line,
                "is an experiment, not a model; run it with: sojourn run"
            );
        this.file = file;
        top = new Fields(root, ModelKeys.Top, faults);
        foreach (var (key, value) in new Scope(faults).Entries(top["parameters"], "load: 0.8"))
        {
            if (!Tokens.IsName(key.Text) || key.Text is "and" or "or")
                faults.Add(key, "a parameter's name holds letters, digits and underscores, and starts with a letter");
            parameters[key.Text] = value;
        }

        ParameterNames = new Names(parameters.Keys);
    }

    public Names ParameterNames { get; }

    public Node ValueOf(string parameter) => parameters[parameter];

    /// <summary>The JMT model that this was made from, if any.</summary>
    public JmtModel? Imported { get; private init; }

    public static ModelTemplate Read(InputFile file, Faults faults) =>
        JmtFile.TryRead(file) is { } imported
            ? new(imported.ToNode(), file, faults) { Imported = imported }
            : new(YamlDocument.Read(file, faults), file, faults);

    /// <summary>The network with some parameters given other values; null after a fault.</summary>
    public Network? Build(
        IEnumerable<KeyValuePair<string, Node>> changes,
        Faults faults,
        PeriodSetting? byPeriod = null
    )
    {
        KeyValuePair<string, Node>[] given = [.. changes];
        var values = ValuesWith(given, faults);
        var scope = Checked(values, faults);
        var network = faults.Try(() =>
        {
            var schedule = top["schedule"] is { } node ? ReadSchedule(node, values, given, byPeriod, faults) : null;
            scope.OnUse = schedule is null ? null : schedule.Slots.Use;
            return new NetworkReader(top, scope, new DistributionReader(scope, Measured), schedule).Read();
        });
        return faults.Count == 0 ? network : null;
    }

    /// <summary>The periods of its schedule, if it has one. <see cref="Build"/> reports their faults.</summary>
    public PeriodRow[] Periods(IEnumerable<KeyValuePair<string, Node>> changes)
    {
        var faults = new Faults();
        return top["schedule"] is { } node
            ? new ScheduleReader(node, faults, ValuesWith(changes, faults), ParameterNames, file).Rows()
            : [];
    }

    /// <summary>The parameters that are numbers, with their values.</summary>
    public Tree NumericParameters(IEnumerable<KeyValuePair<string, Node>> changes)
    {
        var scope = Checked(ValuesWith(changes, new Faults()), new Faults());
        var numeric = new Tree();
        foreach (string name in parameters.Keys)
            numeric.Add(name, scope.Number(new Scalar("", 0, "", name)));
        return numeric;
    }

    private static bool IsWord(Scalar value) =>
        Tokens.IsName(value.Text) && Words.Contains(Keyword.Normalise(value.Text));

    private Empirical Measured(string path, string column, TimeNotation notation) =>
        measured.GetOrAdd((path, column, notation), _ => MeasuredTimes.Read(file.Beside(path), column, notation));

    private ScheduleReader ReadSchedule(
        Node node,
        Dictionary<string, Node> values,
        KeyValuePair<string, Node>[] changes,
        PeriodSetting? byPeriod,
        Faults faults
    )
    {
        var schedule = new ScheduleReader(node, faults, values, ParameterNames, file, byPeriod);
        foreach (
            var (typed, value) in changes.Where(change => schedule.Overrides(ParameterNames.Find(change.Key) ?? ""))
        )
            faults.Add(value, $"would have no effect, since every period of the schedule sets {typed}");
        return schedule;
    }

    private Dictionary<string, Node> ValuesWith(IEnumerable<KeyValuePair<string, Node>> changes, Faults faults)
    {
        var values = new Dictionary<string, Node>(parameters);
        foreach (var (typed, value) in changes)
        {
            if (ParameterNames.Find(typed) is string name)
                values[name] = value;
            else
                faults.Add(value, NoSuchParameter(typed));
        }

        return values;
    }

    /// <summary>
    /// A parameter that nothing uses is checked too, since its fault is the user's mistake all the same.
    /// </summary>
    private Scope Checked(Dictionary<string, Node> values, Faults faults)
    {
        var scope = new Scope(faults, values, ParameterNames);
        foreach (var value in values.Values)
        {
            if (scope.Resolve(value) is Scalar scalar && !IsWord(scalar))
                scope.Number(value);
        }

        return scope;
    }

    private string NoSuchParameter(string typed) =>
        $"{top.Node.File} has no parameter {Faults.Quote(typed)}{Spelling.Hint(typed, ParameterNames.All)}";
}

using System.Diagnostics;
using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>Reads the figures that an experiment declares.</summary>
internal sealed class FigureSpecReader(Vocabulary names, IReadOnlyList<Fit> fits)
{
    private readonly Scope scope = names.Scope;

    public IReadOnlyList<FigureSpec> ReadAll(Node? node)
    {
        List<FigureSpec> figures = [];
        foreach (var item in scope.Items(node))
        {
            var figure = Read(scope.Fields(item, ExperimentKeys.Figure), $"figure-{figures.Count + 1}");
            if (figures.Any(earlier => earlier.Name == figure.Name))
                scope.Faults.Add(item, $"two figures are named {Faults.Quote(figure.Name)}");
            figures.Add(figure);
        }

        return figures;
    }

    private static string AsYaml(Node node) =>
        node switch
        {
            Mapping mapping => "{ " + string.Join(", ", mapping.Entries.Select(EntryAsYaml)) + " }",
            Sequence list => "[" + string.Join(", ", list.Items.Select(AsYaml)) + "]",
            Scalar scalar => YamlText.Quote(scalar.Text),
            _ => throw new UnreachableException($"A {node.GetType().Name} cannot be written as YAML."),
        };

    private static string EntryAsYaml((Scalar Key, Node Value) entry) => $"{AsYaml(entry.Key)}: {AsYaml(entry.Value)}";

    private FigureSpec Read(Fields fields, string defaultName)
    {
        var defaultKind = fields["fit"] is null ? FigureKind.Values : FigureKind.Fit;
        var kind = scope.Word<FigureKind>(fields["kind"]) ?? defaultKind;

        // The filter is kept as text, so it is read here only for its faults.
        CaseFilter.Read(fields["where"], names.Parameters, scope);
        return new(scope.Text(fields["name"]) ?? defaultName, kind)
        {
            Title = scope.Text(fields["title"]) ?? "",
            X = ReadX(fields, kind) ?? "",
            Y = ReadY(fields, kind) ?? "",
            Series = names.Parameter(fields["series"]) ?? "",
            Methods = [.. scope.Items(fields["methods"]).Select(ReadMethod).OfType<string>()],
            Measure = MeasureFilter.Read(fields, scope),
            Where = fields["where"] is { } where ? AsYaml(where) : "",
            Bound = scope.Number(fields["bound"], 0, double.PositiveInfinity),
            LogX = scope.Flag(fields["log_x"]),
            LogY = scope.Flag(fields["log_y"]),
            XLabel = scope.Text(fields["x_label"]) ?? "",
            YLabel = scope.Text(fields["y_label"]) ?? "",
            Fit = kind == FigureKind.Fit ? scope.Word(fields.Need("fit"), fits.Select(fit => fit.Name)) ?? "" : "",
        };
    }

    private string? ReadX(Fields fields, FigureKind kind) =>
        kind switch
        {
            FigureKind.Values or FigureKind.Errors => Formula
                .Read(fields.Need("x"), new Names([.. names.Parameters.All, ErrorTable.PeriodColumn]), scope)
                ?.Text,
            FigureKind.HeatMap => names.Parameter(fields.Need("x")),
            FigureKind.Distribution or FigureKind.Fit => null,
            _ => throw new UnreachableException($"A figure of kind {kind} has no rule for x."),
        };

    private string? ReadY(Fields fields, FigureKind kind)
    {
        if (kind == FigureKind.HeatMap)
            return names.Parameter(fields.Need("y"));
        var methods = names.Methods.All.Select(FigureSpec.Identifier);
        var known = new Names([.. names.Parameters.All, FigureSpec.ReferenceName, .. methods]);
        return Formula.Read(fields["y"], known, scope)?.Text;
    }

    private string? ReadMethod(Node node) =>
        node is Scalar { Text: FigureSpec.ReferenceName } ? FigureSpec.ReferenceName : names.Method(node);
}

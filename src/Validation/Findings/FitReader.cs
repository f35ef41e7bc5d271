using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>Reads the entries of <c>fits</c>, each of which may build on an earlier one.</summary>
internal static class FitReader
{
    public static List<Fit> ReadAll(Node? node, Vocabulary names, IReadOnlyList<MeasurePattern> measures)
    {
        string[] inCases = [.. names.Parameters.All, .. measures.Select(measure => measure.Name).OfType<string>()];
        List<Fit> fits = [];
        foreach (var item in names.Scope.Items(node))
        {
            if (Read(names.Scope.Fields(item, ExperimentKeys.Fit), names, inCases, fits) is { } fit)
                fits.Add(fit);
        }

        return fits;
    }

    private static Fit? Read(Fields fields, Vocabulary names, string[] inCases, List<Fit> earlier)
    {
        var scope = names.Scope;
        string? on = scope.Word(fields["on"], earlier.Where(fit => fit.Per is not null).Select(fit => fit.Name));
        string[] inPoints = earlier.Find(fit => fit.Name == on) is { } basis
            ? [basis.Per!, .. basis.Start.Keys]
            : inCases;
        OrderedDictionary<string, double> start = [];
        foreach (var (coefficient, value) in scope.Entries(fields.Need("start"), "slope: 1"))
            start.Add(coefficient.Text, scope.Number(value) ?? 1);

        string? name = scope.Text(fields.Need("name"));
        var x = Formula.Read(fields.Need("x"), new Names(inPoints), scope);
        var y = Formula.Read(fields.Need("y"), new Names(inPoints), scope);
        var curve = Formula.Read(fields.Need("curve"), new Names([.. inPoints, .. start.Keys]), scope);
        if (name is null || x is null || y is null || curve is null)
            return null;
        return new Fit(name, x, y, curve, start)
        {
            Per = names.Parameter(fields["per"]),
            On = on,
            InLogarithms = scope.Word(fields["residuals"], ["linear", "log"]) == "log",
        };
    }
}

using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>Reads the keys that make a quantity.</summary>
internal sealed class QuantityReader(Vocabulary names, IReadOnlyList<Fit> fits)
{
    public Vocabulary Vocabulary => names;

    public Names InRows { get; } = new([.. Quantity.RowNames, .. names.Parameters.All, MeasureNumbers.Period]);

    public string? Coefficient(Node? node) =>
        names.Scope.Word(node, fits.Where(fit => fit.Per is null).SelectMany(fit => fit.Start.Keys));

    public Quantity Read(Fields fields)
    {
        var scope = names.Scope;
        var of = Formula.Read(fields["of"], InRows, scope)
            ?? Formula.Of(fields["method"] is null ? "reference" : "abs(relative_error)");
        if (fields["method"] is null && of.Uses(name => name is "value" or "deviation" or "relative_error"))
            scope.Faults.Add(fields.Node, "needs a method, since it uses a method's value");
        var withPeriod = names with { Parameters = new([.. names.Parameters.All, MeasureNumbers.Period]) };
        return new Quantity(
            names.Method(fields["method"]),
            MeasureFilter.Read(fields, scope) with
            {
                Period = MeasureFilter.ReadPeriod(fields["period"], scope),
            },
            CaseFilter.Read(fields["where"], names.Parameters, scope),
            of
        )
        {
            Along = withPeriod.Parameter(fields["along"]),
            Differences = scope.Whole(fields["differences"], 1, 2) ?? 1,
            Take = scope.Word<Take>(fields["take"]),
            Coefficient = Coefficient(fields["coefficient"]),
        };
    }
}

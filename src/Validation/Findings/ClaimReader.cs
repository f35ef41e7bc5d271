using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>Reads an entry of <c>claims</c>.</summary>
internal sealed class ClaimReader(QuantityReader quantities)
{
    private const int MaxQuantities = 8;

    private readonly Scope scope = quantities.Vocabulary.Scope;

    /// <summary>The claim; null after a fault.</summary>
    public Claim? Read(Node node)
    {
        var fields = scope.Fields(node, ExperimentKeys.Claim);
        double? atLeast = scope.Number(fields["at_least"]);
        double? atMost = scope.Number(fields["at_most"]);
        double? about = scope.Number(fields["about"]);
        bool hasCentre = fields["about"] is not null;
        bool hasBound = fields["at_least"] is not null || fields["at_most"] is not null;
        double within = hasCentre ? scope.Number(fields.Need("within"), 0, double.PositiveInfinity) ?? 0 : 0;
        if (hasCentre == hasBound)
            scope.Faults.Add(node, "needs at_most, at_least or both; or else about and within");

        var measure = fields["let"] is null ? quantities.Read(fields).Evaluate : ReadCombination(fields);
        string? text = scope.Text(fields.Need("claim"));
        if (scope.Text(fields["untested"]) is string why)
        {
            text = $"{text} [not measured: {why}]";
            measure = (_, _) => Estimate.Unknown;
        }

        var basis = scope.Word<ClaimBasis>(fields["basis"]);
        if (text is null || measure is null)
            return null;
        double least = atLeast ?? (about - within) ?? double.NegativeInfinity;
        double most = atMost ?? (about + within) ?? double.PositiveInfinity;
        return new Claim(text, Describe(atLeast, atMost, about, within), least, most, measure)
        {
            ErrorBound = IsOfLargestError(fields) ? atMost : null,
            Basis = basis,
        };
    }

    private static string Describe(double? atLeast, double? atMost, double? about, double within) =>
        (atLeast, atMost) switch
        {
            (null, null) => $"{Cells.Number(about)} within {Cells.Number(within)}",
            (null, not null) => $"at most {Cells.Number(atMost)}",
            (not null, null) => $"at least {Cells.Number(atLeast)}",
            (not null, not null) => $"from {Cells.Number(atLeast)} to {Cells.Number(atMost)}",
        };

    private bool IsOfLargestError(Fields fields) =>
        fields["method"] is not null
        && fields["of"] is null
        && fields["along"] is null
        && scope.Word<Take>(fields["take"]) == Take.Max;

    private ClaimEstimator? ReadCombination(Fields fields)
    {
        OrderedDictionary<string, Quantity> parts = [];
        foreach (var (name, value) in scope.Entries(fields["let"], "a: { method: ms-amva, take: mean }"))
            parts.Add(name.Text, quantities.Read(scope.Fields(value, ExperimentKeys.Quantity)));
        foreach (string key in ExperimentKeys.Quantity)
        {
            if (key != "of" && fields[key] is { } stray)
                scope.Faults.Add(stray, "belongs inside each quantity of let");
        }

        if (parts.Count > MaxQuantities)
            scope.Faults.Add(fields["let"]!, $"names more than {MaxQuantities} quantities");
        if (Formula.Read(fields.Need("of"), new Names(parts.Keys), scope) is not { } formula)
            return null;
        return new CombinedQuantity(formula, parts).Evaluate;
    }
}

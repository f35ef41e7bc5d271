using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

internal enum ClaimVerdict
{
    Holds,
    Fails,
    Inconclusive,
}

/// <summary>A statement in prose that bounds a number.</summary>
internal sealed record Claim(
    string Text,
    string Stated,
    double Least,
    double Most,
    Func<IReadOnlyList<ErrorRow>, IReadOnlyList<FitResult>, Estimate> Measure
)
{
    private const int MaxQuantities = 8;

    /// <summary>The bound, if the claim is that a method's relative error never passes it.</summary>
    public double? ErrorBound { get; init; }

    public static Claim? Read(Node node, QuantityReader quantities)
    {
        var scope = quantities.Vocabulary.Scope;
        var fields = scope.Fields(node, ExperimentKeys.Claim);
        var (least, most, about) = (
            scope.Number(fields["at_least"]),
            scope.Number(fields["at_most"]),
            scope.Number(fields["about"])
        );
        double within = scope.Number(fields["about"] is null ? null : fields.Need("within"), 0, double.PositiveInfinity)
            ?? 0;
        if ((fields["about"] is null) == (fields["at_least"] is null && fields["at_most"] is null))
            scope.Faults.Add(node, "needs at_most, at_least or both; or else about and within");
        string stated = (least, most) switch
        {
            (null, null) => $"{Cells.Number(about)} within {Cells.Number(within)}",
            (null, _) => $"at most {Cells.Number(most)}",
            (_, null) => $"at least {Cells.Number(least)}",
            _ => $"from {Cells.Number(least)} to {Cells.Number(most)}",
        };
        var measure = fields["let"] is null ? quantities.Read(fields).Evaluate : ReadCombination(fields, quantities);
        string? text = scope.Text(fields.Need("claim"));
        if (scope.Text(fields["untested"]) is string why)
            (text, measure) = ($"{text} [not measured: {why}]", (_, _) => Estimate.Unknown);
        return text is not null && measure is not null
            ? new Claim(
                text,
                stated,
                least ?? about - within ?? double.NegativeInfinity,
                most ?? about + within ?? double.PositiveInfinity,
                measure
            )
            {
                ErrorBound =
                    fields["method"] is not null
                    && (fields["of"] ?? fields["along"]) is null
                    && scope.Word<Take>(fields["take"]) == Take.Max
                        ? most
                        : null,
            }
            : null;
    }

    public ClaimResult Judge(string experiment, IReadOnlyList<ErrorRow> rows, IReadOnlyList<FitResult> fits)
    {
        var measured = Measure(rows, fits);
        var verdict =
            measured.Low >= Least && measured.High <= Most ? ClaimVerdict.Holds
            : measured.High < Least || measured.Low > Most ? ClaimVerdict.Fails
            : ClaimVerdict.Inconclusive;
        return new ClaimResult(experiment, Text, Stated, measured, verdict);
    }

    /// <summary>Arithmetic over named quantities, whose range is found at every combination of their ends.</summary>
    private static Func<IReadOnlyList<ErrorRow>, IReadOnlyList<FitResult>, Estimate>? ReadCombination(
        Fields fields,
        QuantityReader quantities
    )
    {
        var scope = quantities.Vocabulary.Scope;
        var parts = new OrderedDictionary<string, Quantity>(
            scope
                .Entries(fields["let"], "a: { method: ms-amva, take: mean }")
                .Select(entry =>
                    KeyValuePair.Create(
                        entry.Key.Text,
                        quantities.Read(scope.Fields(entry.Value, ExperimentKeys.Quantity))
                    )
                )
        );
        foreach (
            var stray in ExperimentKeys.Quantity.Where(key => key != "of").Select(key => fields[key]).OfType<Node>()
        )
            scope.Faults.Add(stray, "belongs inside each quantity of let");
        if (parts.Count > MaxQuantities)
            scope.Faults.Add(fields["let"]!, $"names more than {MaxQuantities} quantities");
        return Formula.Read(fields.Need("of"), new Names(parts.Keys), scope) is not { } formula
            ? null
            : (rows, fits) =>
            {
                Estimate[] values = [.. parts.Values.Select(part => part.Evaluate(rows, fits))];
                double Corner(int corner) =>
                    formula.Evaluate(name =>
                        parts.IndexOf(name) is int part && ((corner >> part) & 1) == 0
                            ? values[part].Low
                            : values[part].High
                    );
                return Estimate.Spanning(
                    formula.Evaluate(name => values[parts.IndexOf(name)].Value),
                    [.. Enumerable.Range(0, 1 << values.Length).Select(Corner)]
                );
            };
    }
}

/// <summary>A row of claims.csv.</summary>
internal sealed record ClaimResult(
    string Experiment,
    string Claim,
    string Stated,
    Estimate Measured,
    ClaimVerdict Verdict
)
{
    public static readonly string[] Header = ["claim", "stated", "measured", "verdict"];
    public static readonly string[] IntervalHeader = ["experiment", "claim", "low", "high"];

    public object?[] ToCells() => [Claim, Stated, Measured.Value, Keyword.Of(Verdict)];

    public object?[] ToIntervalCells() => [Experiment, Claim, Measured.Low, Measured.High];
}

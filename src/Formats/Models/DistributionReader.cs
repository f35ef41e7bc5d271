using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads the distributions of one model.</summary>
/// <param name="scope">The model's parameters.</param>
/// <param name="measured">Gives the times in a column of a file.</param>
internal sealed class DistributionReader(Scope scope, Func<string, string, Distribution> measured)
{
    private static readonly Distribution StandIn = Exponential.WithMean(1);

    private int parts;

    /// <summary>The distribution, or a stand-in after a fault.</summary>
    public Distribution Read(Node node)
    {
        parts = 0;
        return Read(node, 0);
    }

    private Distribution Read(Node typed, int depth)
    {
        if (++parts > Limits.DistributionParts || depth > Limits.Nesting)
            throw new InvalidFileException(
                new FileFault(
                    typed.File,
                    typed.Line,
                    typed.Path,
                    $"is past the limit of {Limits.DistributionParts} parts and {Limits.Nesting} levels for a distribution, or contains itself"
                )
            );
        var node = scope.Resolve(typed);
        if ((node as Mapping)?.Find("type") is not var (_, type))
        {
            scope.Faults.Add(typed, WhyNotADistribution(typed, node));
            return StandIn;
        }

        if (scope.Word(type, ModelKeys.Distributions.Keys) is not string name)
            return StandIn;
        int faultsBefore = scope.Faults.Count;
        var fields = scope.Fields(node, ModelKeys.Distributions[name]);
        try
        {
            return Build(name, fields, depth) ?? StandIn;
        }
        catch (InvalidModelException invalid)
        {
            // A stand-in for an unreadable number can break a rule that the real one would not.
            foreach (var fault in invalid.Faults.Where(_ => scope.Faults.Count == faultsBefore))
                scope.Faults.Add(
                    fields[fault.Path[0]] ?? node,
                    (fields[fault.Path[0]] is null ? fault.Path[0] + " " : "") + fault.Message
                );
            return StandIn;
        }
    }

    private static string WhyNotADistribution(Node typed, Node node) =>
        node switch
        {
            Mapping mapping
                when mapping.Entries.FirstOrDefault(entry => Spelling.Nearest(entry.Key.Text, ["type"]) is not null).Key
                    is { } key => $"unknown key {key}; did you mean 'type'?",
            Mapping => $"needs a type: one of {string.Join(", ", ModelKeys.Distributions.Keys)}",
            Scalar scalar when Expression.IsNumber(scalar.Text, out _) && ((Scalar)typed).Text is var text =>
                $"a bare number may be a rate, a mean or a constant; write {{ type: exponential, rate: {text} }}, {{ type: exponential, mean: {text} }} or {{ type: deterministic, value: {text} }}",
            _ => $"expected a distribution, such as {{ type: exponential, mean: 1 }}, not {node}",
        };

    private Distribution? Build(string type, Fields fields, int depth)
    {
        double Number(string key) => scope.Number(fields.Need(key)) ?? 1;
        double[] Numbers(string key) => scope.Numbers(fields.Need(key));
        Distribution[] Parts() => [.. scope.Items(fields.Need("parts")).Select(part => Read(part, depth + 1))];
        return type switch
        {
            "exponential" => fields.OneOf("rate", "mean") switch
            {
                "rate" => Exponential.WithRate(Number("rate")),
                "mean" => Exponential.WithMean(Number("mean")),
                _ => null,
            },
            "deterministic" => new Deterministic(Number("value")),
            "uniform" => new Uniform(Number("min"), Number("max")),
            "erlang" => Erlang(fields),
            "gamma" => Gamma.WithMeanScv(Number("mean"), Number("scv")),
            "hyperexponential" => Hyperexponential(fields),
            "lognormal" => Lognormal.WithMeanScv(Number("mean"), Number("scv")),
            "weibull" => Weibull.WithMeanScv(Number("mean"), Number("scv")),
            "pareto" => new Pareto(scope.Number(fields.Need("shape")) ?? 2, Number("minimum")),
            "normal" => new PositiveNormal(Number("mean"), Number("standard_deviation")),
            "coxian" => new Coxian(Numbers("rates"), scope.Numbers(fields["exit_probabilities"])),
            "sum" => new Sum(Parts()),
            "mixture" => new Mixture(Numbers("probabilities"), Parts()),
            _ => Empirical(fields),
        };
    }

    private Gamma? Erlang(Fields fields)
    {
        int phases = scope.Whole(fields.Need("phases"), 1) ?? 1;
        return fields.OneOf("mean", "phase_rate") is string key && scope.Number(fields[key]) is double value
            ? Gamma.Erlang(phases, key == "mean" ? value : phases / Require.Positive(value, key))
            : null;
    }

    private Mixture? Hyperexponential(Fields fields)
    {
        if (fields["probabilities"] is null && fields["means"] is null && fields["rates"] is null)
            return Mixture.BalancedHyperexponential(
                scope.Number(fields.Need("mean")) ?? 1,
                scope.Number(fields.Need("scv")) ?? 1
            );
        if ((fields["mean"] ?? fields["scv"]) is { } extra)
            scope.Faults.Add(
                extra,
                "does not go with probabilities, means or rates; give mean and scv alone, or the branches alone"
            );
        double[] probabilities = scope.Numbers(fields.Need("probabilities"));
        return fields.OneOf("means", "rates") switch
        {
            "means" => Mixture.Hyperexponential(probabilities, scope.Numbers(fields["means"])),
            "rates" => new Mixture(
                probabilities,
                Require
                    .Some(scope.Numbers(fields["rates"]), "rates")
                    .Select(rate => Exponential.WithRate(Require.Positive(rate, "rates")))
            ),
            _ => null,
        };
    }

    private Distribution? Empirical(Fields fields)
    {
        if (fields["values"] is not null && fields["column"] is { } column)
            scope.Faults.Add(column, "goes with file, not with values");
        return fields.OneOf("values", "file") switch
        {
            "values" => new Empirical(scope.Numbers(fields["values"])),
            "file" when (scope.Text(fields["file"]), scope.Text(fields.Need("column"))) is (string file, string name) =>
                scope.Faults.TryAt(fields["file"]!, () => measured(file, name)),
            _ => null,
        };
    }
}

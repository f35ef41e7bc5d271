using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads the distributions of one model.</summary>
/// <param name="scope">The model's parameters.</param>
/// <param name="measured">Gives the times in a column of a file.</param>
internal sealed class DistributionReader(Scope scope, Func<string, string, TimeNotation, Empirical> measured)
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
        CountPart(typed, depth);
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
            if (scope.Faults.Count == faultsBefore)
                Report(invalid.Faults[0], fields);
            return StandIn;
        }
    }

    private void CountPart(Node part, int depth)
    {
        parts++;
        if (parts <= Limits.DistributionParts && depth <= Limits.Nesting)
            return;
        string limit = $"{Limits.DistributionParts} parts and {Limits.Nesting} levels";
        throw part.Refuse($"is past the limit of {limit} for a distribution, or contains itself");
    }

    private void Report(ModelFault fault, Fields fields)
    {
        string key = fault.Path[0];
        if (fields[key] is { } value)
            scope.Faults.Add(value, fault.Message);
        else
            scope.Faults.Add(fields.Node, $"{key} {fault.Message}");
    }

    private static string WhyNotADistribution(Node typed, Node resolved)
    {
        if (resolved is Mapping mapping)
            return WhyNoType(mapping);
        if (resolved is not Scalar scalar || !Expression.IsNumber(scalar.Text, out _))
            return $"expected a distribution, such as {{ type: exponential, mean: 1 }}, not {resolved}";
        string number = ((Scalar)typed).Text;
        return $"a bare number may be a rate, a mean or a constant; write {{ type: exponential, rate: {number} }}, "
            + $"{{ type: exponential, mean: {number} }} or {{ type: deterministic, value: {number} }}";
    }

    private static string WhyNoType(Mapping mapping)
    {
        foreach (var (key, _) in mapping.Entries)
        {
            if (Spelling.Nearest(key.Text, ["type"]) is not null)
                return $"unknown key {key}; did you mean 'type'?";
        }

        return "needs a type: one of " + string.Join(", ", ModelKeys.Distributions.Keys);
    }

    private Distribution? Build(string type, Fields fields, int depth)
    {
        double Number(string key) => scope.Number(fields.Need(key)) ?? 1;
        double[] Numbers(string key) => scope.Numbers(fields.Need(key));
        double[][] Matrix(string key) => [.. scope.Items(fields.Need(key)).Select(scope.Numbers)];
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
            "triangular" => new Triangular(Number("min"), Number("mode"), Number("max")),
            "erlang" => Erlang(fields),
            "gamma" => Gamma.WithMeanScv(Number("mean"), Number("scv")),
            "hyperexponential" => Hyperexponential(fields),
            "lognormal" => Lognormal.WithMeanScv(Number("mean"), Number("scv")),
            "weibull" => Weibull.WithMeanScv(Number("mean"), Number("scv")),
            "pareto" => new Pareto(scope.Number(fields.Need("shape")) ?? 2, Number("minimum")),
            "normal" => new PositiveNormal(Number("mean"), Number("standard_deviation")),
            "coxian" => new Coxian(Numbers("rates"), scope.Numbers(fields["exit_probabilities"])),
            "phase_type" => new PhaseTypeDistribution(Numbers("start"), Matrix("generator")),
            "sum" => new Sum(Parts()),
            "mixture" => new Mixture(Numbers("probabilities"), Parts()),
            "empirical" => Empirical(fields, areStamps: false),
            "trace" => Trace(fields),
            "map" => new MarkovArrivals(Matrix("d0"), Matrix("d1")),
            "mmpp" => MarkovArrivals.Modulated(Numbers("rates"), Matrix("switching")),
            "saturated" => new Saturated(),
            _ => throw new ArgumentOutOfRangeException(nameof(type), type, "It has keys but no reader."),
        };
    }

    private Gamma? Erlang(Fields fields)
    {
        int phases = scope.Whole(fields.Need("phases"), 1) ?? 1;
        if (fields.OneOf("mean", "phase_rate") is not string key || scope.Number(fields[key]) is not double value)
            return null;
        double mean = key == "mean" ? value : phases / Require.Positive(value, key);
        return Gamma.Erlang(phases, mean);
    }

    private Mixture? Hyperexponential(Fields fields)
    {
        if ((fields["probabilities"] ?? fields["means"] ?? fields["rates"]) is not null)
            return HyperexponentialByBranches(fields);
        double mean = scope.Number(fields.Need("mean")) ?? 1;
        double scv = scope.Number(fields.Need("scv")) ?? 1;
        return Mixture.BalancedHyperexponential(mean, scv);
    }

    private Mixture? HyperexponentialByBranches(Fields fields)
    {
        const string Mend = "give mean and scv alone, or the branches alone";
        if ((fields["mean"] ?? fields["scv"]) is { } extra)
            scope.Faults.Add(extra, $"does not go with probabilities, means or rates; {Mend}");
        double[] probabilities = scope.Numbers(fields.Need("probabilities"));
        if (fields.OneOf("means", "rates") is not string key)
            return null;
        double[] values = Require.Some(scope.Numbers(fields[key]), key);
        if (key == "means")
            return Mixture.Hyperexponential(probabilities, values);
        return new Mixture(probabilities, values.Select(rate => Exponential.WithRate(Require.Positive(rate, key))));
    }

    private ReplayedTrace? Trace(Fields fields) =>
        Empirical(fields, scope.Flag(fields["timestamps"])) is { } times ? new ReplayedTrace(times.Values) : null;

    private Empirical? Empirical(Fields fields, bool areStamps)
    {
        string? unit = scope.Word(fields["time_unit"], TimeNotation.Units.Keys);
        var notation = new TimeNotation(areStamps, unit is null ? null : TimeNotation.Units[unit]);
        if (fields["values"] is not null && fields["column"] is { } column)
            scope.Faults.Add(column, "goes with file, not with values");
        return fields.OneOf("values", "file") switch
        {
            "values" => new Empirical(Listed(fields["values"], notation)),
            "file" => Measured(fields, notation),
            _ => null,
        };
    }

    private double[] Listed(Node? values, TimeNotation notation)
    {
        var items = scope.Items(values);
        if (notation == default && !items.Any(IsDateOrClock))
            return scope.Numbers(values);

        // A long stamp keeps its digits only as text.
        Scalar Plain(Node item) =>
            item is Scalar typed && (IsDateOrClock(typed) || Expression.IsNumber(typed.Text, out _))
                ? typed
                : new Scalar(item.File, item.Line, item.Path, Cells.Number(scope.Number(item) ?? 0));
        return MeasuredTimes.Of([.. items.Select(Plain)], notation, scope.Faults);

        bool IsDateOrClock(Node item) =>
            item is Scalar { Text: var text }
            && (text.Contains(':', StringComparison.Ordinal) || (notation.AreStamps && TimeText.LooksLikeDate(text)));
    }

    private Empirical? Measured(Fields fields, TimeNotation notation)
    {
        string? file = scope.Text(fields["file"]);
        string? column = scope.Text(fields.Need("column"));
        if (file is null || column is null)
            return null;
        return scope.Faults.TryAt(fields["file"]!, () => measured(file, column, notation));
    }
}

using MathNet.Numerics;

namespace Sojourn.Formats;

/// <summary>Reads JSIM's distributions.</summary>
internal static class JsimTimes
{
    /// <summary>Each distribution's parameters, in the order of JMT's constructor.</summary>
    private static readonly Dictionary<string, string[]> Parameters = new()
    {
        ["Exponential"] = ["lambda"],
        ["DeterministicDistr"] = ["t"],
        ["ConstantDistr"] = ["t"],
        ["Erlang"] = ["alpha", "r"],
        ["HyperExp"] = ["p", "lambda1", "lambda2"],
        ["CoxianDistr"] = ["lambda0", "lambda1", "phi0"],
        ["GammaDistr"] = ["alpha", "beta"],
        ["Uniform"] = ["min", "max"],
        ["Normal"] = ["mean", "standardDeviation"],
        ["Lognormal"] = ["mu", "sigma"],
        ["Weibull"] = ["alpha", "r"],
        ["Pareto"] = ["alpha", "k"],
    };

    /// <summary>The time that a service strategy draws; null where it is switched off.</summary>
    public static JmtTime? Read(JsimParameter strategy, JsimNode node)
    {
        if (strategy.IsNull || strategy.Kind == "DisabledServiceTimeStrategy")
            return null;
        if (strategy.Kind == "ZeroServiceTimeStrategy")
            return JmtTime.Zero(strategy.Part.Line);
        if (strategy.Kind == "LoadDependentStrategy")
            throw node.Lacks(
                "a load-dependent time that is fixed when service starts",
                strategy.Part,
                "a model file's speed changes with the load throughout the service"
            );
        if (strategy.Kind != "ServiceTimeStrategy" || strategy.Inner.Length == 0)
            throw node.Lacks($"the service strategy {Faults.Quote(strategy.Kind)}", strategy.Part);
        string kind = strategy.Inner[0].Kind;
        if (!Parameters.TryGetValue(kind, out string[]? names))
            throw node.Lacks(
                $"the distribution {Faults.Quote(kind)}",
                strategy.Part,
                kind == "Replayer" ? "a model file's empirical type draws from measured times" : ""
            );
        if (strategy.Inner is not [_, { Inner: var given }] || given.Length != names.Length)
            throw strategy.Part.Refuse($"{kind} needs {string.Join(", ", names)}", node.Name.Trim());
        var named = names
            .Select(name => given.FirstOrDefault(value => XmlPart.Same(value.Name, name)))
            .OfType<JsimParameter>()
            .ToArray();
        return Build(
            kind,
            [.. (named.Length == names.Length ? named : given).Select(value => value.Number)],
            strategy.Inner[1].Part.Line
        );
    }

    private static JmtTime Build(string kind, double[] x, int line)
    {
        JmtTime ByMoments(string type, double mean, double scv) =>
            JmtTime.Of(type, mean, line, ("mean", mean), ("scv", scv));
        double WeibullMoment(int order) => SpecialFunctions.Gamma(1 + (order / x[1]));
        return kind switch
        {
            "Exponential" => JmtTime.WithRate(x[0], line),
            "Erlang" => JmtTime.Of("erlang", x[1] / x[0], line, ("phases", x[1]), ("phase_rate", x[0])),
            "HyperExp" => JmtTime.Of(
                "hyperexponential",
                (x[0] / x[1]) + ((1 - x[0]) / x[2]),
                line,
                ("probabilities", new[] { x[0], 1 - x[0] }),
                ("rates", x[1..])
            ),
            "CoxianDistr" => JmtTime.Of(
                "coxian",
                (1 / x[0]) + ((1 - x[2]) / x[1]),
                line,
                ("rates", x[..2]),
                ("exit_probabilities", x[2..])
            ),
            "GammaDistr" => ByMoments("gamma", x[0] * x[1], 1 / x[0]),
            "Uniform" => JmtTime.Of("uniform", (x[0] + x[1]) / 2, line, ("min", x[0]), ("max", x[1])),
            "Normal" => JmtTime.Of("normal", x[0], line, ("mean", x[0]), ("standard_deviation", x[1])),
            "Lognormal" => ByMoments(
                "lognormal",
                Math.Exp(x[0] + (x[1] * x[1] / 2)),
                SpecialFunctions.Expm1(x[1] * x[1])
            ),
            "Weibull" => ByMoments(
                "weibull",
                x[1] > 0 ? x[0] * WeibullMoment(1) : 0,
                (WeibullMoment(2) / Math.Pow(WeibullMoment(1), 2)) - 1
            ),
            "Pareto" => JmtTime.Of("pareto", x[0] * x[1] / (x[0] - 1), line, ("shape", x[0]), ("minimum", x[1])),
            _ => JmtTime.Of("deterministic", x[0], line, ("value", x[0])),
        };
    }
}

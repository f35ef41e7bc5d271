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
        ["MMPP2Distr"] = ["lambda0", "lambda1", "sigma0", "sigma1"],
    };

    /// <summary>The time that a service strategy draws; null where it is switched off.</summary>
    public static JmtTime? Read(JsimParameter strategy, JsimNode node, JsimFile file)
    {
        if (strategy.IsNull || strategy.Kind == "DisabledServiceTimeStrategy")
            return null;
        if (strategy.Kind == "ZeroServiceTimeStrategy")
            return JmtTime.Zero(strategy.Part.Line);
        if (strategy.Kind == "LoadDependentStrategy")
            return ReadByLoad(strategy, node);
        if (strategy.Kind != "ServiceTimeStrategy" || strategy.Inner.Length == 0)
            throw node.Lacks($"the service strategy {Faults.Quote(strategy.Kind)}", strategy.Part);
        return strategy.Inner[0].Kind == "Replayer"
            ? JsimReplayer.Read(strategy, node, file)
            : ReadDistribution(strategy.Inner, strategy, node);
    }

    /// <summary>JMT fixes the time when service starts, so it is ours only if every load gives the same.</summary>
    private static JmtTime ReadByLoad(JsimParameter strategy, JsimNode node)
    {
        const string Mend = "a model file's speed changes with the load throughout the service";
        var ranges = strategy.Entries.Where(range => range.Need("Integer").Number <= Math.Max(node.MaxPresent, 1));
        JmtTime?[] times = [.. ranges.Select(range => ReadRange(range, node)).DistinctBy(time => time?.Keys.ToYaml())];
        return times is [{ } only] && node.Role == JsimRole.Station
            ? only
            : throw node.Lacks("a load-dependent time that is fixed when service starts", strategy.Part, Mend);
    }

    /// <summary>A range's function sets the mean of its distribution; null if that is not one number.</summary>
    private static JmtTime? ReadRange(JsimParameter range, JsimNode node)
    {
        if (!Expression.IsNumber(range.Label, out double mean))
            return null;
        var time = ReadDistribution(
            [.. range.Inner.Where(inner => inner.Kind is not ("Integer" or "String"))],
            range,
            node
        );
        if (time.IsExponential)
            return JmtTime.WithMean(mean, time.Line);
        if (time.Keys["type"] is "deterministic")
            return Constant(mean, time.Line);
        return Functions.Snap(time.Mean / mean) == 1 ? time : null;
    }

    /// <summary>A distribution's class, and then its parameters.</summary>
    public static JmtTime ReadDistribution(JsimParameter[] pair, JsimParameter strategy, JsimNode node)
    {
        string kind = pair.FirstOrDefault()?.Kind ?? "";
        if (kind == "Exponential" && pair is [_, { Inner: [{ Value: "Infinity" }] }])
            return JmtTime.Zero(pair[1].Part.Line);
        if (JsimMatrixTimes.Read(pair, node) is { } byMatrices)
            return byMatrices;
        double[] values = ReadParameters(kind, pair, strategy, node);
        return Build(kind, values, pair[1].Part.Line);
    }

    /// <summary>By name where all have their usual names, and otherwise by position.</summary>
    public static double[] ReadParameters(string kind, JsimParameter[] pair, JsimParameter strategy, JsimNode node)
    {
        if (!Parameters.TryGetValue(kind, out string[]? names))
            throw node.Lacks($"the distribution {Faults.Quote(kind)}", strategy.Part);
        if (pair is not [_, { Inner: var given }] || given.Length != names.Length)
            throw node.Refuse($"{kind} needs " + string.Join(", ", names), strategy.Part);
        JsimParameter? Named(string name) => given.FirstOrDefault(value => value.IsNamed(name));
        JsimParameter[] named = [.. names.Select(Named).OfType<JsimParameter>()];
        var inOrder = named.Length == names.Length ? named : given;
        return [.. inOrder.Select(value => value.Number)];
    }

    private static JmtTime Build(string kind, double[] values, int line) =>
        (kind, values) switch
        {
            ("Exponential", [var rate]) => JmtTime.WithRate(rate, line),
            ("DeterministicDistr" or "ConstantDistr", [var time]) => Constant(time, line),
            ("Erlang", [var phaseRate, var phases]) => Erlang(phaseRate, phases, line),
            ("HyperExp", [var chance, .. var rates]) => Hyperexponential(chance, rates, line),
            ("CoxianDistr", [.. var rates, var exit]) => Coxian(rates, exit, line),
            ("GammaDistr", [var shape, var scale]) => ByMoments("gamma", shape * scale, 1 / shape, line),
            ("Uniform", [var min, var max]) => JmtTime.Of("uniform", (min + max) / 2, line, ("min", min), ("max", max)),
            ("Normal", [var mean, var deviation]) => Normal(mean, deviation, line),
            ("Lognormal", [var mu, var sigma]) => Lognormal(mu, sigma, line),
            ("Weibull", [var scale, var shape]) => Weibull(scale, shape, line),
            ("Pareto", [var shape, var minimum]) => Pareto(shape, minimum, line),
            _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "It has parameters but no reader."),
        };

    private static JmtTime ByMoments(string type, double mean, double scv, int line) =>
        JmtTime.Of(type, mean, line, ("mean", mean), ("scv", scv));

    private static JmtTime Constant(double time, int line) => JmtTime.Of("deterministic", time, line, ("value", time));

    private static JmtTime Erlang(double phaseRate, double phases, int line) =>
        JmtTime.Of("erlang", phases / phaseRate, line, ("phases", phases), ("phase_rate", phaseRate));

    private static JmtTime Hyperexponential(double firstChance, double[] rates, int line)
    {
        double[] chances = [firstChance, 1 - firstChance];
        double mean = (chances[0] / rates[0]) + (chances[1] / rates[1]);
        return JmtTime.Of("hyperexponential", mean, line, ("probabilities", chances), ("rates", rates));
    }

    private static JmtTime Coxian(double[] rates, double exit, int line)
    {
        double mean = (1 / rates[0]) + ((1 - exit) / rates[1]);
        return JmtTime.Of("coxian", mean, line, ("rates", rates), ("exit_probabilities", new[] { exit }));
    }

    private static JmtTime Normal(double mean, double deviation, int line) =>
        JmtTime.Of("normal", mean, line, ("mean", mean), ("standard_deviation", deviation));

    private static JmtTime Lognormal(double mu, double sigma, int line)
    {
        double mean = Math.Exp(mu + (sigma * sigma / 2));
        return ByMoments("lognormal", mean, double.ExpM1(sigma * sigma), line);
    }

    private static JmtTime Weibull(double scale, double shape, int line)
    {
        double Moment(int order) => SpecialFunctions.Gamma(1 + (order / shape));
        double mean = shape > 0 ? scale * Moment(1) : 0;
        double scv = (Moment(2) / Math.Pow(Moment(1), 2)) - 1;
        return ByMoments("weibull", mean, scv, line);
    }

    private static JmtTime Pareto(double shape, double minimum, int line) =>
        JmtTime.Of("pareto", shape * minimum / (shape - 1), line, ("shape", shape), ("minimum", minimum));
}

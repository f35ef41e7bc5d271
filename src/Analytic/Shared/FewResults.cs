using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Builds the solution of a one-class method that gives only a few figures.</summary>
internal static class FewResults
{
    /// <summary>Each figure is given for all classes together and for the one class.</summary>
    public static Solution OfOneClass(Network network, SolutionKind kind, params IEnumerable<Result> results)
    {
        List<Result> both = [];
        foreach (var result in results)
        {
            var ofClass = result.Measure with { Class = network.Classes[0].Name };
            both.Add(result);
            both.Add(result with { Measure = ofClass });
        }

        return new Solution("", kind, both);
    }

    /// <summary>
    /// A formula of simulated values. Its half-width adds up what each input's half-width can do, which is on the safe
    /// side whatever their correlation.
    /// </summary>
    public static Result Propagate(Measure measure, Func<double[], double> formula, params Result[] inputs)
    {
        double[] values = [.. inputs.Select(input => input.Value)];
        double value = formula(values);
        double halfWidth = 0;
        for (int i = 0; i < inputs.Length; i++)
        {
            double[] moved = [.. values];
            moved[i] = Math.Max(0, moved[i] - (inputs[i].HalfWidth ?? 0));
            halfWidth += Math.Abs(formula(moved) - value);
        }

        return new Result(measure, value, halfWidth);
    }
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Builds the solution of a one-class method that gives only a few figures.</summary>
internal static class Figures
{
    /// <summary>Each figure is given for all classes together and for the one class.</summary>
    public static Solution OfOneClass(Network network, SolutionKind kind, params IEnumerable<Result> results) =>
        new(
            "",
            kind,
            [
                .. results.SelectMany(result =>
                    new[] { result, result with { Measure = result.Measure with { Class = network.Classes[0].Name } } }
                ),
            ]
        );

    /// <summary>
    /// A formula of simulated values. Its half-width adds up what each input's half-width can do, which is on the safe
    /// side whatever their correlation.
    /// </summary>
    public static Result Propagate(Measure measure, Func<double[], double> formula, params Result[] inputs)
    {
        double[] values = [.. inputs.Select(input => input.Value)];
        double value = formula(values),
            halfWidth = 0;
        for (int i = 0; i < inputs.Length; i++)
        {
            double[] moved = [.. values];
            moved[i] = Math.Max(0, moved[i] - (inputs[i].HalfWidth ?? 0));
            halfWidth += Math.Abs(formula(moved) - value);
        }

        return new Result(measure, value, halfWidth);
    }
}

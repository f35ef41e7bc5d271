using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>The simulations of one solve by <see cref="Best"/>: the check, and the answer if one is needed.</summary>
internal sealed class SimulatedAnswer(Network network, SolveOptions solving, BestOptions options)
{
    /// <summary>An answer may take this many times the completions of the check.</summary>
    public const int MaxLengthening = 8;

    /// <summary>A longer run aims below the tolerance, since the check's intervals are rough.</summary>
    private const double AimedHalfWidth = 0.035;

    private readonly SimulationOptions shared = options.ForSimulation(solving);

    public Solution Check => field ??= Run(options.CheckCompletions);

    /// <summary>The simulated figures, led by the reason for them.</summary>
    /// <param name="reason">Why no analytic answer is given.</param>
    /// <param name="approximation">The approximation that was not confirmed, if there is one.</param>
    public Solution Because(string reason, Solution? approximation = null)
    {
        var solution = options.Precision is double precision
            ? Simulator.Run(network, shared with { Precision = precision, Progress = options.Progress })
            : LongEnough(approximation);
        return solution with
        {
            Notes = [$"best answers by simulation: {reason}", .. solution.Notes],
            Warnings = [.. solution.Warnings, .. Unresolved(solution, approximation)],
        };
    }

    private Solution Run(long completions) => Simulator.Run(network, shared with { Completions = completions });

    private Solution LongEnough(Solution? approximation)
    {
        if (Check.Warnings.Count > 0)
            return Run(MaxLengthening * options.CheckCompletions);
        var measurable = HeadlinesOf(Check).Where(figure => !Headlines.IsTooRare(figure, Check, approximation));
        double widest = measurable.Select(Headlines.RelativeHalfWidth).DefaultIfEmpty(0).Max();
        if (widest <= Best.Tolerance)
            return Check;

        // An interval narrows with the root of the length.
        double lengthening = Math.Min(MaxLengthening, Math.Ceiling(Math.Pow(widest / AimedHalfWidth, 2)));
        return Run((long)lengthening * options.CheckCompletions);
    }

    private IEnumerable<Result> HeadlinesOf(Solution solution) =>
        solution.Results.Where(figure =>
            Headlines.Includes(figure.Measure)
            && !Headlines.Repeats(network, figure.Measure)
            && !double.IsNaN(figure.Value)
        );

    private IEnumerable<string> Unresolved(Solution solution, Solution? approximation)
    {
        Result[] wide =
        [
            .. HeadlinesOf(solution).Where(figure => Headlines.RelativeHalfWidth(figure) > Best.Tolerance),
        ];
        if (wide.Length == 0)
            yield break;
        bool wouldNarrow = options.Precision is null && !wide.All(figure => Headlines.IsRare(figure, solution));
        yield return $"the simulation does not resolve these to ±{BestWording.Tolerance}: "
            + BestWording.List([.. wide.Select(figure => Describe(figure, approximation))])
            + (wouldNarrow ? ". --precision asks for a longer run" : "");
    }

    /// <summary>
    /// Of a figure that was never seen, an approximation that the bound allows is all that tells its size.
    /// </summary>
    private static string Describe(Result figure, Solution? approximation)
    {
        string known = BestWording.Seen(figure);
        double? guess = approximation?.Find(figure.Measure)?.Value;
        if (figure.Value == 0 && guess > 0 && guess <= figure.HalfWidth)
            known += $", and {approximation!.Method} gives {Digits.Significant(guess.Value, 2)} unchecked";
        return $"{figure.Measure} ({known})";
    }
}

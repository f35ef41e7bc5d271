using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>Solves a model at every combination of some values of its parameters.</summary>
public static class Sweep
{
    internal const int MaxPoints = 10_000;
    private const int MaxParameters = 2;

    /// <summary>
    /// Solves each point, with the first parameter changing fastest. Every simulation has the same seed, so the points
    /// share their random numbers. A sweep that is cancelled returns the points that it has finished.
    /// </summary>
    /// <exception cref="SojournException">A parameter is unknown, or the model is valid at no point.</exception>
    public static SweepResult Run(ParametricModel model, IReadOnlyList<Variation> varied, AnswerOptions? options = null)
    {
        options ??= new AnswerOptions();
        string[] names = [.. varied.Select(variation => model.NameOf(variation.Parameter))];
        string[][] grid = Grid(names, varied);
        var network = FirstValid(model, varied);
        List<SweepPoint> points = [];
        try
        {
            foreach (string[] values in grid)
            {
                options.Solving.Cancellation.ThrowIfCancellationRequested();
                points.Add(SweepPoint.Of(values, () => Solve(model.With(names.Zip(values)), options)));
                options.Progress?.Report((double)points.Count / grid.Length);
            }
        }
        catch (OperationCanceledException) when (points.Count > 0)
        {
            // The finished points are the result.
        }

        return new SweepResult(network, names, points, grid.Length);
    }

    /// <summary>
    /// The model at its first valid point. If there is none, the fault is the model's own and is thrown.
    /// </summary>
    internal static Network FirstValid(ParametricModel model, IReadOnlyList<Variation> varied)
    {
        string[] names = [.. varied.Select(variation => model.NameOf(variation.Parameter))];
        string[][] grid = Grid(names, varied);
        var networks = grid.Select(values => model.IfValid(names.Zip(values)));
        return networks.FirstOrDefault(network => network is not null) ?? model.With(names.Zip(grid[0]));
    }

    private static string[][] Grid(string[] names, IReadOnlyList<Variation> varied)
    {
        if (names.Length is 0 or > MaxParameters)
            throw new SojournException("a sweep varies one or two parameters; an experiment can vary more");
        if (names.Distinct().Count() < names.Length)
            throw new SojournException($"{names[0]} is varied twice; list all of its values at once, with commas");
        long count = varied.Aggregate(1L, (product, variation) => product * variation.Values.Count);
        if (count > MaxPoints)
            throw new SojournException($"the sweep has {count} points, and the limit is {MaxPoints}");
        return varied is [var across, var series]
            ? [.. series.Values.SelectMany(second => across.Values.Select(first => new[] { first, second }))]
            : [.. varied[0].Values.Select(value => new[] { value })];
    }

    private static Solution Solve(Network network, AnswerOptions options)
    {
        var solution = SolveAsAsked(network, options);
        var gaps = RequestedMetrics.Gaps(network, solution, options.Solving.Metrics);
        return solution with { Warnings = [.. solution.Warnings, .. gaps] };
    }

    private static Solution SolveAsAsked(Network network, AnswerOptions options)
    {
        if (options.AlwaysSimulate)
        {
            var simulating = options.Simulating.ForSimulation(options.Solving);
            double precision = options.Simulating.Precision ?? simulating.Precision;
            return Simulator.Run(network, simulating with { Precision = precision });
        }

        return options.Method == Best.Method
            ? Best.Answer(network, options.Solving, options.Simulating).Solution
            : options.Method.Solve(network, options.Solving);
    }
}

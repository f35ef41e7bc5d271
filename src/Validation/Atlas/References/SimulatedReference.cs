using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>
/// Simulates a case until its main figures are precise enough. It pools runs of fixed lengths, so that the other
/// figures are collected without having to reach any precision. A costly open case is run to a precision instead, since
/// only such a run has the drift controls.
/// </summary>
internal sealed class SimulatedReference
{
    private const long PilotCompletions = 300_000;
    private const long ShortestRun = 2_000_000;

    /// <summary>What a case may cost to come closer than <see cref="AtlasFamily.RequiredPrecision"/>.</summary>
    private const double AffordableCompletions = 6e7;

    /// <summary>A case that the pilot finds dearer than this is costly.</summary>
    private const double MaxPooledCompletions = 1e7;

    /// <summary>A pilot's estimate is rough, so the first run that counts goes only part of the way.</summary>
    private const double ShareOfFirstRun = 0.4;
    private const double Margin = 1.1;
    private const int SeedsOfCase = 100;

    private readonly AtlasCase point;
    private readonly CancellationToken cancellation;
    private int runs;

    /// <summary>Makes a pilot run, which only foretells the cost.</summary>
    public SimulatedReference(AtlasCase point, CancellationToken cancellation)
    {
        this.point = point;
        this.cancellation = cancellation;
        LikelyCompletions = CompletionsNeeded(Run(PilotCompletions));
    }

    public AtlasCase Case => point;

    public double LikelyCompletions { get; }

    /// <summary>The simulator's warnings about the last run.</summary>
    public IReadOnlyList<string> Warnings { get; private set; } = [];

    /// <summary>The reference; null once it is seen to need more than <paramref name="budget"/> completions.</summary>
    public CaseReference? Make(long budget)
    {
        if (LikelyCompletions > MaxPooledCompletions && point.Network.IsOpen)
            return MakeCostly(budget);
        if (LikelyCompletions > budget)
            return null;
        var pooled = Run(Math.Max(ShortestRun, ShareOfFirstRun * LikelyCompletions));
        while (CompletionsNeeded(pooled) is var needed && needed > pooled.Completions)
        {
            if (needed > budget)
                return null;
            pooled = Pool(pooled, Run(Math.Max((Margin * needed) - pooled.Completions, pooled.Completions / 3.0)));
        }

        return pooled;
    }

    /// <summary>The mean of two independent runs, weighted by their lengths.</summary>
    public static CaseReference Pool(CaseReference first, CaseReference second)
    {
        long completions = first.Completions + second.Completions;
        double weight = (double)second.Completions / completions;
        ReferenceValue Mean(ReferenceValue one, ReferenceValue other) =>
            new(
                double.Lerp(one.Value, other.Value, weight),
                double.Hypot((1 - weight) * one.HalfWidth, weight * other.HalfWidth)
            );
        return first with { Completions = completions, Values = [.. first.Values.Zip(second.Values, Mean)] };
    }

    private double CompletionsNeeded(CaseReference soFar)
    {
        double widest = soFar
            .Values.Where((_, index) => point.Figures[index].IsMain)
            .Max(value => value.RelativeHalfWidth);
        double CompletionsFor(double precision) => soFar.Completions * Math.Pow(widest / precision, 2);
        double wished = Math.Min(CompletionsFor(point.Family.Precision), AffordableCompletions);
        return Math.Max(CompletionsFor(AtlasFamily.RequiredPrecision), wished);
    }

    private CaseReference? MakeCostly(long budget)
    {
        bool IsPreciseEnough(Solution solution) =>
            solution.Results.All(result => result.HalfWidth <= AtlasFamily.RequiredPrecision * result.Value);

        double wished = point.Family.Precision;
        bool wishesMore = wished < AtlasFamily.RequiredPrecision;
        var main = RunMain(wished, wishesMore ? Math.Min(budget, (long)AffordableCompletions) : budget);
        if (wishesMore && !IsPreciseEnough(main))
            main = RunMain(AtlasFamily.RequiredPrecision, budget);
        if (!IsPreciseEnough(main))
            return null;

        Measure[] others = [.. point.Measures.Where(measure => main.Find(measure) is null)];
        var rest =
            others.Length == 0 ? null : Simulate(new() { Completions = (long)MaxPooledCompletions, Measures = others });
        Warnings = main.Warnings;
        return ReferenceOf(
            new Solution(main.Method, main.Kind, [.. main.Results, .. rest?.Results ?? []]) { Run = main.Run }
        );
    }

    private Solution RunMain(double precision, long budget)
    {
        Measure[] main = [.. point.Measures.Where((_, index) => point.Figures[index].IsMain)];
        var solution = Simulate(
            new()
            {
                Precision = precision,
                Budget = budget,
                Measures = main,
            }
        );
        return Lookup.Narrow(solution, point.Network, main);
    }

    private CaseReference Run(double completions) =>
        ReferenceOf(Simulate(new() { Completions = (long)completions, Measures = point.Measures }));

    private Solution Simulate(SimulationOptions options)
    {
        var solution = Simulator.Run(
            point.Network,
            options with
            {
                Seed = (SeedsOfCase * point.Number) + runs++,
                Engine = SimulationEngine.Auto,
                Threads = 1,
                Cancellation = cancellation,
            }
        );
        Warnings = solution.Warnings;
        return solution;
    }

    private CaseReference ReferenceOf(Solution solution) =>
        CaseReference.Of(point, solution) ?? throw new NoAnswerException("the simulation lacks a scored figure");
}

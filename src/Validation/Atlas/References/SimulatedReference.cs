using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>
/// Simulates a case until its main figures are precise enough. It pools runs of fixed lengths, so that the other
/// figures are collected without having to reach any precision.
/// </summary>
internal sealed class SimulatedReference
{
    private const long PilotCompletions = 300_000;
    private const long ShortestRun = 2_000_000;

    /// <summary>What a case may cost to come closer than <see cref="AtlasFamily.RequiredPrecision"/>.</summary>
    private const double AffordableCompletions = 6e7;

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

    private CaseReference Run(double completions)
    {
        var options = new SimulationOptions
        {
            Completions = (long)completions,
            Measures = point.Measures,
            Seed = (SeedsOfCase * point.Number) + runs++,
            Engine = SimulationEngine.Auto,
            Threads = 1,
            Cancellation = cancellation,
        };
        var solution = Simulator.Run(point.Network, options);
        Warnings = solution.Warnings;
        return CaseReference.Of(point, solution) ?? throw new NoAnswerException("the simulation lacks a scored figure");
    }
}

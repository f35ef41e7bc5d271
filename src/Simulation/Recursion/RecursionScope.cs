using System.Collections.Frozen;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Says which networks and figures the recursion can give, and chooses the engine.</summary>
internal static class RecursionScope
{
    /// <summary>
    /// A service costs a step for each server that can be overtaken; beyond this a calendar is as quick.
    /// </summary>
    private const int MaxServers = 512;

    /// <summary>Each place that is remembered takes up to 512 bytes.</summary>
    private const int MaxPlaces = 100_000;

    /// <summary>Enough for a warm-up and for batches that all have some rounds.</summary>
    private const int FewestRounds = 64;

    public static IReadOnlySet<Feature> Supports { get; } =
        FrozenSet.Create(
            Feature.OpenClasses,
            Feature.ClosedClasses,
            Feature.SeveralServers,
            Feature.DelayStations,
            Feature.GeneralService,
            Feature.RenewalArrivals,
            Feature.Loss,
            Feature.BlockingAfterService,
            Feature.ExternalQueue,
            Feature.LossAtPopulationLimit,
            Feature.SaturatedSource
        );

    /// <summary>The line for the recursion to run; null if SimSharp is to run.</summary>
    /// <exception cref="NotApplicableException">The recursion was asked for by name, and cannot give it
    /// all.</exception>
    public static LinePlan? Choose(Plan plan, SimulationOptions options)
    {
        if (options.Engine == SimulationEngine.SimSharp)
            return null;
        string? refusal = FeatureCheck.WhyNot(plan.Network, Supports);
        var line = refusal is null ? LinePlan.For(plan) : null;
        refusal ??= line is null
            ? "the customers do not all pass every station once, in one order; needs a line or a cycle"
            : WhyNotNetwork(line) ?? WhyNotFigures(line, options);
        if (options.Engine == SimulationEngine.Recursion)
            return refusal is null ? line : throw new NotApplicableException($"the recursion engine: {refusal}");

        // SimSharp's controls for a busy station of many servers save more than the recursion does.
        return refusal is null && plan.Drift?.Pool is null ? line : null;
    }

    private static string? WhyNotNetwork(LinePlan line)
    {
        var network = line.Plan.Network;
        string Name(StagePlan stage) => $"station {network.Stations[stage.Station].Name}";
        StagePlan[] limited = [.. line.Stages.Skip(line.IsClosed ? 0 : 1).Where(stage => stage.Capacity is not null)];
        if (limited.FirstOrDefault(stage => network.Stations[stage.Station].WhenFull == WhenFull.Drop) is { } drops)
            return $"{Name(drops)} drops customers on their way; needs losses only at the first station";
        if (line.Stages.FirstOrDefault(stage => stage.HeldBack >= MaxServers) is { } wide)
            return $"{Name(wide)} can serve more than {MaxServers} at once; needs fewer, or a constant time";
        if (limited.Length > 0 && line.Stages.FirstOrDefault(stage => !stage.KeepsOrder) is { } several)
            return $"{Name(several)} has several servers in a network with blocking; needs 1, or a constant time";
        if (line is { Gaps: not null, FreeTokens: not null, Stages: [{ Capacity: not null } first, ..] })
            return $"{Name(first)} can be full under the population limit; needs only one of the two";
        if (line.FreeTokens < 1)
            return "the stations of several servers have as many servers as there are customers; needs more customers";
        if (line.OrderOfRound().Length < line.Stages.Length)
            return "the customers fill every station; needs a free place";
        if (line is { TicksPerRound: 0 } or { IsClosed: false, Gaps: null, Stages: [{ ServerLag: 0 }, ..] })
            return "nothing limits the flow of customers; needs a station that does";
        long places = line.Stages.Sum(stage => (long)Math.Max(stage.Capacity ?? 0, stage.ServerLag));
        return Math.Max(places, line.FreeTokens ?? 0) > MaxPlaces
            ? $"the network has more than {MaxPlaces} places; needs fewer, or no limit"
            : null;
    }

    private static string? WhyNotFigures(LinePlan line, SimulationOptions options)
    {
        var layout = line.Plan.Layout;
        if (options.Duration is not null)
            return "a fixed duration is asked for; needs a precision or a number of completions";
        if (layout.CorrelatedStation is not null)
            return "the correlation of services and arrivals is asked for; needs other figures";
        bool followsCustomers = line.Stages.SkipLast(line.IsClosed ? 0 : 1).All(stage => stage.KeepsOrder);
        if (!followsCustomers && layout.Times?.Figures.Any(figure => figure.Measure.Station is null) == true)
            return "the distribution of a time from end to end is asked for; needs customers who keep their order";
        long fewest = (long)FewestRounds * Study.Replications * line.Stages.Length;
        return (options.Completions ?? options.Budget) < fewest
            ? $"the run is too short; needs at least {fewest} completions"
            : null;
    }
}

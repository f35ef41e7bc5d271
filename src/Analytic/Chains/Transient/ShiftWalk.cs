using System.Runtime.CompilerServices;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Moves a station's weights through a time in which its rate and servers are fixed, by uniformization.
/// </summary>
internal sealed class ShiftWalk(ScheduledStation station, ChainBudget budget)
{
    /// <summary>The cost of a cell, of a layer and of a stretch, in the unit of the work allowance.</summary>
    private const double VisitsPerCell = 0.4;
    private const double VisitsPerLayer = 30;
    private const double VisitsPerStretch = 2000;

    private readonly WorkAllowance work = budget.Work ?? new WorkAllowance(budget.Visits);

    /// <summary>All the chance that the Poisson tails, the windows and rounding have cost so far.</summary>
    public double LeftOut { get; private set; }

    /// <summary>Whether the marked arrivals need <see cref="ShiftWeights.Aged"/> and those who have started.</summary>
    public bool FollowsWholeWaits { get; init; }

    /// <summary>Whether only those arrivals are marked who start at once.</summary>
    public bool FollowsOnlyPromptStarts { get; init; }

    /// <param name="weights">The weights at the start, which are left as they are.</param>
    /// <param name="rate">The arrival rate.</param>
    /// <param name="time">How long. It may be infinite if only marked arrivals are left.</param>
    /// <param name="spent">If given, the integrals of the weights over the time are added to it.</param>
    /// <param name="mark">The weight with which each arrival is marked.</param>
    public ShiftWeights Advance(ShiftWeights weights, double rate, double time, ShiftWeights? spent, double mark = 0)
    {
        while (time > 0 && !weights.All.All(part => part.IsEmpty))
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            var stretch = new ShiftStretch(station, weights, rate, time);
            if (stretch.Ceiling > budget.States)
                throw new NoAnswerException($"its queue can pass the limit of {budget.States} states");
            work.Spend(VisitsPerStretch + (10.0 * stretch.Ceiling));
            weights = Normalised(Cross(weights, stretch, spent, mark));
            time -= stretch.Time;
        }

        return weights;
    }

    public ShiftStates Advance(ShiftStates present, double rate, double time) =>
        Advance(ShiftWeights.Of(present), rate, time, spent: null).Present;

    /// <summary>Marked arrivals start at once if a new server takes them.</summary>
    public ShiftWeights Restaffed(ShiftWeights weights, int servers)
    {
        work.Spend(VisitsPerLayer);
        if (servers == weights.Servers)
            return weights;
        var next = new ShiftWeights(
            weights.Present.Restaffed(servers, station.RemembersStarts),
            weights.Waiting.Restaffed(servers, station.RemembersStarts),
            weights.Aged.Restaffed(servers, station.RemembersStarts),
            weights.Started.Restaffed(servers, remembersStarts: false)
        );
        StartServices(next);
        return next;
    }

    private ShiftWeights Normalised(ShiftWeights weights)
    {
        if (weights.Present.IsEmpty)
            return weights;
        double total = weights.Present.Total;
        LeftOut += Math.Abs(1 - total) + PoissonSteps.LeftOut;
        return new(weights.Present.Scaled(1 / total), weights.Waiting, weights.Aged, weights.Started);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ShiftWeights Cross(ShiftWeights start, ShiftStretch stretch, ShiftWeights? spent, double mark)
    {
        var steps = new PoissonSteps(stretch.StepRate, stretch.Time);
        var (current, next, end) = (Blank(), Blank(), Blank());
        ShiftWeights Blank() => ShiftWeights.None(start.Servers);
        current.Add(start, 1);
        bool hasMarked = mark > 0 || start.Present.IsEmpty;
        for (int step = 0; step < steps.Chances.Length; step++)
        {
            if (steps.Chances[step] > 0)
                end.Add(current, steps.Chances[step]);
            spent?.Add(current, steps.Times[step]);
            Step(current.Present, next.Present, stretch, Mover.Station);
            if (hasMarked)
                StepMarked(current, next, stretch, mark);
            next.Present.Trim();
            (current, next) = (next, current);
            if (current.Present.IsEmpty && current.Waiting.IsEmpty && current.Started.IsEmpty)
                break;
        }

        foreach (var part in end.All)
            part.Trim();
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepMarked(ShiftWeights from, ShiftWeights to, ShiftStretch stretch, double mark)
    {
        Step(from.Waiting, to.Waiting, stretch, Mover.Waiting);
        Step(from.Aged, to.Aged, stretch, Mover.Waiting);
        Step(from.Started, to.Started, stretch, Mover.Started);
        if (FollowsWholeWaits && station.GivingUpRate > 0)
            to.Aged.Add(from.Waiting, station.ServiceRate / stretch.StepRate);
        for (int layer = 0; layer < from.Present.Layers && mark > 0; layer++)
        {
            var found = from.Present[layer];
            if (found.IsEmpty)
                continue;
            var step = stretch.StepOf(Mover.Station, layer);
            if (!FollowsOnlyPromptStarts)
                to.Waiting[layer].AddBirths(found, step, mark, layer == 0 ? from.Servers : 0, int.MaxValue);
            if (layer == 0 && (FollowsWholeWaits || FollowsOnlyPromptStarts) && station.Interrupts)
                to.Started[0].AddBirths(found, step, mark, station.FewestServers, from.Servers);
        }

        StartServices(to);
        to.Waiting.Trim();
        to.Aged.Trim();
        to.Started.Trim();
    }

    /// <summary>One who has fewer ahead than any period has servers can never be interrupted, and is let go.</summary>
    private void StartServices(ShiftWeights weights)
    {
        weights
            .Waiting[0]
            .MoveBelow(weights.Servers, FollowsWholeWaits && station.Interrupts ? weights.Started[0] : null);
        weights.Aged[0].MoveBelow(weights.Servers, target: null);
        weights.Started[0].MoveBelow(station.FewestServers, target: null);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(ShiftStates from, ShiftStates to, ShiftStretch stretch, Mover mover)
    {
        to.Clear();
        for (int layer = 0; layer < from.Layers; layer++)
        {
            var strip = from[layer];
            if (strip.IsEmpty)
                continue;
            work.Spend(VisitsPerLayer + (VisitsPerCell * (strip.To - strip.From)));
            to[layer].SetToStepOf(strip, stretch.StepOf(mover, layer));
            if (layer > 0)
                to[layer - 1].Add(strip, stretch.ChanceOfLeaving(layer), shift: layer == 1 ? from.Servers : 0);
        }
    }
}

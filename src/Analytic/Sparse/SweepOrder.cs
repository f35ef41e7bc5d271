using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>
/// An order for Gauss-Seidel in which distant parts of a chain can be swept at once. The states are cut into lanes,
/// which advance in step. No transition links two pieces of the same step, so this is a true Gauss-Seidel sweep, with
/// the same result on any number of threads. Each lane is in effect one sweep behind the lane before it, as in a
/// pipeline, so the iteration converges at the rate of the plain order.
/// </summary>
internal static class SweepOrder
{
    private const int Steps = 8;
    private const int MaxLanes = 8;
    private const int Slices = Steps * MaxLanes;

    /// <summary>By step, the piece of each lane. A chain that is small or widely linked is a single piece.</summary>
    public static StateRange[][] Of(Generator chain)
    {
        StateRange[][] whole =
        [
            [new(0, chain.Count)],
        ];
        if (chain.Count < Blocks.LeastShared)
            return whole;

        var slices = new Piece[Slices];
        chain.Blocks.Share(Slices, slice => slices[slice] = Slice(chain, slice));
        for (int lanes = MaxLanes; lanes > 1; lanes /= 2)
        {
            Piece[] pieces = [.. slices.Chunk(MaxLanes / lanes).Select(Join)];
            Piece[][] steps = [.. Enumerable.Range(0, Steps).Select(step => PiecesOfStep(pieces, step))];
            if (steps.All(AreUnlinked))
                return [.. steps.Select(step => Array.ConvertAll(step, piece => piece.States))];
        }

        return whole;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Piece Slice(Generator chain, int slice)
    {
        int start = (int)((long)chain.Count * slice / Slices);
        int end = (int)((long)chain.Count * (slice + 1) / Slices);
        var (lowest, highest) = (start, end - 1);
        foreach (var transition in chain.Into(new StateRange(start, end)))
            (lowest, highest) = (Math.Min(lowest, transition.State), Math.Max(highest, transition.State));
        return new(new(start, end), new(lowest, highest + 1));
    }

    private static Piece Join(Piece[] slices) =>
        new(
            new(slices[0].States.Start, slices[^1].States.End),
            new(slices.Min(slice => slice.Reads.Start), slices.Max(slice => slice.Reads.End))
        );

    private static Piece[] PiecesOfStep(Piece[] pieces, int step) =>
        [.. pieces.Where((_, index) => index % Steps == step)];

    private static bool AreUnlinked(Piece[] pieces) =>
        pieces
            .Zip(pieces.Skip(1))
            .All(pair =>
                pair.First.Reads.End <= pair.Second.States.Start && pair.First.States.End <= pair.Second.Reads.Start
            );

    /// <summary>Some states, and a range that holds them and all that lead straight to them.</summary>
    private sealed record Piece(StateRange States, StateRange Reads);
}

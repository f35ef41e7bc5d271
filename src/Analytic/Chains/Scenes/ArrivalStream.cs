using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A way on from a phase of a stream, with or without an arrival.</summary>
internal readonly record struct StreamMove(int To, double Rate, bool Arrives);

/// <summary>
/// Arrivals from outside as a Markovian arrival process, of which a renewal stream is a special case.
/// </summary>
/// <param name="Step">Where they come.</param>
/// <param name="Batch">The customers in each arrival.</param>
/// <param name="FirstPhase">The phase in which the chain starts.</param>
/// <param name="Moves">The ways on from each phase.</param>
internal sealed record ArrivalStream(int Step, Count Batch, int FirstPhase, StreamMove[][] Moves)
{
    public static ArrivalStream Of(Entry entry, PhaseType gap)
    {
        IEnumerable<StreamMove> Ways(PhaseMove move, double rate) =>
            move.To == PhaseType.End
                ? gap.Starts.Select(start => new StreamMove(start.To, rate * start.Probability, Arrives: true))
                : [new StreamMove(move.To, rate, Arrives: false)];
        StreamMove[] From(PhaseMove[] moves, int phase) =>
            [.. moves.SelectMany(move => Ways(move, gap.Rates[phase] * move.Probability))];
        return new(entry.Step, entry.Batch, gap.Starts[0].To, [.. gap.Moves.Select(From)]);
    }

    public static ArrivalStream Of(Entry entry, MarkovArrivals process)
    {
        static IEnumerable<StreamMove> Ways(IReadOnlyList<double> rates, bool arrives) =>
            rates.Select((rate, to) => new StreamMove(to, rate, arrives)).Where(move => move.Rate > 0);
        var moves = process.D0.Zip(process.D1, (silent, arriving) => Ways(silent, false).Concat(Ways(arriving, true)));
        return new(entry.Step, entry.Batch, FirstPhase: 0, [.. moves.Select(ways => ways.ToArray())]);
    }
}

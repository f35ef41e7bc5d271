using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A stream of arrivals as a Markovian arrival process.</summary>
/// <param name="Silent">The rates of moves without an arrival; the diagonal is ignored.</param>
/// <param name="Arriving">The rates of moves with one.</param>
/// <param name="Recurrent">A phase to which it always returns.</param>
internal sealed record ArrivalPhases(RateMatrix Silent, RateMatrix Arriving, int Recurrent)
{
    public int Count => Silent.Rows;

    /// <summary>Null for times that have no phases.</summary>
    public static ArrivalPhases? Of(Distribution gaps)
    {
        if (gaps is not MarkovArrivals process)
            return PhaseType.Of(gaps, _ => null) is { } phases ? Renewal(phases) : null;
        return new(
            RateMatrix.Of(process.Phases, process.Phases, (from, to) => from == to ? 0 : process.D0[from][to]),
            RateMatrix.Of(process.Phases, process.Phases, (from, to) => process.D1[from][to]),
            0
        );
    }

    public static ArrivalPhases Renewal(PhaseType gap)
    {
        var alone = new BusyServers(gap, 1);
        int first = gap.Starts.First(start => start.Probability > 0).To;
        return new(alone.Moves(1), alone.Ends(1) * alone.Starts(0), first);
    }
}

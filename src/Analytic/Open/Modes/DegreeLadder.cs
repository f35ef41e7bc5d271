using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Solves a station on products of modes of a rising degree, until its figures settle or the work is spent.
/// </summary>
internal sealed class DegreeLadder(RenewalStation station, CancellationToken cancellation)
{
    private const int LowestDegree = 2;
    private const int HighestDegree = 60;
    private const double Settled = 3e-4;

    /// <summary>Each rung has about twice the work of the one before, so all have twice that of the last.</summary>
    private const double Growth = 1.25;
    private const double MostWorkOfRung = 0.7 * WorkAllowance.VisitsPerSecond;

    /// <summary>The standard deviations below the offered load at which the number present is cut off.</summary>
    private const double Reach = 7;

    private readonly ModalTime gap = ModalTime.Of(station.Gap, cancellation);
    private readonly ModalTime service = ModalTime.Of(station.Service, cancellation);

    /// <summary>The last solution, and the largest relative distance of its figures from the two before it.</summary>
    /// <exception cref="NoAnswerException">There are too few solutions to compare.</exception>
    public (ModalQueue Queue, double Change) Climb()
    {
        double busy = Math.Min(station.OfferedLoad, station.Servers);
        int lowest = (int)Math.Max(0, busy - (Reach * Math.Sqrt(busy * Math.Max(1, station.Gap.Scv))));
        List<ModalQueue> solved = [];
        foreach (var states in Rungs())
        {
            if (ModalQueue.Work(states.Count, station.Servers, station.Capacity, lowest) > MostWorkOfRung)
                break;
            var queue = new ModalQueue(states, station.Servers, station.Capacity, lowest, cancellation);
            if (!Balances(queue) && lowest > 0)
            {
                // Long gaps between arrivals can empty the station further than their variance suggests.
                lowest = 0;
                continue;
            }

            solved.Add(queue);
            if (IsComplete(states))
                return (Checked(queue), 0);
            if (solved.Count >= 3 && Change(solved) < Settled)
                break;
        }

        return solved.Count >= 3
            ? (Checked(solved[^1]), Change(solved))
            : throw new NoAnswerException("its servers and places take too much work");
    }

    private static double Change(List<ModalQueue> solved) =>
        solved[^3..^1]
            .Max(earlier =>
                Math.Max(Distance(earlier.Waiting, solved[^1].Waiting), Distance(earlier.Lost, solved[^1].Lost))
            );

    private static double Distance(double earlier, double last) =>
        last < 0 ? double.PositiveInfinity
        : earlier == last ? 0
        : Math.Abs((earlier / last) - 1);

    private IEnumerable<ModalStates> Rungs()
    {
        int last = 0;
        for (int degree = LowestDegree; degree <= HighestDegree; degree++)
        {
            var states = new ModalStates(gap, service, station.Servers, degree);
            if (states.Count < Growth * last && !IsComplete(states))
                continue;
            last = states.Count;
            yield return states;
        }
    }

    /// <summary>Whether the modes hold both times whole, and no product of them is left out.</summary>
    private bool IsComplete(ModalStates states) =>
        Math.Max(gap.Count, service.Count) < ModalTime.MostModes
        && states.Count > (gap.Count * BusyServers.Count(service.Count, station.Servers)) - 0.5;

    /// <summary>The solver is told neither the arrival rate nor Little's law, so they test it.</summary>
    private bool Balances(ModalQueue queue) =>
        Math.Abs(((queue.Throughput + queue.Lost) * gap.Mean) - 1) < 1e-6
        && Math.Abs((queue.Serving / (queue.Throughput * service.Mean)) - 1) < 1e-6;

    private ModalQueue Checked(ModalQueue queue) =>
        Balances(queue) ? queue : throw new NoAnswerException("its solution does not balance");
}

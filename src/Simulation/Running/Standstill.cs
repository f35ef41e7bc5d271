using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Notices that events go on in a replication while its clock does not.</summary>
internal struct Standstill
{
    private const int EventsAllowed = 200_000;
    private const int MoreForEachCustomer = 50;

    private long instant;
    private long events;

    /// <exception cref="NoAnswerException">One instant has had more events than its customers can need.</exception>
    public void Note(Replication replication, int handled)
    {
        events = replication.Now == instant ? events + handled : 0;
        instant = replication.Now;
        if (events <= EventsAllowed + ((long)MoreForEachCustomer * replication.Customers.Length))
            return;
        string places = replication.OccupiedStations;
        throw new NoAnswerException($"customers are in a loop that takes no time; they are at {places}")
        {
            NoSteadyState = true,
        };
    }
}

using Sojourn.Model;

namespace Sojourn.Simulation;

// Who must give up a server to a customer of higher rank.
internal sealed partial class DistinctServers
{
    private void Preempt()
    {
        while (challengers is { Count: > 0 } && overtime == 0 && Weakest() is { } weakest && MustYield(weakest))
        {
            EndWork(weakest);
            Queue(weakest.Customer);
            Seat(challengers.Take(Customers), weakest);
        }
    }

    private void Expose(int customer)
    {
        if (exposed is not null && StandingOf(customer) is var standing)
            exposed.Add(Customers, new Standing(customer, -standing.Rank, -standing.Turn));
    }

    private Server? Weakest()
    {
        if (exposed is not null)
            return exposed.Count > 0 ? ServerOf(exposed.First.Customer) : null;
        Server? weakest = null;
        foreach (var server in servers)
        {
            if (
                server.HasWork
                && !server.IsDown
                && (weakest is null || StandingAt(weakest).Precedes(StandingAt(server)))
            )
                weakest = server;
        }

        return weakest;
    }

    private bool MustYield(Server server) => challengers!.First.Precedes(StandingAt(server)) && !IsEnding(server);

    /// <summary>A service that ends at this very instant is not interrupted.</summary>
    private bool IsEnding(Server server) => server.Rate > 0 && WorkLeftAt(server) == 0;

    private Standing StandingAt(Server server) =>
        State.Station.Discipline == Discipline.Srpt
            ? StandingOf(server.Customer) with
            {
                Rank = WorkLeftAt(server),
            }
            : StandingOf(server.Customer);

    private long WorkLeftAt(Server server) => server.WorkLeft(Customers[server.Customer].Work, Replication.Now);
}

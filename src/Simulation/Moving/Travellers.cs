using System.Diagnostics.CodeAnalysis;

namespace Sojourn.Simulation;

/// <summary>
/// Makes and ends customers and tasks, and keeps the network's own sums, in which tasks do not count.
/// </summary>
internal sealed class Travellers(Replication replication)
{
    private readonly List<Traveller> all = [];

    /// <summary>The most that have been present at once.</summary>
    public int Made => all.Count;

    public IEnumerable<Traveller> Present => all.Where(traveller => traveller.Whereabouts != Whereabouts.Gone);

    public Traveller this[int customer] => all[customer];

    public Traveller NewCustomer(RouteNode first)
    {
        first.Class.Present.Change(1, replication.Now);
        var traveller = New(first.Class, siblings: null);
        traveller.Bound = first;
        return traveller;
    }

    public Traveller NewTask(ClassState customers, Brood siblings, long enteredAt)
    {
        var task = New(customers, siblings);
        RecordOf(task).EnteredAt = enteredAt;
        return task;
    }

    public void ChangeClass(Traveller traveller, ClassState customers)
    {
        if (traveller.Class != customers && !traveller.IsTask)
        {
            traveller.Class.Present.Change(-1, replication.Now);
            customers.Present.Change(1, replication.Now);
        }

        traveller.Class = customers;
    }

    public void EndCycle(Traveller traveller, ClassState customers)
    {
        ref var record = ref RecordOf(traveller);
        customers.Exits++;
        replication.Times?.EndStay(traveller.Customer, customers);
        customers.Wait += record.Waited;
        customers.Response += replication.Now - record.EnteredAt;
        record.Waited = 0;
        record.EnteredAt = replication.Now;
    }

    public void EndPassedCycles(Traveller traveller)
    {
        if (traveller.PassedReferences.Count == 0)
            return;
        foreach (var reference in traveller.PassedReferences)
            EndCycle(traveller, reference.Class);
        traveller.PassedReferences.Clear();
    }

    public void CountExit(Traveller traveller, RouteNode sink)
    {
        if (sink.Tally is { } tally)
        {
            tally.Departures++;
            tally.Response += replication.Now - RecordOf(traveller).EnteredAt;
            tally.Times?.AddResponse(replication.Now - RecordOf(traveller).EnteredAt);
        }

        if (!traveller.IsTask)
            replication.CountExit(traveller.Customer, traveller.Class);
    }

    /// <summary>The one place where a customer ends, and so gives back its token. A task has none.</summary>
    public void Release(Traveller traveller)
    {
        traveller.Whereabouts = Whereabouts.Gone;
        if (traveller.IsTask)
            replication.Recycle(traveller.Customer);
        else
            replication.Release(traveller.Customer, traveller.Class);
    }

    public bool TryGiveToken([NotNullWhen(true)] out Traveller? admitted)
    {
        admitted = null;
        if (replication.PopulationLimit is not { } tokens || !tokens.TryAdmitNext(replication.Customers, out int next))
            return false;
        admitted = all[next];
        RecordOf(admitted).Waited = replication.Now - RecordOf(admitted).EnteredAt;
        return true;
    }

    private ref Customer RecordOf(Traveller traveller) => ref replication.Customers[traveller.Customer];

    private Traveller New(ClassState customers, Brood? siblings)
    {
        int customer = replication.NewCustomer();
        if (customer == all.Count)
            all.Add(new Traveller(customer));
        var traveller = all[customer];
        traveller.Whereabouts = Whereabouts.Moving;
        traveller.Class = customers;
        traveller.Siblings = siblings;
        traveller.IsFromOutside = false;
        traveller.IsPlaced = false;
        return traveller;
    }
}

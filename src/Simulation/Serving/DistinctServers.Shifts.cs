using Sojourn.Model;

namespace Sojourn.Simulation;

// Which of the servers come and go when a shift changes. One that is off duty is repaired, and fails, like any other.
internal sealed partial class DistinctServers
{
    /// <summary>The servers beyond those of the shift. Each has a customer, and the first to be free leave.</summary>
    private int overtime;

    /// <summary>
    /// Null unless shifts interrupt: those who lost their server, and go before all who have not begun. Under
    /// preemption they are in the station's line instead.
    /// </summary>
    private RankedLine? sentBack;

    public override void ChangeShift(int onDuty)
    {
        if (State.Station.WhenShiftEnds == WhenShiftEnds.Interrupt)
            sentBack ??= new RankedLine();
        overtime += OnDuty - onDuty;
        OnDuty = onDuty;
        if (overtime < 0)
            CallIn(-overtime);
        else if (overtime > 0)
            SendFreeHome();
        Reschedule();
    }

    private void CallIn(int count)
    {
        foreach (var server in servers.Where(its => its.IsOffDuty).OrderBy(its => its.IsDown).Take(count))
        {
            server.IsOffDuty = false;
            overtime++;
            if (server.IsDown)
                down++;
            else
                idle.Add(server);
        }
    }

    private void SendFreeHome()
    {
        var free = servers.Where(server => !server.IsOffDuty && server.Customer == Server.Nobody);
        foreach (var server in free.OrderBy(its => its.IsDown).TakeLast(overtime))
        {
            if (!server.IsDown)
                idle.NoteLoss();
            SendHome(server);
        }
    }

    private void SendHome(Server server)
    {
        server.IsOffDuty = true;
        overtime--;
        down -= server.IsDown ? 1 : 0;
    }

    private void InterruptAndResume(RankedLine line)
    {
        foreach (var server in overtime > 0 ? LastInStanding() : [])
        {
            int customer = server.Customer;
            EndWork(server);
            Free(server);
            if (challengers is not null)
            {
                Queue(customer);
                continue;
            }

            Customers[customer].Stage = ServiceStage.Interrupted;
            line.Add(Customers, StandingOf(customer));
        }

        while (idle.Count > 0 && line.Count > 0)
            Seat(line.Take(Customers), idle.Take());
    }

    /// <summary>The servers that must leave. One whose service ends at this instant leaves then, in its turn.</summary>
    private Server[] LastInStanding()
    {
        int Compare(Server first, Server second) =>
            first == second ? 0
            : StandingAt(first).Precedes(StandingAt(second)) ? 1
            : -1;
        var serving = servers.Where(server => server.HasWork && !server.IsHeld);
        return [.. serving.Order(Comparer<Server>.Create(Compare)).Take(overtime).TakeWhile(its => !IsEnding(its))];
    }
}

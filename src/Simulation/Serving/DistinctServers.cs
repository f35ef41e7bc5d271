using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// Servers that must be told apart, because each has its own speed or fails on its own. A customer stays with the one
/// that it takes, and each service has its own timer.
/// </summary>
internal sealed partial class DistinctServers : StationServers
{
    private readonly Server[] servers;
    private readonly IdleServers idle = new();
    private readonly bool restarts;
    private readonly bool paceVaries;

    /// <summary>The station's line, if those in it can interrupt others.</summary>
    private readonly RankedLine? challengers;

    /// <summary>
    /// Those who can be interrupted, the weakest first. Work left shrinks unevenly, so SRPT keeps none.
    /// </summary>
    private readonly RankedLine? exposed;
    private double pace = 1;
    private int starts;

    /// <summary>The servers at the station that are down.</summary>
    private int down;

    public DistinctServers(StationState state, Replication replication, FailurePlan? failures)
        : base(state, replication)
    {
        var station = state.Station;
        var speeds = station.HasOwnSpeeds ? station.ServerSpeeds : Enumerable.Repeat(1.0, station.Servers);
        ServerLife? NewLife(int index) => failures is null ? null : replication.NewLife(state, failures, index);
        servers = [.. speeds.OrderDescending().Select((speed, index) => new Server(index, speed, NewLife(index)))];
        Array.ForEach(servers, idle.Add);
        restarts = failures is { Restarts: true };
        paceVaries = station.Halts || station.Speed.Count > 0;
        challengers = station.Preempts ? (RankedLine)state.Waiting : null;
        exposed = station.Preempts && station.Discipline != Discipline.Srpt ? new RankedLine(isSecondLine: true) : null;
    }

    public override bool HasFreeServer => idle.Count > 0;

    public override void Arrive(int customer, bool isSuspended = false)
    {
        Register(customer, isSuspended);
        if (idle.Count > 0)
            Start(customer);
        else
            Queue(customer);
        Reschedule();
    }

    public override int Finish(int subject)
    {
        EndWork(ServerOf(subject));
        CountWait(subject);
        return subject;
    }

    public override void Depart(int customer)
    {
        Free(ServerOf(customer));
        Reschedule();
    }

    public override void ServeAgain(int customer)
    {
        DrawWork(customer);
        Seat(customer, ServerOf(customer));
        Reschedule();
    }

    public override void Remove(int customer)
    {
        if (Customers[customer].Stage == ServiceStage.Seated)
        {
            EndWork(ServerOf(customer));
            Free(ServerOf(customer));
        }
        else if (Customers[customer].Stage == ServiceStage.Interrupted)
        {
            sentBack!.Remove(Customers, customer);
        }
        else
        {
            State.Waiting.Remove(Customers, customer);
        }

        CountWait(customer);
        Reschedule();
    }

    public override void Reschedule()
    {
        if (sentBack is not null)
            InterruptAndResume(sentBack);
        while (idle.Count > 0 && State.Waiting.Count > 0)
            Start(State.Waiting.Take(Customers));
        Preempt();
        if (paceVaries)
            SetPace(TakePace());
        CountDown(Math.Min(down, OnDuty));
    }

    public override void NoteBreakdown(ServerLife life)
    {
        var server = servers[life.Server];
        if (server.IsOffDuty)
            return;
        down += life.IsDown ? 1 : -1;
        if (server.HasWork)
            NoteBreakdownAtWork(server);
        else if (server.Customer == Server.Nobody && life.IsDown)
            idle.NoteLoss();
        else if (server.Customer == Server.Nobody)
            idle.Add(server);
        Reschedule();
    }

    protected override void SetSuspended(int customer, bool isSuspended)
    {
        Customers[customer].IsSuspended = isSuspended;
        if (Customers[customer].Stage != ServiceStage.Seated)
            return;
        Stop(ServerOf(customer));
        Go(ServerOf(customer));
        if (overtime > 0)
            Reschedule();
    }

    private Server ServerOf(int customer) => servers[Customers[customer].Place];

    private void NoteBreakdownAtWork(Server server)
    {
        Stop(server);
        if (server.IsDown)
            exposed?.Remove(Customers, server.Customer);
        else
            Expose(server.Customer);
        if (server.IsDown && restarts)
            DrawWork(server.Customer);
        Go(server);
    }

    private void Queue(int customer)
    {
        Customers[customer].Stage = ServiceStage.Waiting;
        if (challengers is null)
            State.Waiting.Add(Customers, customer, Rank(customer));
        else
            challengers.Add(Customers, StandingOf(customer));
    }

    /// <summary>Without preemption, the last to start is the first to lose a server whose shift ends.</summary>
    private void Start(int customer)
    {
        if (challengers is null)
            Customers[customer].Turn = starts++;
        Seat(customer, idle.Take());
    }

    private void Seat(int customer, Server server)
    {
        NoteSeated(customer);
        Customers[customer].Place = server.Index;
        server.Customer = customer;
        server.HasWork = true;
        Expose(customer);
        Go(server);
    }

    private void EndWork(Server server)
    {
        Stop(server);
        NoteUnseated(server.Customer);
        server.HasWork = false;
        if (!server.IsDown)
            exposed?.Remove(Customers, server.Customer);
    }

    private void Free(Server server)
    {
        server.Customer = Server.Nobody;
        if (overtime > 0)
            SendHome(server);
        else if (!server.IsDown)
            idle.Add(server);
    }

    /// <summary>Lets a server serve or hold its unfinished customer, as far as it can.</summary>
    private void Go(Server server)
    {
        ref var customer = ref Customers[server.Customer];
        server.Since = Replication.Now;
        if (customer.IsSuspended)
        {
            server.IsHeld = true;
            VisitOf(server.Customer).Blocked.Change(1, Replication.Now);
        }
        else if (pace > 0 && !server.IsDown)
        {
            server.Rate = server.Speed * pace;
            long ticks = server.Rate == 1 ? customer.Work : TimeScale.Round(customer.Work / server.Rate);
            VisitOf(server.Customer).Serving.Change(1, Replication.Now);
            server.End.Set(Replication.Calendar, ticks, EventKind.DistinctServiceEnds, server.Customer);
            server.Life?.StartServing(ticks);
        }
    }

    /// <summary>Undoes <see cref="Go"/>, and books the time since then.</summary>
    private void Stop(Server server)
    {
        if (!server.IsHeld && server.Rate == 0)
            return;
        ref var customer = ref Customers[server.Customer];
        var visit = VisitOf(server.Customer);
        (server.IsHeld ? ref visit.Blocked : ref visit.Serving).Change(-1, Replication.Now);
        customer.Served += Replication.Now - server.Since;
        customer.Work = server.WorkLeft(customer.Work, Replication.Now);
        server.IsHeld = false;
        server.Rate = 0;
        server.End.Cancel(Replication.Calendar);
        server.Life?.StopServing();
    }

    private void SetPace(double next)
    {
        if (next == pace)
            return;
        pace = next;
        foreach (var server in servers.Where(server => server.HasWork))
        {
            Stop(server);
            Go(server);
        }
    }
}

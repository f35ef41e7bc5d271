using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Servers that each serve one customer, in the order of the discipline.</summary>
internal sealed class WholeServers : SharedService
{
    private readonly ServiceLane lane = new();
    private readonly Discipline discipline;
    private readonly bool preempts;
    private readonly bool interrupts;

    /// <summary>
    /// Those at a server, the first to lose it first. Work left shrinks in one line and not the other.
    /// </summary>
    private readonly RankedLine served = new(isSecondLine: true);
    private readonly RankedLine suspended = new(isSecondLine: true);

    /// <summary>Those who lost their server. Without preemption they go before all who have not begun.</summary>
    private readonly RankedLine interrupted;
    private int starts;

    public WholeServers(StationState state, Replication replication)
        : base(state, replication)
    {
        discipline = state.Station.Discipline;
        preempts = state.Station.Preempts;
        interrupts = state.Station.WhenShiftEnds == WhenShiftEnds.Interrupt;
        interrupted = preempts ? (RankedLine)state.Waiting : new RankedLine();
        Lanes.Add(lane);
    }

    public override bool HasFreeServer => FreeServers > 0;

    private int Seated => served.Count + suspended.Count;

    private int FreeServers => WorkingServers - Finished - Seated;

    protected override ServiceLane LaneFor(StepState step) => lane;

    protected override void Admit(int customer)
    {
        if (FreeServers > 0 && State.Waiting.Count + interrupted.Count == 0)
        {
            Start(customer);
        }
        else if (preempts)
        {
            AwaitResumption(customer);
        }
        else
        {
            Customers[customer].Stage = ServiceStage.Waiting;
            State.Waiting.Add(Customers, customer, Rank(customer));
        }
    }

    protected override void Allocate()
    {
        while (FreeServers < 0 && interrupts && served.Count > 0 && !IsEnding(served.First.Customer))
            Interrupt(served.First.Customer);
        while (FreeServers > 0 && interrupted.Count > 0)
            Seat(interrupted.Take(Customers));
        while (FreeServers > 0 && State.Waiting.Count > 0)
            Start(State.Waiting.Take(Customers));
        while (
            preempts
            && FreeServers >= 0
            && interrupted.Count > 0
            && Seated > 0
            && Weakest() is var weakest
            && MustYield(weakest)
        )
        {
            Interrupt(weakest);
            Seat(interrupted.Take(Customers));
        }

        lane.Share = 1;
        State.FreeServers = FreeServers;
    }

    protected override void Seat(int customer)
    {
        base.Seat(customer);
        var standing = StandingOf(customer);
        SeatsOf(customer).Add(Customers, new Standing(customer, -standing.Rank, -standing.Turn));
    }

    protected override void Withdraw(int customer)
    {
        switch (Customers[customer].Stage)
        {
            case ServiceStage.Waiting:
                State.Waiting.Remove(Customers, customer);
                break;
            case ServiceStage.Interrupted:
                interrupted.Remove(Customers, customer);
                break;
            default:
                SeatsOf(customer).Remove(Customers, customer);
                base.Withdraw(customer);
                break;
        }
    }

    /// <summary>Without preemption, the last to start is the first to lose a server whose shift ends.</summary>
    private void Start(int customer)
    {
        if (!preempts)
            Customers[customer].Turn = starts++;
        Seat(customer);
    }

    private RankedLine SeatsOf(int customer) => Customers[customer].IsSuspended ? suspended : served;

    private void Interrupt(int customer)
    {
        Withdraw(customer);
        AwaitResumption(customer);
    }

    private void AwaitResumption(int customer)
    {
        Customers[customer].Stage = ServiceStage.Interrupted;
        interrupted.Add(Customers, StandingOf(customer));
    }

    private bool MustYield(int seated) => interrupted.First.Precedes(StandingAtServer(seated)) && !IsEnding(seated);

    /// <summary>A service that ends at this very instant is not interrupted.</summary>
    private bool IsEnding(int seated) => !Customers[seated].IsSuspended && Customers[seated].Work - lane.WorkClock <= 0;

    private int Weakest()
    {
        if (served.Count == 0 || suspended.Count == 0)
            return (served.Count > 0 ? served : suspended).First.Customer;
        int moving = served.First.Customer;
        int stopped = suspended.First.Customer;
        return StandingAtServer(moving).Precedes(StandingAtServer(stopped)) ? stopped : moving;
    }

    /// <summary>The work of one who is being served is kept as the virtual time of its end.</summary>
    private Standing StandingAtServer(int customer)
    {
        var standing = StandingOf(customer);
        bool isOnClock = discipline == Discipline.Srpt && !Customers[customer].IsSuspended;
        return isOnClock ? standing with { Rank = standing.Rank - lane.WorkClock } : standing;
    }
}

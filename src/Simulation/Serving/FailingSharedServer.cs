namespace Sojourn.Simulation;

/// <summary>One server that is divided among all who are present, and that can fail.</summary>
internal sealed class FailingSharedServer : DividedServers
{
    private readonly ServerLife life;

    /// <summary>The unfinished customers, where a failure undoes their work.</summary>
    private readonly HashSet<int>? restarting;

    public FailingSharedServer(StationState state, Replication replication, FailurePlan failures)
        : base(state, replication)
    {
        life = replication.NewLife(state, failures, server: 0);
        restarting = failures.Restarts ? [] : null;
    }

    public override void NoteBreakdown(ServerLife life)
    {
        Advance();
        int[] undone = life.IsDown && restarting is not null ? [.. restarting] : [];
        foreach (int customer in undone)
        {
            Withdraw(customer);
            DrawWork(customer);
            Seat(customer);
        }

        ChangeShift(OnDuty);
    }

    public override void ChangeShift(int onDuty)
    {
        OnDuty = onDuty;
        SetWorkingServers(life.IsDown ? 0 : onDuty);
    }

    public override void Reschedule()
    {
        base.Reschedule();
        CountDown(OnDuty - WorkingServers);
        if (IsServing)
            life.StartServing(long.MaxValue);
        else
            life.StopServing();
    }

    protected override void Seat(int customer)
    {
        base.Seat(customer);
        restarting?.Add(customer);
    }

    protected override void Withdraw(int customer)
    {
        base.Withdraw(customer);
        restarting?.Remove(customer);
    }
}

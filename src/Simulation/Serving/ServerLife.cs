namespace Sojourn.Simulation;

/// <summary>The failures and repairs of one server during one replication.</summary>
internal sealed class ServerLife(
    Replication replication,
    FailurePlan plan,
    StationState station,
    int server,
    int number
)
{
    public readonly StationState Station = station;

    /// <summary>The server's place among those of its station.</summary>
    public readonly int Server = server;

    private EventTimer nextChange;

    /// <summary>Where only serving wears the server: the ticks of it left before a failure.</summary>
    private long upLeft;
    private long servingSince;
    private bool isWearing;

    public bool IsDown { get; private set; }

    /// <summary>Starts at a random point of its cycle, so that replications and servers are not in step.</summary>
    public void Begin(Plan simulation, ref RandomStream random)
    {
        IsDown = !plan.OnlyWhenBusy && random.NextUniform() > plan.Rules.Efficiency;
        var source = simulation.Sources[IsDown ? plan.DownSource : plan.UpSource];
        Await(TimeScale.Round(Residuals.Draw(source, ref random) * simulation.TicksPerUnit));
        if (IsDown)
            Station.Shared!.NoteBreakdown(this);
    }

    /// <summary>Fails, or comes back from repair.</summary>
    public void Change()
    {
        IsDown = !IsDown;
        isWearing = false;
        Await(replication.Sources[IsDown ? plan.DownSource : plan.UpSource].Next());
        Station.Shared!.NoteBreakdown(this);
    }

    /// <summary>It serves for at most so many ticks. Most services end first, and then need no timer.</summary>
    public void StartServing(long ticks)
    {
        if (!plan.OnlyWhenBusy || isWearing)
            return;
        isWearing = true;
        servingSince = replication.Now;
        if (upLeft < ticks)
            SetTimer(upLeft);
    }

    public void StopServing()
    {
        if (!isWearing)
            return;
        isWearing = false;
        upLeft -= replication.Now - servingSince;
        nextChange.Cancel(replication.Calendar);
    }

    private void Await(long ticks)
    {
        if (plan.OnlyWhenBusy && !IsDown)
            upLeft = ticks;
        else
            SetTimer(ticks);
    }

    private void SetTimer(long ticks) => nextChange.Set(replication.Calendar, ticks, EventKind.ServerChanges, number);
}

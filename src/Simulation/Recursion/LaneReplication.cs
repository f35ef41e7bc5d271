namespace Sojourn.Simulation;

/// <summary>
/// One lane of a <see cref="LineRun"/>, as a replication. A customer's times belong to the batch of its round, and the
/// numbers present follow from them by Little's law.
/// </summary>
internal sealed class LaneReplication(LinePlan line, LineRun run, int lane) : IReplication, IBatchCollector
{
    private readonly Plan plan = line.Plan;
    private readonly Layout layout = line.Plan.Layout;
    private readonly LaneStage[] byStation = [.. run.Stages.OrderBy(stage => stage.Plan.Station)];
    private long collectedRounds;
    private double collectedUntil;

    public double Elapsed => run.Elapsed[lane];

    public int ExternalQueue => run.Entrance is { } entrance ? CustomersIn(entrance.Waited[lane]) : 0;

    public IEnumerable<(string Name, int Count)> OtherLines => [];

    public TraceReader[] Traces => [];

    public double[][] TimeInState { get; } = [.. run.Stages.Select(_ => Array.Empty<double>())];

    public TimeHistogram?[] Histograms => [.. Recorders.Select(recorder => recorder.Histogram)];

    private TimeRecorder[] Recorders => run.Times?.Recorders[lane] ?? [];

    /// <summary>About as many as came while the latest customer stayed.</summary>
    public int PresentAt(int station) => CustomersIn(byStation[station].Left[lane] - byStation[station].Arrived[lane]);

    public void Discard()
    {
        TakeRow();
        foreach (var recorder in Recorders)
            recorder.TakeHistogram();
        foreach (double[] time in TimeInState)
            Array.Clear(time);
    }

    public double[] TakeRow()
    {
        double[] row = new double[layout.Width + plan.Controls.Length + (run.Drift?.Controls ?? 0)];
        long rounds = run.Rounds - collectedRounds;
        row[layout.Time] = Elapsed - collectedUntil;
        (collectedRounds, collectedUntil) = (run.Rounds, Elapsed);

        var drawn = new Moments[plan.Sources.Count];
        foreach (var stage in run.Stages)
        {
            drawn[stage.Plan.Source] = stage.Services.TakeMoments(lane);
            TakeStage(row, stage, drawn[stage.Plan.Source]);
        }

        var whole = layout.AllClasses;
        row[whole.Exits] = rounds;
        if (run.Entrance is { } entrance)
            TakeEntrance(row, entrance, drawn);
        else
            row[whole.Response] = plan.InitialCustomers.Sum() * row[layout.Time];
        row[whole.Present] = row[whole.Response];
        foreach (var recorder in Recorders)
            recorder.MoveTo(row);

        foreach (var (index, control) in plan.Controls.Index())
            row[layout.Width + index] = control.Excess(plan, drawn);
        run.Drift?.Take(lane, row.AsSpan(layout.Width + plan.Controls.Length), rounds, row[whole.Arrivals]);
        return row;
    }

    private int CustomersIn(double ticks) => (int)Math.Min(Math.Round(ticks / line.TicksPerRound), 1e9);

    private void TakeStage(double[] row, LaneStage stage, Moments services)
    {
        var sums = layout.Visits[stage.Plan.Visit];
        row[sums.Arrivals] = row[sums.Departures] = services.Count;
        row[sums.Wait] = Lane.Take(ref stage.TotalWait, lane);
        row[sums.Serving] = services.Sum;
        row[sums.Blocked] = Lane.Take(ref stage.TotalBlocked, lane);
        row[sums.Present] = row[sums.Response] = row[sums.Wait] + row[sums.Serving] + row[sums.Blocked];
        row[layout.AllClasses.Wait] += row[sums.Wait];
        row[layout.AllClasses.Response] += row[sums.Response];

        var station = layout.Stations[stage.Plan.Station];
        services.AddTo(row, station.Services);
        if (stage != run.Stages[0] || run.Entrance is not { LosesAtStation: true })
            stage.Gaps.Take(lane).AddTo(row, station.Gaps);
        if (stage.States is { } states)
            TakeStates(row, stage.Plan.Station, states.Take(lane));
    }

    private void TakeStates(double[] row, int station, double[] time)
    {
        foreach (var wanted in layout.States.Where(wanted => wanted.Station == station))
            row[wanted.Column] = time.ElementAtOrDefault(wanted.State);
        Array.Resize(ref TimeInState[station], time.Length);
        for (int state = 0; state < time.Length; state++)
            TimeInState[station][state] += time[state];
    }

    private void TakeEntrance(double[] row, LineEntrance entrance, Moments[] drawn)
    {
        var whole = layout.AllClasses;
        double waitOutside = Lane.Take(ref entrance.TotalWait, lane);
        row[whole.Wait] += waitOutside;
        row[whole.Response] += waitOutside;
        row[whole.Lost] = Lane.Take(ref entrance.TotalLost, lane);
        row[whole.Arrivals] = row[whole.Ended] = row[whole.Exits] + row[whole.Lost];
        run.ExitGaps.Take(lane).AddTo(row, whole.Gaps);
        if (line.Gaps is not int gaps)
            return;
        drawn[gaps] = entrance.Gaps!.TakeMoments(lane);
        if (!entrance.LosesAtStation)
            return;
        var first = line.Stages[0];
        row[layout.Visits[first.Visit].Lost] = row[whole.Lost];
        row[layout.Visits[first.Visit].Arrivals] = row[whole.Arrivals];
        drawn[gaps].AddTo(row, layout.Stations[first.Station].Gaps);
    }
}

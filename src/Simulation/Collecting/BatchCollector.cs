namespace Sojourn.Simulation;

/// <summary>Moves a replication's sums into one row of the <see cref="Layout"/>, and starts them from zero.</summary>
internal sealed class BatchCollector : IBatchCollector
{
    private readonly Plan plan;
    private readonly Layout layout;
    private readonly Replication replication;
    private readonly RandomRouter[] routers;
    private double collectedUntil;

    public BatchCollector(Plan plan, Replication replication)
    {
        this.plan = plan;
        this.replication = replication;
        layout = plan.Layout;
        TimeInState = [.. replication.Stations.Select(_ => Array.Empty<double>())];
        routers = [.. replication.Steps.Select(step => step.Router).OfType<RandomRouter>()];
    }

    /// <summary>Ticks spent in each state of each station, over the rows taken since <see cref="Discard"/>.</summary>
    public double[][] TimeInState { get; }

    /// <summary>Throws away everything gathered so far: the warm-up cut.</summary>
    public void Discard()
    {
        TakeRow();
        TakeHistograms();
        foreach (double[] time in TimeInState)
            Array.Clear(time);
    }

    /// <summary>The histogram of each series of times, since they were last taken.</summary>
    public TimeHistogram?[] Histograms => [.. Recorders.Select(recorder => recorder.Histogram)];

    private TimeRecorder[] Recorders => replication.Times?.Recorders ?? [];

    public TimeHistogram?[] TakeHistograms() => [.. Recorders.Select(recorder => recorder.TakeHistogram())];

    public double[] TakeRow()
    {
        double[] row = new double[layout.Width + plan.Controls.Length + (plan.Drift?.Controls ?? 0)];
        row[layout.Time] = replication.Calendar.Elapsed - collectedUntil;
        collectedUntil = replication.Calendar.Elapsed;
        var drawn = new Moments[replication.Sources.Length];
        for (int source = 0; source < drawn.Length; source++)
            drawn[source] = replication.Sources[source].TakeMoments();

        foreach (var station in replication.Stations)
            TakeStation(row, station, drawn);
        for (int index = 0; index < replication.Classes.Length; index++)
            TakeClass(row, index);
        for (int visit = 0; visit < plan.Visits.Count && plan.Moves.ArePlain; visit++)
            AddToClosedClass(row, visit);
        for (int tally = 0; tally < plan.Tallies.Length; tally++)
            TakeTally(row, tally);
        replication.ExitGaps.MoveTo(row, layout.AllClasses.Gaps);
        if (layout.Correlation is { } pair)
            replication.ServiceAndGap.MoveTo(row, pair);
        foreach (var recorder in Recorders)
            recorder.MoveTo(row);

        TakeControls(row.AsSpan(layout.Width), drawn);
        replication.Drift?.Take(row.AsSpan(layout.Width + plan.Controls.Length));
        return row;
    }

    /// <summary>Where a sum goes: to its own columns, and to those of the total unless they are the same.</summary>
    private static T[] OwnAndTotal<T>(T own, T total)
        where T : class => own == total ? [own] : [own, total];

    private void TakeStation(double[] row, StationState station, Moments[] drawn)
    {
        var columns = layout.Stations[station.Index];
        station.Shared?.Advance();
        foreach (int visit in plan.VisitsAt[station.Index])
        {
            TakeVisit(row, station, visit);
            drawn[plan.Visits[visit].Source].AddTo(row, columns.Services);
        }

        station.Gaps.MoveTo(row, columns.Gaps);
        station.ChangePresent(0, replication.Now);
        if (station.TimeInState is { } time)
            TakeStates(row, station, time);
        row[columns.Halted] += station.Down.TakeArea(replication.Now) / Math.Max(1, station.Shared?.OnDuty ?? 1);
    }

    private void TakeVisit(double[] row, StationState station, int index)
    {
        long now = replication.Now;
        var visit = replication.Visits[index];
        double serving = visit.Serving.TakeArea(visit.Lane?.ServerClock ?? now);
        visit.ServingTaken += serving;
        double present = visit.Present.TakeArea(now);
        double blocked = visit.Blocked.TakeArea(now);
        if (station.Waiting.AllowsOvertaking)
            CountTimeAsItPasses(index, Math.Max(0, present - serving - blocked), present);
        foreach (var columns in OwnAndTotal(layout.Visits[index], layout.AllVisits[station.Index]))
        {
            row[columns.Arrivals] += visit.Arrivals;
            row[columns.Lost] += visit.Lost;
            row[columns.Departures] += visit.Departures;
            row[columns.Wait] += visit.Wait;
            row[columns.Response] += visit.Response;
            row[columns.Present] += present;
            row[columns.Serving] += serving;
            row[columns.Blocked] += blocked;
            columns.Leavers?.Add(row, visit.Abandoned, visit.Balked, visit.Departures);
        }

        visit.Arrivals = visit.Lost = visit.Abandoned = visit.Balked = visit.Departures = 0;
        visit.Wait = visit.Response = 0;
    }

    /// <summary>
    /// Where customers overtake, some can wait longer than any run, and the times of those who leave would miss them
    /// with no sign of it in the interval. So there the times come from the numbers present, by Little's law.
    /// </summary>
    private void CountTimeAsItPasses(int visitIndex, double wait, double response)
    {
        var visit = replication.Visits[visitIndex];
        var customers = replication.Classes[plan.Visits[visitIndex].Class];
        if (AddsUpItsVisits(customers) && !(customers.IsOpen && plan.Behaviour.GivesUp(visitIndex)))
        {
            customers.Wait += wait - visit.Wait;
            customers.Response += response - visit.Response;
        }

        visit.Wait = wait;
        visit.Response = response;
    }

    /// <summary>Whether a class's own sums hold the times of its visits. Those of tasks are not its parents'.</summary>
    private bool AddsUpItsVisits(ClassState customers) =>
        plan.Moves.ArePlain ? customers.IsOpen : !plan.Moves.HasForks(customers.Index);

    private void TakeTally(double[] row, int index)
    {
        var columns = OwnAndTotal(layout.Tallies[index], layout.AllTallies[plan.Tallies[index].Place]);
        replication.Tallies[index].MoveTo(row, columns, replication.Now);
    }

    private void TakeStates(double[] row, StationState station, double[] time)
    {
        row[layout.Stations[station.Index].Halted] = time.Take(station.Station.HaltsBelow ?? 0).Sum();
        foreach (var wanted in layout.States.Where(wanted => wanted.Station == station.Index))
            row[wanted.Column] = time.ElementAtOrDefault(wanted.State);
        Array.Resize(ref TimeInState[station.Index], time.Length);
        for (int state = 0; state < time.Length; state++)
            TimeInState[station.Index][state] += time[state];
        Array.Clear(time);
    }

    private void TakeClass(double[] row, int index)
    {
        var customers = replication.Classes[index];
        double present = customers.Present.TakeArea(replication.Now);
        foreach (var columns in OwnAndTotal(layout.Classes[index], layout.AllClasses))
        {
            row[columns.Arrivals] += customers.Arrivals;
            row[columns.Lost] += customers.Lost;
            row[columns.Exits] += customers.Exits;
            row[columns.Wait] += customers.Wait;
            row[columns.Ended] += customers.Exits + customers.Lost + customers.Abandoned + customers.Balked;
            columns.Leavers?.Add(row, customers.Abandoned, customers.Balked, customers.Exits);

            // The cycles of a whole closed chain take up all of its time, however long they are.
            bool isWhole = columns == layout.AllClasses || plan.Network.Graph.ChainOf(index).Classes.Length == 1;
            row[columns.Response] += !customers.IsOpen && isWhole ? present : customers.Response;
            row[columns.Present] += present;
        }

        customers.Gaps.MoveTo(row, layout.Classes[index].Gaps);
        customers.Arrivals = customers.Lost = customers.Abandoned = customers.Balked = customers.Exits = 0;
        customers.Wait = customers.Response = 0;
    }

    /// <summary>In a plain network, the cycles of a closed class are its departures from its reference.</summary>
    private void AddToClosedClass(double[] row, int visitIndex)
    {
        var visit = plan.Visits[visitIndex];
        var chain = plan.Network.Graph.ChainOf(visit.Class);
        if (!chain.IsClosed)
            return;
        var sums = layout.Visits[visitIndex];
        bool isReference = visit.Station == chain.ReferenceStation;

        // The population is known, so it is counted once and free of rounding.
        double present = isReference ? chain.Population * row[layout.Time] : 0;
        foreach (var columns in OwnAndTotal(layout.Classes[visit.Class], layout.AllClasses))
        {
            row[columns.Exits] += isReference ? row[sums.Departures] : 0;
            row[columns.Wait] += row[sums.Wait];
            row[columns.Response] += present;
            row[columns.Present] += present;
        }
    }

    private void TakeControls(Span<double> values, Moments[] drawn)
    {
        double[] inflowLuck = new double[routers.Length == 0 ? 0 : plan.Steps.Count];
        foreach (var router in routers)
            router.MoveLuckTo(inflowLuck);
        for (int index = 0; index < plan.Controls.Length; index++)
        {
            var control = plan.Controls[index];
            values[index] =
                control.Kind == ControlKind.Inflow ? inflowLuck[control.Owner] : control.Excess(plan, drawn);
        }
    }
}

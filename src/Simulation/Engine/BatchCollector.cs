namespace Sojourn.Simulation;

/// <summary>Moves a replication's sums into one row of the <see cref="Layout"/>, and starts them again from zero.</summary>
internal sealed class BatchCollector(Plan plan, Replication replication)
{
    private readonly Layout layout = plan.Layout;
    private double harvestedUntil;

    /// <summary>Ticks spent in each state of each station, over the rows taken since <see cref="Discard"/>.</summary>
    public double[][] TimeInState { get; } = [.. replication.Stations.Select(_ => Array.Empty<double>())];

    /// <summary>Throws away everything gathered so far: the warm-up cut.</summary>
    public void Discard()
    {
        TakeRow();
        foreach (double[] time in TimeInState)
            Array.Clear(time);
    }

    public double[] TakeRow()
    {
        double[] row = new double[layout.Width + plan.Controls.Length];
        row[Layout.Time] = replication.Calendar.Elapsed - harvestedUntil;
        harvestedUntil = replication.Calendar.Elapsed;
        Moments[] drawn = [.. replication.Sources.Select(source => source.TakeMoments())];
        foreach (var station in replication.Stations)
            TakeStation(row, station, drawn);
        TakeClasses(row);
        if (layout.Correlation >= 0)
            replication.ServiceAndGap.MoveTo(row.AsSpan(layout.Correlation));
        foreach (var (index, control) in plan.Controls.Index())
            row[layout.Width + index] = ControlValue(control, drawn);
        foreach (var step in replication.Steps)
            step.Taken.AsSpan().Clear();
        return row;
    }

    private static void AddTo(double[] row, int own, int total, ReadOnlySpan<double> sums)
    {
        for (int i = 0; i < sums.Length; i++)
        {
            row[own + i] += sums[i];
            if (total != own)
                row[total + i] += sums[i];
        }
    }

    private void TakeStation(double[] row, StationState station, Moments[] drawn)
    {
        long now = replication.Now;
        station.Shared?.Advance();
        foreach (int index in plan.VisitsAt[station.Index])
        {
            var visit = replication.Visits[index];
            double serving = visit.Serving.TakeArea(station.Shared?.ServerClock ?? now),
                present = visit.Present.TakeArea(now),
                blocked = visit.Blocked.TakeArea(now);
            if (station.Ordered is not null)
                CountTimeAsItPasses(index, Math.Max(0, present - serving - blocked), present);
            AddTo(
                row,
                layout.OfVisit(index),
                layout.OfAllVisits(station.Index),
                [visit.Arrivals, visit.Lost, visit.Departures, visit.Wait, visit.Response, present, serving, blocked]
            );
            (visit.Arrivals, visit.Lost, visit.Departures, visit.Wait, visit.Response) = (0, 0, 0, 0, 0);
            drawn[plan.Visits[index].Source].AddTo(row.AsSpan(layout.OfStation(station.Index, StationSum.Services)));
        }

        station.Gaps.MoveTo(row.AsSpan(layout.OfStation(station.Index, StationSum.Gaps)));
        station.ChangePresent(0, now);
        if (station.TimeInState is not { } time)
            return;
        row[layout.OfStation(station.Index, StationSum.Halted)] = time.Take(station.Station.HaltsBelow ?? 0).Sum();
        foreach (
            var (_, state, column) in layout.States.Where(wanted =>
                wanted.Station == station.Index && wanted.State < time.Length
            )
        )
            row[column] = time[state];
        Array.Resize(ref TimeInState[station.Index], time.Length);
        for (int state = 0; state < time.Length; state++)
            TimeInState[station.Index][state] += time[state];
        Array.Clear(time);
    }

    /// <summary>
    /// Where customers overtake, some can wait longer than any run, and the times of those who leave would miss them with
    /// no sign of it in the interval. So there the times come from the numbers present, by Little's law.
    /// </summary>
    private void CountTimeAsItPasses(int visitIndex, double wait, double response)
    {
        var visit = replication.Visits[visitIndex];
        int classIndex = plan.Visits[visitIndex].Class;
        if (!plan.Network.Classes[classIndex].IsClosed)
        {
            replication.Classes[classIndex].Wait += wait - visit.Wait;
            replication.Classes[classIndex].Response += response - visit.Response;
        }

        (visit.Wait, visit.Response) = (wait, response);
    }

    private void TakeClasses(double[] row)
    {
        foreach (var (index, customers) in replication.Classes.Index())
        {
            AddTo(
                row,
                layout.OfClass(index),
                layout.OfNetwork(),
                [
                    customers.Arrivals,
                    customers.Lost,
                    customers.Exits,
                    customers.Wait,
                    customers.Response,
                    customers.Present.TakeArea(replication.Now),
                ]
            );
            (customers.Arrivals, customers.Lost, customers.Exits, customers.Wait, customers.Response) = (0, 0, 0, 0, 0);
            customers.Gaps.MoveTo(row.AsSpan(layout.OfClass(index, ClassSum.Gaps)));
        }

        replication.ExitGaps.MoveTo(row.AsSpan(layout.OfNetwork(ClassSum.Gaps)));

        // A closed class has no exits: its cycles are the departures from its reference station.
        foreach (
            var (index, visit) in plan.Visits.Index().Where(visit => plan.Network.Classes[visit.Item.Class].IsClosed)
        )
        {
            var path = plan.Network.Flows[visit.Class];
            bool counts = visit.Station == path.Chain.ReferenceStation;
            double present = counts ? path.Class.Population!.Value * row[Layout.Time] : 0;
            AddTo(
                row,
                layout.OfClass(visit.Class),
                layout.OfNetwork(),
                [
                    0,
                    0,
                    counts ? row[layout.OfVisit(index, VisitSum.Departures)] : 0,
                    row[layout.OfVisit(index, VisitSum.Wait)],
                    present,
                    present,
                ]
            );
        }
    }

    private double ControlValue(ControlPlan control, Moments[] drawn)
    {
        if (control.Kind == ControlKind.Branch)
        {
            long[] taken = replication.Steps[control.Owner].Taken!;
            return taken[control.Branch]
                - (taken.Sum() * plan.Steps[control.Owner].Branches[control.Branch].Probability);
        }

        var time = plan.Sources[control.Owner].Time;
        var moments = drawn[control.Owner];
        double mean = time.Mean * plan.TicksPerUnit;
        return control.Kind == ControlKind.Mean
            ? (moments.Sum / mean) - moments.Count
            : (moments.Squares / (mean * mean * (1 + time.Scv))) - moments.Count;
    }
}

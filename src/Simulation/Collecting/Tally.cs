namespace Sojourn.Simulation;

/// <summary>The sums of a class at a fork, a join, a sink or a region, during one replication.</summary>
internal sealed class Tally
{
    public long Arrivals;
    public long Lost;
    public long Departures;

    /// <summary>At a sink: the times since entering the network.</summary>
    public double Response;
    public TimeWeightedCount Present;

    /// <summary>Those in a region's line, who are also present.</summary>
    public TimeWeightedCount Waiting;

    /// <summary>Takes single times, where their distribution is wanted.</summary>
    public TimingPoint? Times;

    public void CountDeparture(long now)
    {
        Departures++;
        Present.Change(-1, now);
    }

    /// <summary>Adds the sums to some columns and starts them from zero. Times follow by Little's law.</summary>
    public void MoveTo(double[] row, VisitColumns[] ownAndTotal, long now)
    {
        double present = Present.TakeArea(now);
        double waiting = Waiting.TakeArea(now);
        foreach (var columns in ownAndTotal)
        {
            row[columns.Arrivals] += Arrivals;
            row[columns.Lost] += Lost;
            row[columns.Departures] += Departures;
            row[columns.Present] += present;
            row[columns.Wait] += waiting;
            row[columns.Response] += Response + present;
        }

        Arrivals = Lost = Departures = 0;
        Response = 0;
    }
}

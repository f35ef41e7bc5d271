namespace Sojourn.Simulation;

/// <summary>The recorders that take the times of one class at one place: its own, and those of all classes.</summary>
internal class TimingPoint(TimeRecorder[] waits, TimeRecorder[] responses)
{
    public virtual void Add(long wait, long response)
    {
        AddWait(wait);
        AddResponse(response);
    }

    public virtual void AddWait(long ticks)
    {
        foreach (var recorder in waits)
            recorder.Add(ticks);
    }

    public virtual void AddResponse(long ticks)
    {
        foreach (var recorder in responses)
            recorder.Add(ticks);
    }

    public virtual void AddImpatient(long wait, long stay)
    {
        foreach (var recorder in waits)
            recorder.AddImpatient(wait);
    }

    /// <summary>A customer is lost to the network. The recorders learn of that from other sums.</summary>
    public virtual void AddLoss(long stay, bool hasBalked) { }

    /// <summary>An arrival gets neither a wait nor a response.</summary>
    public virtual void TurnAway()
    {
        foreach (var recorder in waits)
            recorder.Miss();
        CutShort(stay: 0);
    }

    /// <summary>A passage through a fork or a region ends unfinished.</summary>
    public virtual void CutShort(long stay)
    {
        foreach (var recorder in responses)
            recorder.Miss();
    }
}

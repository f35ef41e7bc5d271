namespace Sojourn.Simulation;

/// <summary>The recorders that take the times of one class at one place: its own, and those of all classes.</summary>
internal sealed class TimingPoint(TimeRecorder[] waits, TimeRecorder[] responses)
{
    public void Add(long wait, long response)
    {
        AddWait(wait);
        AddResponse(response);
    }

    public void AddWait(long ticks)
    {
        foreach (var recorder in waits)
            recorder.Add(ticks);
    }

    public void AddResponse(long ticks)
    {
        foreach (var recorder in responses)
            recorder.Add(ticks);
    }

    public void AddImpatient(long wait)
    {
        foreach (var recorder in waits)
            recorder.AddImpatient(wait);
    }

    public void MissWait()
    {
        foreach (var recorder in waits)
            recorder.Miss();
    }

    public void MissResponse()
    {
        foreach (var recorder in responses)
            recorder.Miss();
    }
}

using System.Runtime.CompilerServices;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Hands the times of each round to the <see cref="TimeRecorder"/>s of every lane.</summary>
internal sealed class LineTimes
{
    private readonly LinePlan line;
    private readonly LaneStage[] stages;
    private readonly LineEntrance? entrance;

    /// <summary>
    /// For each stage, and last for the whole line: a point in each lane, or none if nothing is kept.
    /// </summary>
    private readonly TimingPoint[][] points;

    /// <summary>For each stage, what its customers had waited since they came or began their cycle.</summary>
    private readonly RoundHistory[] waited;

    public LineTimes(LinePlan line, TimeLayout times, LaneStage[] stages, LineEntrance? entrance)
    {
        this.line = line;
        this.stages = stages;
        this.entrance = entrance;
        var layout = line.Plan.Layout;
        TimeRecorder[] NewRecorders(int lane) => [.. times.Series.Select(series => new TimeRecorder(series))];
        Recorders = [.. Enumerable.Range(0, Lane.Count).Select(NewRecorders)];
        var sums = stages.Select(object (stage) => layout.Visits[stage.Plan.Visit]).Append(layout.AllClasses);
        points = [.. sums.Select(place => PointsOf(times, place))];
        waited = [.. stages.Select((_, index) => new RoundHistory(line.Ahead[(index + 1) % stages.Length]))];
    }

    /// <summary>For each lane, those of every series.</summary>
    public TimeRecorder[][] Recorders { get; }

    /// <summary>Notes a round that has just been served.</summary>
    [MethodImpl(Lane.Hot)]
    public void Note(long round)
    {
        for (int index = 0; index < stages.Length; index++)
            Add(points[index], stages[index].Waited, stages[index].Left - stages[index].Arrived);
        if (points[^1].Length == 0)
            return;

        waited[0][round] = stages[0].Waited + (entrance?.Waited ?? Lanes.Zero);
        for (int index = 1; index < stages.Length; index++)
            waited[index][round] = stages[index].Waited + waited[index - 1][round - line.Ahead[index]];
        var began = entrance?.Arrived ?? stages[^1].Departures[round - line.FreeTokens!.Value];
        Add(points[^1], waited[^1][round], stages[^1].Left - began);
    }

    [MethodImpl(Lane.Hot)]
    private static void Add(TimingPoint[] lanes, in Lanes wait, in Lanes response)
    {
        for (int lane = 0; lane < lanes.Length; lane++)
            lanes[lane].Add((long)wait[lane], (long)response[lane]);
    }

    private TimingPoint[] PointsOf(TimeLayout times, object sums)
    {
        int[] SeriesOf(Metric mean) => [.. times.Beside(sums, sums, mean).Select(series => series.Index)];
        int[] waits = SeriesOf(Metric.WaitingTime);
        int[] responses = SeriesOf(Metric.ResponseTime);
        TimingPoint Point(TimeRecorder[] own) =>
            new([.. waits.Select(series => own[series])], [.. responses.Select(series => own[series])]);
        return waits.Length + responses.Length == 0 ? [] : [.. Recorders.Select(Point)];
    }
}

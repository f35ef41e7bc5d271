namespace Sojourn.Simulation;

/// <summary>Hands out the columns of a batch's row, so that each sum is found by its name alone.</summary>
internal sealed class ColumnCounter(bool countsLeavers)
{
    public int Used { get; private set; }

    public int Next() => Used++;

    /// <summary>Null in a network where nobody balks or gives up.</summary>
    public LeaverColumns? Leavers() => countsLeavers ? new LeaverColumns(this) : null;
}

/// <summary>The sums of those who leave unserved by their own choice.</summary>
internal sealed class LeaverColumns(ColumnCounter columns)
{
    public int Abandoned { get; } = columns.Next();
    public int Balked { get; } = columns.Next();

    /// <summary>The stays that ended, served or not.</summary>
    public int Stays { get; } = columns.Next();

    public void Add(double[] row, long abandoned, long balked, long served)
    {
        row[Abandoned] += abandoned;
        row[Balked] += balked;
        row[Stays] += abandoned + served;
    }
}

/// <summary>The columns of some <see cref="Moments"/>.</summary>
internal sealed class MomentColumns(ColumnCounter columns)
{
    public int Count { get; } = columns.Next();
    public int Sum { get; } = columns.Next();
    public int Squares { get; } = columns.Next();
}

/// <summary>The columns of some <see cref="PairMoments"/>.</summary>
internal sealed class PairColumns(ColumnCounter columns)
{
    public MomentColumns X { get; } = new(columns);
    public MomentColumns Y { get; } = new(columns);
    public int Products { get; } = columns.Next();
}

/// <summary>The sums kept for a class at a station or another place, and for all classes there.</summary>
internal sealed class VisitColumns(ColumnCounter columns)
{
    public int Arrivals { get; } = columns.Next();
    public int Lost { get; } = columns.Next();
    public int Departures { get; } = columns.Next();
    public int Wait { get; } = columns.Next();
    public int Response { get; } = columns.Next();
    public int Present { get; } = columns.Next();
    public int Serving { get; } = columns.Next();
    public int Blocked { get; } = columns.Next();
    public LeaverColumns? Leavers { get; } = columns.Leavers();

    /// <summary>The stays that the times are averaged over.</summary>
    public int Stays => Leavers?.Stays ?? Departures;
}

/// <summary>The sums kept for a station alone.</summary>
internal sealed class StationColumns(ColumnCounter columns)
{
    /// <summary>The time halted, and the time under repair as a share of the servers.</summary>
    public int Halted { get; } = columns.Next();
    public MomentColumns Gaps { get; } = new(columns);
    public MomentColumns Services { get; } = new(columns);
}

/// <summary>The sums kept for a class in the whole network, and for all classes.</summary>
internal sealed class ClassColumns(ColumnCounter columns)
{
    public int Arrivals { get; } = columns.Next();
    public int Lost { get; } = columns.Next();
    public int Exits { get; } = columns.Next();

    /// <summary>Those who left or were lost. Where classes switch, these are not the class's arrivals.</summary>
    public int Ended { get; } = columns.Next();
    public int Wait { get; } = columns.Next();
    public int Response { get; } = columns.Next();
    public int Present { get; } = columns.Next();
    public LeaverColumns? Leavers { get; } = columns.Leavers();
    public MomentColumns Gaps { get; } = new(columns);
}

/// <summary>The column of the time that a station spends with some number present.</summary>
internal readonly record struct StateColumn(int Station, int State, int Column);

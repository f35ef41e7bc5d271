namespace Sojourn.Validation;

/// <summary>A time taken, which is no part of a result: rows that differ only in it are equal.</summary>
internal readonly record struct ClockReading(TimeSpan? Elapsed)
{
    public bool Equals(ClockReading other) => true;

    public override int GetHashCode() => 0;
}

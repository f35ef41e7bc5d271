namespace Sojourn.Validation;

/// <summary>How many shards to submit, and the most that may run at once; null for no limit.</summary>
internal readonly record struct ArraySize(int Shards, int? AtOnce)
{
    /// <summary>Reads 200, or 200%10 as sbatch writes a throttle.</summary>
    /// <exception cref="FormatException">It is neither. The message says what was expected.</exception>
    public static ArraySize Parse(string typed) =>
        typed.Split('%') switch
        {
            [string shards] => new(Count(shards), null),
            [string shards, string atOnce] => new(Count(shards), Count(atOnce)),
            _ => throw Malformed(),
        };

    private static int Count(string typed) =>
        int.TryParse(typed, out int count) && count is >= 1 and <= Shard.MaxShards ? count : throw Malformed();

    private static FormatException Malformed() =>
        new($"a whole number from 1 to {Shard.MaxShards}, or two as in 200%10 to run 10 shards at a time");
}

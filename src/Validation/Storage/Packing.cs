using System.Security.Cryptography;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Stored work as lines of text, each with a checksum, so that one cut short or damaged is known.</summary>
internal static class Packing
{
    private const int ChecksumBytes = 8;

    public static string Pack(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        write(writer);
        writer.Write(SHA256.HashData(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)), 0, ChecksumBytes);
        return Convert.ToBase64String(bytes.GetBuffer(), 0, (int)bytes.Length) + "\n";
    }

    /// <summary>What a line holds; null if it is damaged.</summary>
    public static T? Unpack<T>(string line, Func<BinaryReader, T?> read)
        where T : class
    {
        byte[] bytes = new byte[line.Length];
        if (
            !Convert.TryFromBase64String(line, bytes, out int length)
            || (length -= ChecksumBytes) < 0
            || !SHA256
                .HashData(bytes.AsSpan(0, length))
                .AsSpan(0, ChecksumBytes)
                .SequenceEqual(bytes.AsSpan(length, ChecksumBytes))
        )
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes, 0, length));
        return read(reader);
    }

    public static void Write(this BinaryWriter writer, Result result)
    {
        writer.Write((byte)result.Measure.Metric);
        writer.Write(result.Measure.Station ?? "");
        writer.Write(result.Measure.Class ?? "");
        writer.Write7BitEncodedInt(result.Measure.State + 1 ?? 0);
        writer.WriteEstimate(result.Value, result.HalfWidth);
    }

    public static Result ReadResult(this BinaryReader reader)
    {
        string? Name() => reader.ReadString() is { Length: > 0 } name ? name : null;
        var measure = new Measure(
            (Metric)reader.ReadByte(),
            Name(),
            Name(),
            reader.Read7BitEncodedInt() is > 0 and int state ? state - 1 : null
        );
        var (value, halfWidth) = reader.ReadEstimate();
        return new Result(measure, value, halfWidth);
    }

    public static void WriteEstimate(this BinaryWriter writer, double value, double? halfWidth)
    {
        writer.Write(value);
        writer.Write(halfWidth is not null);
        if (halfWidth is double half)
            writer.Write(half);
    }

    public static (double Value, double? HalfWidth) ReadEstimate(this BinaryReader reader) =>
        (reader.ReadDouble(), reader.ReadBoolean() ? reader.ReadDouble() : null);

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyList<T> items, Action<T> write)
    {
        writer.Write7BitEncodedInt(items.Count);
        foreach (var item in items)
            write(item);
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<T> read) =>
        [.. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => read())];
}

using System.Security.Cryptography;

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
        writer.Write(Checksum(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
        return Convert.ToBase64String(bytes.GetBuffer(), 0, (int)bytes.Length) + "\n";
    }

    /// <summary>What a line holds; null if it is damaged.</summary>
    public static T? Unpack<T>(string line, Func<BinaryReader, T?> read)
        where T : class
    {
        byte[] bytes = new byte[line.Length];
        if (!Convert.TryFromBase64String(line, bytes, out int length) || length < ChecksumBytes)
            return null;
        int contentLength = length - ChecksumBytes;
        var storedChecksum = bytes.AsSpan(contentLength, ChecksumBytes);
        if (!Checksum(bytes.AsSpan(0, contentLength)).SequenceEqual(storedChecksum))
            return null;

        using var reader = new BinaryReader(new MemoryStream(bytes, 0, contentLength));
        return read(reader);
    }

    private static ReadOnlySpan<byte> Checksum(ReadOnlySpan<byte> content) =>
        SHA256.HashData(content).AsSpan(0, ChecksumBytes);
}

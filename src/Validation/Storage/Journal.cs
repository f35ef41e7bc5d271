using System.Text;

namespace Sojourn.Validation;

/// <summary>
/// The finished cases of one run, a line each, in the order of the tables. Reading it from the start takes up a stopped
/// run with no index in memory; whatever follows the last whole line is written over.
/// </summary>
internal sealed class Journal : IDisposable
{
    private readonly FileStream stream;
    private readonly StreamReader reader;
    private long wholeBytes;

    public Journal(string path, bool readOnly = false)
    {
        stream = readOnly
            ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0)
            : new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);

        // A merge reads the journals of all its shards at once, so their buffers are small.
        int bufferSize = readOnly ? 1 << 12 : 1 << 16;
        reader = new StreamReader(stream, Encoding.Latin1, false, bufferSize, leaveOpen: true);
    }

    /// <summary>The rows of the next case; null if it is not stored whole.</summary>
    public ErrorRow[]? TryRead(Job job)
    {
        if (reader.ReadLine() is not string line)
            return null;
        long endOfLine = wholeBytes + line.Length + 1;
        if (reader.EndOfStream && endOfLine > stream.Length)
            return null;
        var rows = Packing.Unpack(line, stored => ReadCase(stored, job));
        if (rows is not null)
            wholeBytes = endOfLine;
        return rows;
    }

    public void Append(IReadOnlyList<Job> jobs, ErrorRow[][] results)
    {
        byte[] lines = Encoding.Latin1.GetBytes(string.Concat(jobs.Zip(results, LineOf)));
        stream.Position = wholeBytes;
        stream.Write(lines);
        wholeBytes += lines.Length;
    }

    public void Finish()
    {
        stream.SetLength(wholeBytes);
        stream.Flush(flushToDisk: true);
    }

    public void Dispose()
    {
        reader.Dispose();
        stream.Dispose();
    }

    private static string LineOf(Job job, ErrorRow[] rows) => Packing.Pack(writer => WriteCase(writer, job, rows));

    private static void WriteCase(BinaryWriter writer, Job job, ErrorRow[] rows)
    {
        writer.Write(job.Position);
        writer.WriteList(rows, writer.WriteRow);
    }

    private static ErrorRow[]? ReadCase(BinaryReader stored, Job job)
    {
        if (stored.ReadInt64() != job.Position)
            return null;
        var point = job.Definition.Design[job.Index];
        return stored.ReadList(() => stored.ReadRow(job.Definition.Name, point));
    }
}

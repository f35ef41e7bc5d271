using System.Text;

namespace Sojourn.Validation;

/// <summary>
/// The finished cases of one run, a line each, in the order of the tables. Reading it from the start takes up a stopped run
/// with no index in memory; whatever follows the last whole line is written over.
/// </summary>
internal sealed class Journal : IDisposable
{
    private readonly FileStream stream;
    private readonly StreamReader reader;
    private long wholeBytes;

    public Journal(string path, bool readOnly = false)
    {
        stream = new FileStream(
            path,
            readOnly ? FileMode.Open : FileMode.OpenOrCreate,
            readOnly ? FileAccess.Read : FileAccess.ReadWrite,
            FileShare.Read,
            0
        );
        reader = new StreamReader(stream, Encoding.Latin1, false, readOnly ? 1 << 12 : 1 << 16, leaveOpen: true);
    }

    /// <summary>The rows of the next case; null if it is not stored whole.</summary>
    public ErrorRow[]? TryRead(Job job)
    {
        if (
            reader.ReadLine() is not string line
            || (reader.EndOfStream && wholeBytes + line.Length + 1 > stream.Length)
        )
            return null;
        var point = job.Definition.Design[job.Index];
        var rows = Packing.Unpack(line, stored => stored.ReadInt64() != job.Position
                ? null
                : stored.ReadList(() =>
                {
                    var (result, reference) = (stored.ReadResult(), stored.ReadEstimate());
                    return new ErrorRow(
                        job.Definition.Name,
                        point.Label,
                        point.Parameters,
                        result.Measure,
                        stored.ReadString(),
                        result.Value,
                        stored.ReadString(),
                        reference.Value
                    )
                    {
                        ValueHalfWidth = result.HalfWidth,
                        ReferenceHalfWidth = reference.HalfWidth,
                        Note = stored.ReadString(),
                    };
                }));
        wholeBytes += rows is null ? 0 : line.Length + 1;
        return rows;
    }

    public void Append(IReadOnlyList<Job> jobs, ErrorRow[][] results)
    {
        byte[] lines = Encoding.Latin1.GetBytes(string.Concat(jobs.Zip(results, (job, rows) => Packing.Pack(writer =>
                    {
                        writer.Write(job.Position);
                        writer.WriteList(rows, row =>
                        {
                            writer.Write(new Model.Result(row.Measure, row.Value, row.ValueHalfWidth));
                            writer.WriteEstimate(row.ReferenceValue, row.ReferenceHalfWidth);
                            writer.Write(row.Method);
                            writer.Write(row.Reference);
                            writer.Write(row.Note);
                        });
                    }))));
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
}

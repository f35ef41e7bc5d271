using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// Rows and solutions as bytes. Shards of earlier releases hold rows in this layout, so it may only be extended.
/// </summary>
internal static class BinaryFormat
{
    // Release 1.0.0 marks a run with 1, and names no engine.
    private const byte NoRun = 0;
    private const byte RunWithEngine = 2;

    /// <summary>Stands for a metric with no code of its own, and is followed by its name.</summary>
    private const byte NamedMetric = byte.MaxValue;

    /// <summary>Comes before the measure of one period, and is followed by the period's number.</summary>
    private const byte OfPeriod = byte.MaxValue - 1;

    /// <summary>A metric's code is its place in this list, which is fixed.</summary>
    private static readonly Metric[] CodedMetrics =
    [
        Metric.Throughput,
        Metric.Utilization,
        Metric.Blocked,
        Metric.Population,
        Metric.WaitingTime,
        Metric.ResponseTime,
        Metric.Probability,
        Metric.LossProbability,
        Metric.Availability,
        Metric.InterarrivalScv,
        Metric.InterdepartureVariance,
        Metric.ServiceTime,
        Metric.ServiceScv,
        Metric.ServiceArrivalCorrelation,
    ];

    /// <summary>Writes a row without its experiment and case, which the design gives.</summary>
    public static void WriteRow(this BinaryWriter writer, ErrorRow row)
    {
        writer.WriteMeasure(row.Measure);
        writer.WriteEstimate(row.Value, row.ValueHalfWidth);
        writer.WriteEstimate(row.ReferenceValue, row.ReferenceHalfWidth);
        writer.Write(row.Method);
        writer.Write(row.Reference);
        writer.Write(row.Note);
    }

    public static ErrorRow ReadRow(this BinaryReader reader, string experiment, Case point)
    {
        var measure = reader.ReadMeasure();
        var (value, valueHalfWidth) = reader.ReadEstimate();
        var (referenceValue, referenceHalfWidth) = reader.ReadEstimate();
        string method = reader.ReadString();
        string reference = reader.ReadString();
        string note = reader.ReadString();
        return new(experiment, point.Label, point.Parameters, measure, method, value, reference, referenceValue)
        {
            ValueHalfWidth = valueHalfWidth,
            ReferenceHalfWidth = referenceHalfWidth,
            Note = note,
        };
    }

    public static void WriteSolution(this BinaryWriter writer, Solution solution)
    {
        writer.Write(solution.Method);
        writer.Write(Keyword.Of(solution.Kind));
        writer.WriteList(solution.Results, writer.WriteResult);
        writer.WriteList(solution.Warnings, writer.Write);
        writer.WriteList(solution.Notes, writer.Write);
        writer.Write(solution.Run is null ? NoRun : RunWithEngine);
        if (solution.Run is { } run)
        {
            writer.Write(run.Completions);
            writer.Write(run.Replications);
            writer.Write(run.Seed);
            writer.Write(run.Engine);
        }
    }

    public static Solution ReadSolution(this BinaryReader reader)
    {
        string method = reader.ReadString();
        var kind = reader.ReadKeyword<SolutionKind>();
        var results = reader.ReadList(reader.ReadResult);
        string[] warnings = reader.ReadList(reader.ReadString);
        string[] notes = reader.ReadList(reader.ReadString);
        byte form = reader.ReadByte();
        var run = form == NoRun ? null : new SimulationRun(reader.ReadInt64(), reader.ReadInt32(), reader.ReadInt64());
        if (form == RunWithEngine)
            run = run! with { Engine = reader.ReadString() };
        return new Solution(method, kind, results)
        {
            Warnings = warnings,
            Notes = notes,
            Run = run,
        };
    }

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyList<T> items, Action<T> write)
    {
        writer.Write7BitEncodedInt(items.Count);
        foreach (var item in items)
            write(item);
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<T> read)
    {
        var items = new T[reader.Read7BitEncodedInt()];
        for (int i = 0; i < items.Length; i++)
            items[i] = read();
        return items;
    }

    private static void WriteResult(this BinaryWriter writer, Result result)
    {
        writer.WriteMeasure(result.Measure);
        writer.WriteEstimate(result.Value, result.HalfWidth);
    }

    private static Result ReadResult(this BinaryReader reader)
    {
        var measure = reader.ReadMeasure();
        var (value, halfWidth) = reader.ReadEstimate();
        return new Result(measure, value, halfWidth);
    }

    private static void WriteMeasure(this BinaryWriter writer, Measure measure)
    {
        if (measure.Period is int period)
        {
            writer.Write(OfPeriod);
            writer.Write7BitEncodedInt(period);
        }

        int code = Array.IndexOf(CodedMetrics, measure.Metric);
        writer.Write(code >= 0 ? (byte)code : NamedMetric);
        if (code < 0)
            writer.Write(measure.MetricName.ToString());
        writer.Write(measure.Station ?? "");
        writer.Write(measure.Class ?? "");
        writer.Write7BitEncodedInt(measure.State is int state ? state + 1 : 0);
    }

    private static Measure ReadMeasure(this BinaryReader reader)
    {
        byte code = reader.ReadByte();
        if (code == OfPeriod)
        {
            int period = reader.Read7BitEncodedInt();
            return reader.ReadMeasure() with { Period = period };
        }

        var metric = code == NamedMetric ? reader.ReadMetricName() : CodedMetrics[code];
        string? station = reader.ReadName();
        string? customerClass = reader.ReadName();
        int statePlusOne = reader.Read7BitEncodedInt();
        return metric.At(station, customerClass, statePlusOne > 0 ? statePlusOne - 1 : null);
    }

    private static MetricName ReadMetricName(this BinaryReader reader)
    {
        string name = reader.ReadString();
        return MetricName.Read(name, out _) ?? throw NeedsLaterRelease(name);
    }

    private static SojournException NeedsLaterRelease(string word) =>
        new($"the stored results use '{word}', which needs a later release");

    private static void WriteEstimate(this BinaryWriter writer, double value, double? halfWidth)
    {
        writer.Write(value);
        writer.Write(halfWidth is not null);
        if (halfWidth is double half)
            writer.Write(half);
    }

    private static (double Value, double? HalfWidth) ReadEstimate(this BinaryReader reader)
    {
        double value = reader.ReadDouble();
        bool hasHalfWidth = reader.ReadBoolean();
        return (value, hasHalfWidth ? reader.ReadDouble() : null);
    }

    private static string? ReadName(this BinaryReader reader) =>
        reader.ReadString() is { Length: > 0 } name ? name : null;

    private static T ReadKeyword<T>(this BinaryReader reader)
        where T : struct, Enum
    {
        string word = reader.ReadString();
        return Keyword.Parse<T>(word) ?? throw NeedsLaterRelease(word);
    }
}

namespace Sojourn.Validation;

/// <summary>One case of a run.</summary>
/// <param name="Position">Its place among the cases of the whole run, from 0.</param>
/// <param name="Definition">Its experiment.</param>
/// <param name="Index">Its place in the design.</param>
internal readonly record struct Job(long Position, Definition Definition, long Index);

/// <summary>The cases of a run, in the order of the tables.</summary>
internal static class Jobs
{
    public static IEnumerable<Job> Of(Experiment experiment, RunOptions options)
    {
        long position = 0;
        foreach (var definition in experiment.Parts)
        {
            foreach (long index in IndicesToRun(definition, options))
            {
                if (options.Shard?.Holds(position) ?? true)
                    yield return new Job(position, definition, index);
                position++;
            }
        }
    }

    /// <summary>The cases that meet the design's condition, less those that a quick run passes over.</summary>
    private static IEnumerable<long> IndicesToRun(Definition definition, RunOptions options)
    {
        var design = definition.Design;
        int stride = options.Quick ? definition.Quick.Every : 1;
        long accepted = 0;
        for (long index = 0; index < design.Count; index++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            if (design.Filter != CaseFilter.All && !design.Filter.Accepts(design[index].Parameters))
                continue;
            if (accepted % stride == 0)
                yield return index;
            accepted++;
        }
    }
}

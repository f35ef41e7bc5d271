namespace Sojourn.Validation;

/// <summary>One case of a run.</summary>
/// <param name="Position">Its place among the cases of the whole run, from 0.</param>
/// <param name="Definition">Its experiment.</param>
/// <param name="Index">Its place in the design.</param>
internal readonly record struct Job(long Position, Definition Definition, long Index);

/// <summary>The cases of a run, in the order of the tables.</summary>
internal static class Schedule
{
    public static IEnumerable<Job> Of(Experiment experiment, RunOptions options)
    {
        long position = 0;
        foreach (var definition in experiment.Parts)
        {
            var design = definition.Design;
            long kept = 0;
            for (long index = 0; index < design.Count; index++)
            {
                options.Cancellation.ThrowIfCancellationRequested();
                if (
                    (design.Filter == CaseFilter.All || design.Filter.Accepts(design[index].Parameters))
                    && (!options.Quick || kept++ % definition.Quick.Every == 0)
                )
                {
                    if (options.Shard is not { } shard || position % shard.Count == shard.Index)
                        yield return new Job(position, definition, index);
                    position++;
                }
            }
        }
    }
}

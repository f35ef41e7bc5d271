using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>run.json: what a run's results depend on.</summary>
internal static class RunRecord
{
    public const string FileName = "run.json";

    /// <summary>The version of the layout of a folder of results.</summary>
    public const int Format = 1;

    /// <summary>Refuses results of a later layout before they can be misread.</summary>
    public static void CheckFormat(string folder)
    {
        string path = Path.Combine(folder, FileName);
        if (
            File.Exists(path)
            && (YamlDocument.Read(InputFiles.At(path), new Faults()) as Mapping)?.Find("format")
                is (var key, Scalar format)
            && format.Text != $"{Format}"
        )
            throw new InvalidFileException(
                path,
                key.Line,
                $"these results have format {format.Text}, and this release reads format {Format}; use a later release"
            );
    }

    public static string ToJson(Experiment experiment, RunOptions options) =>
        new Tree
        {
            { "version", RunIdentity.Version },
            { "format", Format },
            { "seed", options.SimulationFor(experiment.Parts[0]).Seed },
            { "settings", Settings(experiment, options) },
            { "digest", RunIdentity.OfInputs(experiment) },
            { "shard", options.Shard?.ToString() },
        }.ToJson();

    public static Tree Settings(Experiment experiment, RunOptions options) =>
        new()
        {
            { "quick", options.Quick },
            {
                "set",
                new Tree(
                    experiment.LoadOptions.Overrides.Select(change =>
                        (change.Key, (object?)((Scalar)change.Value).Text)
                    )
                )
            },
            {
                "experiments",
                new Tree(
                    experiment.Parts.Select(definition => (definition.Name, (object?)Settings(definition, options)))
                )
            },
        };

    private static Tree Settings(Definition definition, RunOptions options)
    {
        var simulation = options.SimulationFor(definition);
        bool toPrecision = simulation is { Completions: null, Duration: null };
        return new()
        {
            { "seed", simulation.Seed },
            { "precision", toPrecision ? simulation.Precision : null },
            { "budget", toPrecision ? simulation.Budget : null },
            { "completions", simulation.Completions },
            { "duration", simulation.Duration },
            { "warm_up", simulation.Duration is null ? null : simulation.WarmUp },
            { "confidence", simulation.Confidence },
            { "control_variates", simulation.ControlVariates },
            { "state_limit", options.StateLimitFor(definition) },
        };
    }
}

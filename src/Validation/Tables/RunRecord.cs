using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>What a run's cases were solved with.</summary>
/// <param name="Version">The version of Sojourn.</param>
/// <param name="Settings">The settings, with that version's defaults filled in.</param>
/// <param name="Inputs">The digest of the input files.</param>
internal sealed record Provenance(string Version, Tree Settings, string Inputs);

/// <summary>run.json: what a run's results depend on.</summary>
internal static class RunRecord
{
    public const string FileName = "run.json";

    /// <summary>The version of the layout of a folder of results.</summary>
    public const int Format = 1;

    /// <summary>Refuses results of a later layout before they can be misread.</summary>
    public static void CheckFormat(string folder)
    {
        if (Find(folder, "format") is { } format && format.Text != $"{Format}")
        {
            throw new InvalidFileException(
                Path.Combine(folder, FileName),
                format.Line,
                $"these results have format {format.Text}, and this release reads format {Format}; use a later release"
            );
        }
    }

    /// <summary>The version of Sojourn that solved a folder's cases; null if the folder does not say.</summary>
    public static string? VersionOf(string folder) => Find(folder, "version")?.Text;

    /// <param name="experiment">The experiment.</param>
    /// <param name="options">The run's options.</param>
    /// <param name="ofShards">In a merge, what the shards were solved with, which may be another version.</param>
    public static string ToJson(Experiment experiment, RunOptions options, Provenance? ofShards)
    {
        var solvedWith = ofShards
            ?? new Provenance(RunIdentity.Version, Settings(experiment, options), RunIdentity.OfInputs(experiment));
        var record = new Tree
        {
            { "version", solvedWith.Version },
            { "merged_by", solvedWith.Version == RunIdentity.Version ? null : RunIdentity.Version },
            { "format", Format },
            { "seed", options.SimulationFor(experiment.Parts[0]).Seed },
            { "settings", solvedWith.Settings },
            { "digest", solvedWith.Inputs },
            { "shard", options.Shard?.ToString() },
        };
        return record.ToJson();
    }

    public static Tree Settings(Experiment experiment, RunOptions options)
    {
        var overrides = experiment.LoadOptions.Overrides;
        var set = new Tree(overrides.Select(change => (change.Key, (object?)((Scalar)change.Value).Text)));
        var parts = new Tree(experiment.Parts.Select(part => (part.Name, (object?)Settings(part, options))));
        return new()
        {
            { "quick", options.Quick },
            { "set", set },
            { "experiments", parts },
        };
    }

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
            { "engine", simulation.Engine.ToString().ToLowerInvariant() },
            { "state_limit", options.StateLimitFor(definition) },
        };
    }

    private static Scalar? Find(string folder, string key)
    {
        string path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
            return null;
        var root = YamlDocument.Read(InputFiles.At(path), new Faults()) as Mapping;
        return root?.Find(key) is (_, Scalar value) ? value : null;
    }
}

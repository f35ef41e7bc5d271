using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The stored rows that a run is held to.</summary>
internal sealed class Baseline
{
    private readonly OrderedDictionary<RowKey, ErrorRow> rows = [];

    /// <exception cref="SojournException">The folder holds no rows of some part of the experiment.</exception>
    public Baseline(Experiment experiment, string folder)
    {
        string place = Locate(experiment, folder);
        RunRecord.CheckFormat(place);
        Version = RunRecord.VersionOf(place);

        string path = Path.Combine(place, ErrorTable.FileName);
        string[] parts = [.. experiment.Parts.Select(part => part.Name)];
        foreach (var row in ErrorTable.Read(path).Where(row => parts.Contains(row.Experiment)))
            rows.TryAdd(KeyOf(row), row);
        if (parts.Except(Rows.Select(row => row.Experiment)).FirstOrDefault() is string missing)
        {
            throw new SojournException(
                $"{path} has no rows of the experiment {missing}; make the baseline again with sojourn run"
            );
        }
    }

    /// <summary>The version of Sojourn that solved its cases, if it says.</summary>
    public string? Version { get; }

    public IEnumerable<ErrorRow> Rows => rows.Values;

    /// <summary>The stored row of the same case, measure and method.</summary>
    public ErrorRow? Find(ErrorRow row) => rows.GetValueOrDefault(KeyOf(row));

    /// <summary>The tables may be in a folder named after the experiment or after the folder of its file.</summary>
    private static string Locate(Experiment experiment, string folder)
    {
        string inputs = experiment.Files.Folder is "" ? "." : experiment.Files.Folder;
        string parent = new DirectoryInfo(Path.GetFullPath(inputs)).Name;
        string named = Path.Combine(folder, experiment.Name);
        string[] places = [named, Path.Combine(folder, parent), folder];
        return places.FirstOrDefault(place => File.Exists(Path.Combine(place, ErrorTable.FileName)))
            ?? throw new SojournException(
                $"the baseline {folder} has no {ErrorTable.FileName}, nor has {named}; make one with sojourn run"
            );
    }

    /// <summary>Cases are known by their parameters, so adding one to a design does not shift the others.</summary>
    private static RowKey KeyOf(ErrorRow row)
    {
        var settings = row.Parameters.Select(parameter => $"{parameter.Key}={Setting.Key(parameter.Value)}");
        string parameters = string.Join('\n', settings.Order(StringComparer.Ordinal));
        return new RowKey(row.Experiment, parameters, row.Measure, row.Method);
    }

    private readonly record struct RowKey(string Experiment, string Parameters, Measure Measure, string Method);
}

using System.Text.RegularExpressions;

namespace Sojourn.Validation;

/// <summary>The user's options for sbatch, which also takes long ones cut short and short ones run together.</summary>
internal sealed partial class SbatchOptions(string[] typed)
{
    /// <summary>Whether one of them would replace the array or the script.</summary>
    public bool AnyReserved => typed.Any(Reserved().IsMatch);

    /// <summary>All but --quiet, under which sbatch does not tell the job's number.</summary>
    public IEnumerable<string> Passed =>
        typed.Where(option => !Quiet().IsMatch(option)).Select(option => QuietAmongFlags().Replace(option, ""));

    /// <summary>The clusters that sbatch may choose from, with commas between; null for the local one.</summary>
    public string? Clusters
    {
        get
        {
            string? clusters = Environment.GetEnvironmentVariable("SBATCH_CLUSTERS")
                ?? Environment.GetEnvironmentVariable("SLURM_CLUSTERS");
            foreach (var (place, option) in typed.Index())
            {
                if (ClustersOption().Match(option) is { Success: true, Groups: var parts })
                    clusters = parts["names"].Success ? parts["names"].Value : typed.ElementAtOrDefault(place + 1);
            }

            return string.IsNullOrEmpty(clusters) ? null : clusters;
        }
    }

    [GeneratedRegex("^(-a|--(ar|arr|arra|array|wr|wra|wrap)(=|$))")]
    private static partial Regex Reserved();

    [GeneratedRegex("^(-Q+|--(qu|qui|quie|quiet))$")]
    private static partial Regex Quiet();

    [GeneratedRegex("(?<=^-[HOQsvW]*)Q")]
    private static partial Regex QuietAmongFlags();

    [GeneratedRegex("^(-M(?<names>.+)?|--clusters?(=(?<names>.+))?)$")]
    private static partial Regex ClustersOption();
}

using System.Text;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>The rankings of results/atlas, which the build embeds in the tool.</summary>
internal static class MeasuredErrors
{
    /// <summary>The main ranking of a network's family; empty if it has no family or none is stored.</summary>
    public static IReadOnlyList<AtlasRanking> For(Network network)
    {
        string wanted = $"rankings/{AtlasFamily.Of(network)?.Name}/{FamilyScores.RankingFile}";
        string? resource = typeof(MeasuredErrors)
            .Assembly.GetManifestResourceNames()
            .FirstOrDefault(name => name.Replace('\\', '/') == wanted);
        using var text = new StringReader(resource is null ? "" : Encoding.UTF8.GetString(Papers.Embedded(resource)));
        AtlasRanking[] lines = [.. StoredRow.Read(text, wanted, []).Select(AtlasRanking.Of)];
        return Array.FindAll(lines, line => line.Measure == lines[0].Measure);
    }
}

using System.Globalization;
using System.Text.RegularExpressions;
using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A figure on which methods are scored.</summary>
/// <param name="Ranking">The ranking in which it counts, such as "total response".</param>
/// <param name="Measure">The figure.</param>
/// <param name="IsMain">Whether its reference must reach the family's precision.</param>
internal sealed record ScoredFigure(string Ranking, Measure Measure, bool IsMain = true);

/// <summary>One network of a family.</summary>
/// <param name="Family">The family.</param>
/// <param name="Number">Its number from 1. Odd ones are for development, and even ones for scoring.</param>
/// <param name="Network">The network.</param>
/// <param name="Figures">What is scored.</param>
internal sealed record AtlasCase(AtlasFamily Family, int Number, Network Network, IReadOnlyList<ScoredFigure> Figures)
{
    private const int DigestLength = 10;

    private static readonly Regex Fraction = new(@"\d+\.\d+");

    public string Label => $"{Family.Name}-{Number:000}";

    public IReadOnlyList<Measure> Measures => [.. Figures.Select(figure => figure.Measure)];

    /// <summary>The metrics that a method gives only when asked.</summary>
    public IReadOnlyList<MetricName> Metrics => [.. Measures.Select(measure => measure.MetricName).Distinct()];

    /// <summary>
    /// Changes with the network or the figures, but not with the last bits of a platform's arithmetic.
    /// </summary>
    public string Digest =>
        field ??= RunIdentity.Hash(Rounded(ModelFile.ToJson(Network)) + string.Join(';', Measures))[..DigestLength];

    private static string Rounded(string json) =>
        Fraction.Replace(string.Concat(json.Where(letter => !char.IsWhiteSpace(letter))), number =>
            double.Parse(number.Value, CultureInfo.InvariantCulture).ToString("G9", CultureInfo.InvariantCulture)
        );
}

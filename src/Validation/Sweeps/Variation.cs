using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A parameter of a model, and the values to give it.</summary>
public sealed class Variation
{
    private readonly Lazy<string[]> values;

    internal Variation(string parameter, Func<IEnumerable<string>> values, BareRange? range = null)
    {
        Parameter = parameter;
        Range = range;
        this.values = new(() => [.. values().Distinct()]);
    }

    /// <summary>The parameter's name.</summary>
    public string Parameter { get; }

    /// <summary>The values as a model file would hold them: numbers, or words such as a discipline.</summary>
    /// <exception cref="SojournException">There are too many to list.</exception>
    public IReadOnlyList<string> Values => values.Value;

    /// <summary>The ends, if nothing else was given, so that a search may take any value between them.</summary>
    internal BareRange? Range { get; }

    /// <summary>Some listed numbers.</summary>
    public static Variation Of(string parameter, params IReadOnlyList<double> values)
    {
        ArgumentOutOfRangeException.ThrowIfZero(values.Count);
        string[] texts = [.. values.Select(value => Cells.Number(value))];
        return new(parameter, () => texts);
    }

    /// <summary>Reads <c>agents=10..20</c>, <c>load=0.5,0.7</c> or <c>load=0.5..0.9,steps=5</c>.</summary>
    /// <exception cref="SojournException">The text is none of these; the message says why.</exception>
    public static Variation Parse(string text) => new VariationReader(text).Read();
}

/// <summary>Two ends with no steps.</summary>
/// <param name="From">The lower end.</param>
/// <param name="To">The upper end.</param>
/// <param name="IsWhole">Whether both are whole and written without a decimal point.</param>
internal sealed record BareRange(double From, double To, bool IsWhole);

using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>What a caller adds to an experiment file.</summary>
/// <param name="Methods">The caller's own methods.</param>
/// <param name="Overrides">Values for parameters that the design leaves alone.</param>
internal sealed record LoadOptions(IReadOnlyList<IMethod> Methods, IReadOnlyList<KeyValuePair<string, Node>> Overrides)
{
    public static readonly LoadOptions None = new([], []);
}

using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Makes the network of each case.</summary>
internal interface IModelSource
{
    /// <summary>The parameters that a design may set.</summary>
    IEnumerable<string> Parameters { get; }

    /// <summary>The value that a parameter has where a case leaves it out, if that is one plain value.</summary>
    Setting? Default(string parameter) => null;

    /// <summary>The network; null after a fault.</summary>
    Network? Build(Case point, Faults faults);

    /// <summary>The numeric parameters of the case's model, those that the design leaves alone included.</summary>
    Tree Numbers(Case point);
}

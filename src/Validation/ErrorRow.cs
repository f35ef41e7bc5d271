using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>One method's value for one measure of one case, beside the reference: a row of errors.csv.</summary>
/// <param name="Experiment">The experiment's name.</param>
/// <param name="Case">The case's number or name.</param>
/// <param name="Parameters">The values that the design gives its parameters.</param>
/// <param name="Measure">What is compared.</param>
/// <param name="Method">The method.</param>
/// <param name="Value">Its value; NaN if it failed.</param>
/// <param name="Reference">The method that gave the reference value.</param>
/// <param name="ReferenceValue">That value; NaN if it failed.</param>
public sealed record ErrorRow(
    string Experiment,
    string Case,
    IReadOnlyDictionary<string, string> Parameters,
    Measure Measure,
    string Method,
    double Value,
    string Reference,
    double ReferenceValue
)
{
    /// <summary>Half of the value's confidence interval, where it comes from simulation.</summary>
    public double? ValueHalfWidth { get; init; }

    /// <summary>The same for the reference value.</summary>
    public double? ReferenceHalfWidth { get; init; }

    /// <summary>Why the row failed, or a reason to doubt it.</summary>
    public string Note { get; init; } = "";

    /// <summary>(value - reference) / reference; NaN if the row failed, or only the reference is 0.</summary>
    public double RelativeError
    {
        get
        {
            if (Value == ReferenceValue)
                return 0;
            return ReferenceValue == 0 ? double.NaN : Deviation / ReferenceValue;
        }
    }

    /// <summary>Whether the method or the reference gave no value.</summary>
    public bool Failed => double.IsNaN(Value) || double.IsNaN(ReferenceValue);

    /// <summary>
    /// Whether the value and the reference come from one method, as when <c>auto</c> chose the method that gave the
    /// reference. Such a row measures nothing.
    /// </summary>
    public bool IsOwnReference => Method == Reference || ChoseReference;

    /// <summary>How long the method took over the whole case; empty if the row was read from a file.</summary>
    internal ClockReading SolveTime { get; init; }

    internal double Deviation => Value - ReferenceValue;

    /// <summary>How far noise may have moved the deviation. The simulation has none against itself.</summary>
    internal double Noise => Method == Reference ? 0 : (ValueHalfWidth ?? 0) + (ReferenceHalfWidth ?? 0);

    /// <summary>Names the row in a message.</summary>
    internal string Place => $"{Validation.Case.Describe(Case, Parameters)}, {Measure}";

    /// <summary>
    /// Stored rows of every release tell the choice in their note. A simulation that a method chose is a run of its
    /// own, and so is no copy of a simulated reference.
    /// </summary>
    private bool ChoseReference =>
        Note.Length > 0 && Reference != Simulation.Simulator.Name && Note.Split("; ")[0] == ChoiceNote(Reference);

    internal static string ChoiceNote(string chosen) => $"chose {chosen}";
}

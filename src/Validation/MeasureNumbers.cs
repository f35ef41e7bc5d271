using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The parts of a measure that arithmetic can name, unless a parameter of that name hides them.</summary>
internal static class MeasureNumbers
{
    public const string State = "state";
    public const string Period = ErrorTable.PeriodColumn;

    /// <summary>NaN if the measure has no such part.</summary>
    public static double NumberOf(this Measure measure, string name) =>
        name switch
        {
            State => measure.State ?? double.NaN,
            Period => measure.Period ?? double.NaN,
            _ => double.NaN,
        };

    /// <summary>A parameter of the row's case, or else a part of its measure.</summary>
    public static double NumberOf(this ErrorRow row, string name) =>
        row.Parameters.ContainsKey(name) ? CaseFilter.NumberOf(row.Parameters, name) : row.Measure.NumberOf(name);
}

using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Lays one method's errors out on a grid of two parameters.</summary>
internal static class HeatMapMaker
{
    private const int MaxCellsAcross = 60;

    /// <summary>The map; null if there is nothing to draw, or too much to read.</summary>
    public static HeatMap? Make(FigureData data)
    {
        var spec = data.Spec;
        string? method = data.MappedMethod;
        ErrorRow[] rows = [.. data.Rows.Where(row => row.Method == method && row.HasTellingError)];
        var xs = Levels(rows, spec.X);
        var ys = Levels(rows, spec.Y);
        if (rows.Length == 0 || Math.Max(xs.Count, ys.Count) > MaxCellsAcross)
            return null;

        // The worst row of a cell is written last.
        Dictionary<(int X, int Y), ErrorRow> cells = [];
        foreach (var row in rows.OrderBy(row => Math.Abs(row.RelativeError)))
            cells[(xs.IndexOf(Value(row, spec.X)), ys.IndexOf(Value(row, spec.Y)))] = row;
        var ordered = cells.OrderBy(cell => cell.Key).Select(cell => Cell(cell.Key.X, cell.Key.Y, cell.Value));
        return new HeatMap(Labelled(data.XAxis, xs), Labelled(data.YAxis(spec.Y), ys), [.. ordered])
        {
            HasKey = true,
            Method = method,
        };
    }

    private static HeatMapCell Cell(int x, int y, ErrorRow row) =>
        new(x, y, row.RelativeError, row.RelativeNoise) { Note = RowNotes.OfMethod(row) };

    private static string Value(ErrorRow row, string parameter) => row.Parameters.GetValueOrDefault(parameter, "");

    private static List<string> Levels(ErrorRow[] rows, string parameter)
    {
        var ordered = rows.OrderBy(row => CaseFilter.NumberOf(row.Parameters, parameter));
        return [.. ordered.Select(row => Value(row, parameter)).Distinct()];
    }

    private static ChartAxis Labelled(ChartAxis axis, List<string> levels) =>
        axis with
        {
            IsLog = false,
            Categories = ShortLabels(levels),
        };

    /// <summary>Numbers get the fewest digits that keep them apart.</summary>
    private static string[] ShortLabels(List<string> levels)
    {
        for (int digits = 3; digits <= 7; digits++)
        {
            string[] labels = [.. levels.Select(level => Rounded(level, digits))];
            if (labels.Distinct().Count() == labels.Length)
                return labels;
        }

        return [.. levels];
    }

    private static string Rounded(string level, int digits) =>
        Expression.IsNumber(level, out double number) ? Digits.Significant(number, digits) : level;
}

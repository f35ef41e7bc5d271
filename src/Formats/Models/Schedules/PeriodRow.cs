namespace Sojourn.Formats;

/// <summary>One period with its arithmetic worked out, as a row of a table of periods.</summary>
/// <param name="Labels">The cells that only tell a reader which period it is.</param>
/// <param name="Length">Its length.</param>
/// <param name="Values">Its value of each parameter that any period sets.</param>
internal sealed record PeriodRow(
    IReadOnlyList<(string Column, string Text)> Labels,
    double Length,
    OrderedDictionary<string, double> Values
);

/// <summary>A value of a parameter for each period, in place of any that the periods give it.</summary>
internal sealed record PeriodSetting(string Parameter, IReadOnlyList<double> Values);

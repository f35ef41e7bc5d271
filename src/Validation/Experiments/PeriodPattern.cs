using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The <c>period</c> of a measure.</summary>
/// <param name="Node">Where it was written.</param>
/// <param name="Numbers">The periods, counted from 1; null for <c>each</c>.</param>
internal sealed record PeriodPattern(Node Node, IReadOnlyList<int>? Numbers)
{
    /// <summary>The periods that it stands for in one network; none after a fault.</summary>
    public int?[] In(Network network, Faults faults)
    {
        int count = network.Schedule?.Periods.Count ?? 0;
        if (count == 0)
            faults.Add(Node, "needs a model with a schedule");
        else if (Numbers?.Any(number => number < 1 || number > count) == true)
            faults.Add(Node, $"must be from 1 to the schedule's {count} periods");
        else
            return [.. (Numbers ?? Enumerable.Range(1, count)).Cast<int?>()];
        return [];
    }
}

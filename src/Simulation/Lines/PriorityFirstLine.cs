namespace Sojourn.Simulation;

/// <summary>
/// A line for each priority. The largest priority that has anybody waiting is served, in its own order.
/// </summary>
internal sealed class PriorityFirstLine(Func<int, int> priorityAtStep, Func<int, WaitingLine> newLine) : WaitingLine
{
    private readonly SortedList<int, WaitingLine> lines = [];

    public override void Add(Customer[] all, int customer, long rank)
    {
        Count++;
        LineAt(all[customer].Step).Add(all, customer, rank);
    }

    public override int Take(Customer[] all)
    {
        Count--;
        int level = lines.Count - 1;
        while (lines.GetValueAtIndex(level).Count == 0)
            level--;
        return lines.GetValueAtIndex(level).Take(all);
    }

    public override void Remove(Customer[] all, int customer)
    {
        Count--;
        LineAt(all[customer].Step).Remove(all, customer);
    }

    private WaitingLine LineAt(int step)
    {
        int priority = priorityAtStep(step);
        if (!lines.TryGetValue(priority, out var line))
            lines[priority] = line = newLine(priority);
        return line;
    }
}

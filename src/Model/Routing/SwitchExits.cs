namespace Sojourn.Model;

/// <summary>A switch's branches have one exit for all classes; this tells in which class a customer takes it.</summary>
internal static class SwitchExits
{
    /// <summary>
    /// The chance of each class among those who leave the network at a step; null unless it is a switch.
    /// </summary>
    public static Branch[]? ClassesAt(Network network, int step)
    {
        var graph = network.Graph;
        var at = graph.Steps[step];
        if (at.IsStation || network.Junctions[at.Junction] is not ClassSwitch classSwitch || !graph.CanExitFrom(step))
            return null;
        double[] chances = new double[network.Classes.Count];
        foreach (var move in classSwitch.Changes.Where(move => move.From == network.Classes[at.Class].Name))
            chances[network.IndexOfClass(move.To)] += move.Probability;
        chances[at.Class] += Math.Max(0, 1 - chances.Sum());
        foreach (var onward in graph.Branches[step].SkipLast(1))
            chances[graph.Steps[onward.To].Class] -= onward.Probability;
        var leaving = chances.Index().Where(member => member.Item > Math.Min(Require.SumTolerance, chances.Max() / 2));
        double sum = leaving.Sum(member => member.Item);
        return sum > 0 ? [.. leaving.Select(member => new Branch(member.Index, member.Item / sum))] : null;
    }
}

using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads the reneging and balking of the classes that come to a JSIM queue.</summary>
internal sealed class JsimImpatience(JsimNode node, JsimFile file, JmtStation station, double servers)
{
    /// <summary>Balking is written out as a chance for each number present, up to this many.</summary>
    private const int MaxPresent = 100_000;

    public void Read(JsimCapacity capacity)
    {
        var byClass = node.Input.OfKind("Impatience");
        foreach (var customers in node.Visitors)
        {
            if (byClass?.For(customers) is not { IsOff: false } impatience)
                continue;
            if (capacity.KeepsAnyOutside)
                throw node.Lacks(
                    $"{impatience.Kind} at a queue that makes customers wait outside when it is full",
                    impatience.Part
                );
            if (impatience.Kind == "Reneging")
                ReadReneging(impatience, customers);
            else if (impatience.Kind == "Balking")
                ReadBalking(impatience, customers);
            else
                throw node.Lacks($"impatience of the kind {Faults.Quote(impatience.Kind)}", impatience.Part);
            if (customers.AvoidsSinks)
                file.Note(
                    $"a customer of the closed class {customers.Name} that reneges or balks at {node.Name} "
                        + "is taken to go on as if it had been served"
                );
        }
    }

    private void ReadReneging(JsimParameter reneging, JmtClass customers)
    {
        if (station.Discipline is Discipline.PriorityPreemptive or Discipline.LcfsPreemptive or Discipline.Srpt)
            throw node.Lacks(
                "Reneging under a preemptive discipline",
                reneging.Part,
                "here an interrupted customer stays"
            );
        customers.Patience[node.Name] = JsimTimes.ReadDistribution(reneging.Inner, reneging, node);
    }

    /// <summary>JMT looks up the number waiting, and nobody balks at an empty line.</summary>
    private void ReadBalking(JsimParameter balking, JmtClass customers)
    {
        if (double.IsInfinity(servers) || station.Discipline is Discipline.Ps or Discipline.Dps or Discipline.Gps)
        {
            file.Note($"nobody waits in a line at {node.Name}, so class {customers.Name} never balks there");
            return;
        }

        bool byPriority = balking.Inner.Any(inner => inner.IsNamed("priorityActivated") && inner.IsTrue);
        if (byPriority && node.Visitors.Exists(other => other.Priority < customers.Priority))
            throw node.Lacks("Balking that counts only those of the same or a higher priority", balking.Part);
        (double From, double Chance)[] ranges =
        [
            .. balking.Need("LoadDependentStrategy").Entries.Select(ReadRange).OrderBy(range => range.From),
        ];
        double last = servers + ranges.Select(range => range.From).Append(1).Max();
        if (last is not (>= 1 and <= MaxPresent))
            throw node.Lacks($"Balking that changes with more than {MaxPresent} present", balking.Part);
        double ChanceWith(double waiting) =>
            waiting < 1 ? 0 : ranges.LastOrDefault(range => range.From <= waiting).Chance;
        customers.Balking[node.Name] =
        [
            .. Enumerable.Range(0, (int)last + 1).Select(present => ChanceWith(present - servers)),
        ];
    }

    private (double From, double Chance) ReadRange(JsimParameter range) =>
        Expression.IsNumber(range.Label, out double chance) && chance is >= 0 and <= 1
            ? (range.Need("Integer").Number, chance)
            : throw node.Refuse(
                $"Balking needs a probability from 0 to 1, not {Faults.Quote(range.Label)}",
                range.Part
            );
}

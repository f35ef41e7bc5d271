using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads the order in which a JSIM station serves. Where nobody ever waits, any order will do.</summary>
internal sealed class JsimDiscipline(JsimNode node, double maxPresent, double servers)
{
    private bool NeverQueues => maxPresent <= servers;

    public Discipline Read()
    {
        var put = node.Input.OfKind("QueuePutStrategy");
        var get = node.Input.Take(parameter =>
            parameter.ClassPath.Contains("QueueGetStrateg", StringComparison.Ordinal)
        );
        return node.Service.Kind switch
        {
            "Delay" => Discipline.Fcfs,
            "PSServer" => ReadSharing(),
            _ => ReadOrder(put, get),
        };
    }

    /// <summary>The put strategy decides; the get strategy takes the head of the line.</summary>
    private Discipline ReadOrder(JsimParameter? put, JsimParameter? get)
    {
        if (put is null)
            throw node.Refuse("the Queue section needs its QueuePutStrategy", node.Input.Part);
        if (get is { Kind: not "FCFSstrategy" })
            throw node.Lacks($"the queue strategy {Faults.Quote(get.Kind)}", get.Part);
        var strategies = node.Visitors.Select(put.Need);
        JsimParameter[] unlike = [.. strategies.DistinctBy(strategy => (object?)OrderOf(strategy) ?? strategy.Kind)];
        if (unlike.Length == 1 && OrderOf(unlike[0]) is { } order)
            return order;
        if (NeverQueues)
            return Discipline.Fcfs;
        if (unlike is [var only])
            throw node.Lacks($"the discipline {Faults.Quote(only.Kind)}", only.Part);
        string kinds = string.Join(", ", unlike.Select(strategy => strategy.Kind));
        throw node.Lacks($"a different discipline for each class ({kinds})", put.Part);
    }

    private Discipline? OrderOf(JsimParameter strategy) =>
        KindInForce(strategy) switch
        {
            "TailStrategy" or "FCFSPRStrategy" => Discipline.Fcfs,
            "HeadStrategy" => Discipline.Lcfs,
            "RandStrategy" => Discipline.Random,
            "TailStrategyPriority" => Discipline.Priority,
            "FCFSPRStrategyPriority" => Discipline.PriorityPreemptive,

            // These order the classes by their mean times.
            "SEPTStrategy" or "LEPTStrategy" when node.Visitors.Count == 1 => Discipline.Fcfs,
            _ => null,
        };

    private Discipline ReadSharing()
    {
        var weights = node.Service.Named("serviceWeights")?.Of(node.Visitors) ?? [];
        bool equalWeights = weights.DistinctBy(weight => weight.Number).Count() <= 1;
        var strategies = node.Service.OfKind("PSStrategy")?.Of(node.Visitors) ?? [];
        var uneven = strategies.FirstOrDefault(strategy => !SharesEvenly(strategy, equalWeights));
        if (uneven is not null && !NeverQueues)
            throw node.Lacks($"uneven processor sharing ({uneven.Kind})", uneven.Part);
        if (node.Service.Named("maxRunning") is { Number: > 0 } running && running.Number < maxPresent)
            throw node.Lacks("limited processor sharing (maxRunning)", running.Part);
        return Discipline.Ps;
    }

    private bool SharesEvenly(JsimParameter strategy, bool equalWeights) =>
        KindInForce(strategy) switch
        {
            "EPSStrategy" => true,
            "DPSStrategy" => equalWeights,
            "GPSStrategy" => node.Visitors.Count == 1,
            _ => false,
        };

    /// <summary>Among classes that rank alike, a strategy with priorities is the one without.</summary>
    private string KindInForce(JsimParameter strategy)
    {
        bool prioritiesDiffer = node.Visitors.DistinctBy(customers => customers.Priority).Count() > 1;
        return prioritiesDiffer ? strategy.Kind : strategy.Kind.Replace("Priority", "", StringComparison.Ordinal);
    }
}

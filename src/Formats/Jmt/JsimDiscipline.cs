using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads the order in which a JSIM station serves. Where nobody ever waits, any order will do.</summary>
internal sealed class JsimDiscipline(JsimNode node, double servers)
{
    private const string ByPriority = "Priority";

    private bool NeverQueues => node.MaxPresent <= servers;

    private bool HasOneClass => node.Visitors.Count == 1;

    private bool PrioritiesDiffer => node.Visitors.DistinctBy(customers => customers.Priority).Count() > 1;

    public void ReadInto(JmtStation station)
    {
        var put = node.Input.OfKind("QueuePutStrategy");
        var get = node.Input.Take(parameter =>
            parameter.ClassPath.Contains("QueueGetStrateg", StringComparison.Ordinal)
        );
        if (node.Service.Kind == "PSServer")
            ReadSharing(station);
        else if (!node.IsDelay)
            (station.Discipline, station.PriorityFirst) = ReadOrder(
                node.Service.OfKind("QueuePutStrategy") ?? put,
                get
            );
    }

    /// <summary>The put strategy decides; the get strategy takes the head of the line.</summary>
    private (Discipline, bool PriorityFirst) ReadOrder(JsimParameter? put, JsimParameter? get)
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
            return (Discipline.Fcfs, false);
        if (unlike is [var only])
            throw node.Lacks($"the discipline {Faults.Quote(only.Kind)}", only.Part);
        string kinds = string.Join(", ", unlike.Select(strategy => strategy.Kind));
        throw node.Lacks($"a different discipline for each class ({kinds})", put.Part);
    }

    /// <summary>Among classes that rank alike, a strategy with priorities is the one without.</summary>
    private (Discipline, bool PriorityFirst)? OrderOf(JsimParameter strategy)
    {
        string kind = WithoutPriority(strategy);
        if (PlainOrder(kind) is not { } order)
            return null;
        if (kind == strategy.Kind || !PrioritiesDiffer)
            return (order, false);
        return order switch
        {
            Discipline.Fcfs => (kind == "FCFSPRStrategy" ? Discipline.PriorityPreemptive : Discipline.Priority, false),
            Discipline.LcfsPreemptive or Discipline.Srpt => null,
            _ => (order, true),
        };
    }

    private static string WithoutPriority(JsimParameter strategy) =>
        strategy.Kind.Replace(ByPriority, "", StringComparison.Ordinal);

    private Discipline? PlainOrder(string kind) =>
        kind switch
        {
            "TailStrategy" or "FCFSPRStrategy" => Discipline.Fcfs,
            "HeadStrategy" => Discipline.Lcfs,
            "RandStrategy" => Discipline.Random,
            "LCFSPRStrategy" => Discipline.LcfsPreemptive,
            "SJFStrategy" => Discipline.Sjf,
            "LJFStrategy" => Discipline.Ljf,
            "SRPTStrategy" => Discipline.Srpt,
            "SEPTStrategy" => HasOneClass ? Discipline.Fcfs : Discipline.Sept,
            "LEPTStrategy" => HasOneClass ? Discipline.Fcfs : Discipline.Lept,
            _ => null,
        };

    private void ReadSharing(JmtStation station)
    {
        var weights = node.Service.Named("serviceWeights");
        double WeightOf(JmtClass customers) => weights?.For(customers)?.Number ?? 1;
        bool equalWeights = node.Visitors.DistinctBy(WeightOf).Count() == 1;
        JsimParameter[] strategies = [.. node.Service.OfKind("PSStrategy")?.Of(node.Visitors) ?? []];
        bool ranks = node.Service.Named("PSPriorityUsed") is { IsTrue: true };
        if (node.Service.Named("maxRunning") is { Number: > 0 } running && running.Number < node.MaxPresent)
            throw node.Lacks("limited processor sharing (maxRunning)", running.Part);
        station.Discipline = Discipline.Ps;
        if (NeverQueues)
            return;
        if (PrioritiesDiffer && (ranks || strategies.Any(strategy => WithoutPriority(strategy) != strategy.Kind)))
            throw node.Lacks("processor sharing by priority", node.Service.Part);
        Discipline[] rules = [.. strategies.Select(strategy => SharingOf(strategy, equalWeights)).Distinct()];
        if (rules.Length > 1)
            throw node.Lacks("a different kind of processor sharing for each class", strategies[0].Part);
        station.Discipline = rules.FirstOrDefault(Discipline.Ps);
        if (station.Discipline != Discipline.Ps)
            station.Weights = Tree.Of(node.Visitors, customers => customers.Name, customers => WeightOf(customers));
    }

    private Discipline SharingOf(JsimParameter strategy, bool equalWeights) =>
        WithoutPriority(strategy) switch
        {
            "EPSStrategy" => Discipline.Ps,
            "DPSStrategy" => equalWeights ? Discipline.Ps : Discipline.Dps,
            "GPSStrategy" => HasOneClass ? Discipline.Ps : Discipline.Gps,
            _ => throw node.Lacks($"the kind of processor sharing {Faults.Quote(strategy.Kind)}", strategy.Part),
        };
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The figures that follow from a bound on each class's cycle.</summary>
internal static class CycleResults
{
    /// <summary>The throughputs and utilizations.</summary>
    public static List<Result> Rates(Network network, MeanCycle[] cycles)
    {
        (ClassFlow Flow, double Cycles)[] classes =
        [
            .. cycles.SelectMany(cycle => cycle.Flow.Members.Select(flow => (flow, cycle.Throughput))),
        ];
        List<Result> results = [.. WithTotal(new Measure(Metric.Throughput), classes, ShareOfCycles)];
        foreach (var (index, station) in network.Stations.Index())
        {
            var visitors = classes.Where(some => some.Flow.GoesTo(index)).ToArray();
            int servers = station.IsDelay ? 1 : station.Servers;
            double maxUtilization = station.IsDelay ? double.PositiveInfinity : 1;
            double Throughput(ClassFlow flow) => flow.Visits[index];
            double Utilization(ClassFlow flow) => flow.DemandAt(index) / servers;

            var throughput = new Measure(Metric.Throughput, station.Name);
            var utilization = new Measure(Metric.Utilization, station.Name);
            results.AddRange(WithTotal(throughput, visitors, Throughput));
            results.AddRange(WithTotal(utilization, visitors, Utilization, maxUtilization));
        }

        return results;
    }

    /// <summary>The waits and response times.</summary>
    public static IEnumerable<Result> Times(MeanCycle[] cycles)
    {
        double responseTime = cycles.Sum(cycle => cycle.Population) / cycles.Sum(cycle => cycle.Throughput);
        yield return new Result(new Measure(Metric.ResponseTime), responseTime);

        // The wait of several classes together would weigh them by throughputs that are not known.
        if (cycles is [var only])
            yield return new Result(new Measure(Metric.WaitingTime), only.Wait);

        // A bound on a whole cycle says nothing of those that end in one class of several.
        foreach (var cycle in cycles.Where(cycle => cycle.Flow.Members.Length == 1))
        {
            string name = cycle.Flow.Members[0].Class.Name;
            yield return new Result(new Measure(Metric.ResponseTime, null, name), cycle.Time);
            yield return new Result(new Measure(Metric.WaitingTime, null, name), cycle.Wait);
        }
    }

    /// <summary>The part of its chain's cycles that end in a class.</summary>
    private static double ShareOfCycles(ClassFlow flow) =>
        flow.Chain.Classes.Length == 1 ? 1 : flow.Steps.Where(flow.Chain.IsReference).Sum(flow.Chain.VisitsTo);

    private static IEnumerable<Result> WithTotal(
        Measure total,
        (ClassFlow Flow, double Cycles)[] classes,
        Func<ClassFlow, double> perCycle,
        double maxTotal = double.PositiveInfinity
    )
    {
        yield return new Result(total, Math.Min(maxTotal, classes.Sum(some => some.Cycles * perCycle(some.Flow))));
        foreach (var (flow, cycles) in classes)
            yield return new Result(total with { Class = flow.Class.Name }, cycles * perCycle(flow));
    }
}

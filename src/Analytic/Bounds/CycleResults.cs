using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The figures that follow from a bound on each class's cycle.</summary>
internal static class CycleResults
{
    /// <summary>The throughputs and utilizations.</summary>
    public static List<Result> Rates(Network network, MeanCycle[] cycles)
    {
        List<Result> results = [.. WithTotal(new Measure(Metric.Throughput), cycles, cycle => cycle.Throughput)];
        foreach (var (index, station) in network.Stations.Index())
        {
            MeanCycle[] visitors = [.. cycles.Where(cycle => cycle.Flow.GoesTo(index))];
            int servers = station.IsDelay ? 1 : station.Servers;
            double maxUtilization = station.IsDelay ? double.PositiveInfinity : 1;
            double Throughput(MeanCycle cycle) => cycle.Throughput * cycle.Flow.Visits[index];
            double Utilization(MeanCycle cycle) => cycle.Throughput * cycle.Flow.DemandAt(index) / servers;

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
        foreach (var cycle in cycles)
        {
            yield return new Result(new Measure(Metric.ResponseTime, null, cycle.Flow.Class.Name), cycle.Time);
            yield return new Result(new Measure(Metric.WaitingTime, null, cycle.Flow.Class.Name), cycle.Wait);
        }
    }

    private static IEnumerable<Result> WithTotal(
        Measure total,
        MeanCycle[] cycles,
        Func<MeanCycle, double> value,
        double maxTotal = double.PositiveInfinity
    )
    {
        yield return new Result(total, Math.Min(maxTotal, cycles.Sum(value)));
        foreach (var cycle in cycles)
            yield return new Result(total with { Class = cycle.Flow.Class.Name }, value(cycle));
    }
}

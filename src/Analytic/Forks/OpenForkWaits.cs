using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The waits in an open network with forks, from two moments of each flow.</summary>
internal sealed class OpenForkWaits
{
    private const int MaxSweeps = 1000;

    private readonly ForkTraffic traffic;
    private readonly RoutingGraph graph;
    private readonly StationMix[] mixes;
    private readonly LoneQueues lone;

    /// <summary>By step: the scv of the times between arrivals, or between groups.</summary>
    private double[] arrivalScv;

    public OpenForkWaits(ForkTraffic traffic, SolveOptions options)
    {
        this.traffic = traffic;
        graph = traffic.Graph;
        lone = new LoneQueues(traffic, options);
        mixes = [.. traffic.Network.Stations.Select((_, station) => new StationMix(traffic, station, Rate))];
        if (mixes.FirstOrDefault(mix => mix.Load >= 1 - 1e-12) is { } full)
            throw new NoAnswerException($"station {full.Station.Name} has load 1, where there is no finite answer");
        arrivalScv = [.. graph.Steps.Select(_ => 1.0)];
        for (int sweep = 0; Sweep() > 1e-9; sweep++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            if (sweep > MaxSweeps + graph.Steps.Length)
                throw new NoAnswerException("the variability of the flows did not settle");
        }
    }

    public double Rate(int step) => traffic.ChainOf(step).ArrivalRate * graph.VisitsTo(step);

    /// <summary>The wait at a station's step.</summary>
    public WaitLaw At(int step, TimeGrid grid)
    {
        int station = graph.StationOf(step);
        var mix = mixes[station];
        if (mix.Load == 0)
            return WaitLaw.None;
        double scv = mix.Average(other => arrivalScv[other]);
        double wait = traffic.WaitAt(step, lone.WaitAt(step) ?? mix.MeanWait(scv), mix.Mean);
        if (wait == 0)
            return WaitLaw.None;
        double chance = mix.ChanceOfWaiting(scv);

        // Bursts tie siblings in full only in heavy traffic. In light traffic a wait is for one service of its own.
        double Tying(int other) => Math.Min(arrivalScv[other], double.Lerp(1, arrivalScv[other], mix.Load * mix.Load));
        return new WaitLaw(wait, chance, mix.WaitScv(grid, chance), mix.SharedPart(step, Tying));
    }

    /// <summary>Splits and merges the flows once more, and returns the largest change of an scv.</summary>
    private double Sweep()
    {
        double[] weight = new double[arrivalScv.Length];
        double[] sum = new double[arrivalScv.Length];
        void Send(int to, double rate, double share, double scv)
        {
            weight[to] += rate * share;
            sum[to] += rate * share * double.Lerp(1, scv, share);
        }

        foreach (var entry in graph.Entries.Where(entry => entry.Rate > 0))
            Send(entry.Step, entry.Rate, 1, entry.Interarrival.Scv);
        var joins = traffic
            .Steps.Where(step => graph.Steps[step].Kind == StepKind.Join)
            .ToLookup(step => graph.Steps[step].MadeAt);
        foreach (int step in traffic.Steps)
        {
            double leaving = graph.Steps[step].Kind switch
            {
                StepKind.Station => DepartureScv(step),
                StepKind.Fork => joins[step].Average(join => arrivalScv[join]),
                _ => arrivalScv[step],
            };
            foreach (var (to, probability) in graph.Branches[step].Where(way => way.To != RoutingGraph.Exit))
                Send(to, Rate(step), probability, leaving);
            foreach (var (task, mean) in graph.Forks.GetValueOrDefault(step)?.MeanTasks ?? [])
                Send(task, Rate(step), mean / traffic.GroupSize(task), arrivalScv[step]);
        }

        double[] before = arrivalScv;
        arrivalScv = [.. sum.Zip(weight, (total, rate) => rate > 0 ? total / rate : 1)];
        return before.Zip(arrivalScv, (was, now) => Math.Abs(now - was)).Max();
    }

    /// <summary>
    /// A step's flow takes on the change that its station makes, in proportion to its share of the traffic.
    /// </summary>
    private double DepartureScv(int step)
    {
        var mix = mixes[graph.StationOf(step)];
        double ofTasks = traffic.GroupSize(step) * arrivalScv[step];
        if (mix.Load == 0)
            return ofTasks;
        double share = Rate(step) / traffic.GroupSize(step) / mix.Rate;
        double ofService = 1 + ((mix.Scv * traffic.GroupSize(step) - 1) / Math.Sqrt(mix.Station.Servers));
        return double.Lerp(ofTasks, ofService, share * mix.Load * mix.Load);
    }
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// A station that gets one task of every arrival of one stream, and nothing else, is a GI/G/c queue by itself. Where
/// two moments do not settle its mean wait, <see cref="Auto"/> finds it.
/// </summary>
internal sealed class LoneQueues(ForkTraffic traffic, SolveOptions options)
{
    private const int MaxSolved = 16;

    private readonly Dictionary<(int Fork, int Servers, Type Shape, double Mean, double Variance), double?> solved = [];

    public double? WaitAt(int station)
    {
        if (
            traffic.StepsAt(station).ToArray() is not [int step]
            || traffic.IsShared(station)
            || StreamTo(step) is not { } entry
        )
            return null;
        int servers = traffic.Network.Stations[station].Servers;
        var service = traffic.Service(step);
        if (entry.Interarrival.IsExponential && (servers == 1 || service.IsExponential))
            return null;

        var key = (entry.Step, servers, service.GetType(), service.Mean, service.Variance);
        if (!solved.ContainsKey(key) && solved.Count < MaxSolved)
            solved[key] = Solve(entry.Interarrival, new Station("queue", service) { Servers = servers });
        return solved.GetValueOrDefault(key);
    }

    private Entry? StreamTo(int step)
    {
        var graph = traffic.Graph;
        int fork = graph.Steps[step].MadeAt;
        if (fork == Step.None || traffic.GroupSize(step) != 1 || !graph.Forks[fork].MeanTasks.Contains((step, 1)))
            return null;
        bool HasRateOf(Entry entry, int at) =>
            Math.Abs((traffic.ChainOf(at).ArrivalRate * graph.VisitsTo(at) / entry.Rate) - 1) < 1e-9;
        return graph
            .Entries.Where(entry => entry.Step == fork && HasRateOf(entry, fork) && HasRateOf(entry, step))
            .Cast<Entry?>()
            .FirstOrDefault();
    }

    private double? Solve(Distribution interarrival, Station queue)
    {
        try
        {
            var alone = new Network([queue], [CustomerClass.Open("tasks", interarrival, queue.Name)]);
            return Auto.SolveIfAffordable(alone, options).Find(new Measure(Metric.WaitingTime))?.Value;
        }
        catch (Exception refusal) when (refusal is NotApplicableException or NoAnswerException)
        {
            return null;
        }
    }
}

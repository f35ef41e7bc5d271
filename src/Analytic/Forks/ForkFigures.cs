using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The mean times of one parent at a fork.</summary>
/// <param name="Inside">From the fork until its join fires.</param>
/// <param name="AtJoin">The waits of its tasks for their siblings, added up.</param>
internal readonly record struct ForkTime(double Inside, double AtJoin);

/// <summary>The rows of forks and joins.</summary>
internal static class ForkFigures
{
    /// <summary>
    /// Adds them, given the time at each step that is a fork, and the parents who come there per unit time.
    /// </summary>
    public static void Add(Network network, MeanValues means, Dictionary<int, ForkTime> times, Func<int, double> rate)
    {
        var graph = network.Graph;
        foreach (var (step, time) in times)
            means.ParentsInside[step] = rate(step) * time.Inside;

        Occupancy Parents(int step) => new(rate(step), means.ParentsInside[step], Waiting: 0);
        foreach (var atFork in times.Keys.Order().GroupBy(step => graph.Steps[step].Junction))
        {
            string name = network.Junctions[atFork.Key].Name;
            Give(means, name, null, Occupancy.Sum(atFork.Select(Parents)));
            foreach (var ofClass in atFork.GroupBy(step => graph.Steps[step].Class))
                Give(means, name, network.Classes[ofClass.Key].Name, Occupancy.Sum(ofClass.Select(Parents)));
        }

        Occupancy Tasks(int step) =>
            new Occupancy(graph.Forks[step].MeanTasks.Sum(tasks => tasks.Mean), 0, times[step].AtJoin) * rate(step);
        foreach (var atJoin in times.Keys.Order().GroupBy(step => graph.Forks[step].Join))
        {
            string name = network.Junctions[atJoin.Key].Name;
            var tasks = Occupancy.Sum(atJoin.Select(Tasks));
            Give(means, name, null, tasks);
            if (network.Classes is [var only])
                Give(means, name, only.Name, tasks);
        }
    }

    private static void Give(MeanValues means, string junction, string? className, Occupancy here)
    {
        means.Add(new Result(new Measure(Metric.Throughput, junction, className), here.Throughput));
        means.Add(new Result(new Measure(Metric.Population, junction, className), here.Present));
        means.Add(new Result(new Measure(Metric.ResponseTime, junction, className), here.MeanResponse));
    }
}

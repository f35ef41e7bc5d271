using SimSharp;
using Resource = SimSharp.Resource;

namespace Sojourn.Benchmarks;

/// <summary>
/// The peer: SimSharp as its samples use it, with a process for each customer and a resource for each station. It takes
/// one class with exponential times, and keeps only the mean response time.
/// </summary>
internal sealed class ProcessSimulation
{
    private readonly SimSharp.Simulation world = new(randomSeed: 1);
    private readonly ClassFlow path;
    private readonly Resource[] servers;
    private readonly Resource?[] places;
    private readonly double[] means;
    private readonly Event done;
    private long completionsLeft;
    private long responses;
    private readonly RoutingGraph graph;
    private double totalResponse;

    private ProcessSimulation(Network network, long completions)
    {
        (path, completionsLeft, done) = (network.Flows[0], completions, new Event(world));
        graph = network.Graph;
        var stations = path.Stops.Select(station => network.Stations[station]).ToArray();
        servers = [.. stations.Select(station => new Resource(world, station.Servers))];
        places =
        [
            .. stations.Select(station => station.Capacity is int capacity ? new Resource(world, capacity) : null),
        ];
        means = [.. path.Stops.Select(path.MeanServiceAt)];
    }

    public static double MeanResponse(Network network, long completions)
    {
        var run = new ProcessSimulation(network, completions);
        for (int customer = 0; customer < network.Classes[0].Population; customer++)
            run.world.Process(run.Customer());
        if (network.IsOpen)
            run.world.Process(run.Source());
        run.world.Run(run.done);
        return run.totalResponse / run.responses;
    }

    private IEnumerable<Event> Source()
    {
        while (true)
        {
            yield return world.TimeoutD(world.RandExponential(path.Entries[0].Interarrival.Mean));
            world.Process(Customer());
        }
    }

    private IEnumerable<Event> Customer()
    {
        double start = world.NowD;
        Request? place = null;
        for (int step = 0, next; step != RoutingGraph.Exit; step = next)
        {
            Request? nextPlace;
            using (var server = servers[step].Request())
            {
                yield return server;
                yield return world.TimeoutD(world.RandExponential(means[step]));
                if (--completionsLeft == 0)
                    done.Succeed();
                next = Route(step);
                if ((nextPlace = next == RoutingGraph.Exit ? null : places[next]?.Request()) is not null)
                    yield return nextPlace;
            }

            place?.Dispose();
            place = nextPlace;
            if (next <= 0)
                (responses, totalResponse, start) = (responses + 1, totalResponse + world.NowD - start, world.NowD);
        }
    }

    private int Route(int step)
    {
        var branches = graph.Branches[step];
        double draw = branches.Length > 1 ? world.RandUniform(0, 1) : 0;
        foreach (var branch in branches)
        {
            if ((draw -= branch.Probability) < 0)
                return branch.To;
        }

        return branches[^1].To;
    }
}

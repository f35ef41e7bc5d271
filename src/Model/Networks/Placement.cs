namespace Sojourn.Model;

/// <summary>Where the customers of closed classes stand at time 0.</summary>
internal static class Placement
{
    /// <summary>
    /// Customers by class and step. Each class starts at the stations of its cycle in proportion to the time that it
    /// would spend there, which shortens the warm-up; those who find no room are moved to stations that have some.
    /// </summary>
    public static int[][] Initial(Network network)
    {
        int[] room = [.. network.Stations.Select(station => station.Capacity ?? int.MaxValue)];
        int[][] placed = [.. network.Paths.Select(path => new int[path.StationOf.Length])];
        foreach (var (index, path) in network.Paths.Index().Where(entry => entry.Item.Class.Population > 0))
        {
            int left = path.Class.Population!.Value;
            double[] share = LikelyCounts(network, path);
            for (int step = 0; step < share.Length; step++)
            {
                int count = Math.Min(Math.Min((int)share[step], left), room[path.StationOf[step]]);
                placed[index][step] += count;
                room[path.StationOf[step]] -= count;
                left -= count;
            }

            for (; left > 0; left--)
            {
                if (!PlaceOne(network, index, placed, room, []))
                    throw NoAnswerException.Deadlock(
                        $"stations {Stability.Names(network, path.StationOf)} have no room for all of the closed classes together"
                    );
            }
        }

        return placed;
    }

    /// <summary>The fluid limit: each step holds its flow times its service time, and the bottleneck holds the rest.</summary>
    private static double[] LikelyCounts(Network network, ClassPath path)
    {
        int population = path.Class.Population!.Value;
        double[] work =
        [
            .. path.StationOf.Select((station, step) => path.StepVisits[step] * path.MeanServiceAt(station)),
        ];
        double[] load =
        [
            .. path.StationOf.Select(station => path.DemandAt(station) / network.Stations[station].Servers),
        ];
        double highest = load.Max();
        double flow = Math.Min(population / work.Sum(), 1 / highest);
        bool IsBottleneck(int step) => load[step] >= highest * (1 - 1e-9);
        double queued = (population - (flow * work.Sum())) / Enumerable.Range(0, load.Length).Count(IsBottleneck);

        // The small excess keeps rounding, which differs with the unit of time, from moving a customer.
        return [.. work.Select((time, step) => (flow * time) + (IsBottleneck(step) ? queued : 0) + 1e-6)];
    }

    /// <summary>Places one customer, moving one of another class aside if that is the only way.</summary>
    private static bool PlaceOne(Network network, int classIndex, int[][] placed, int[] room, HashSet<int> tried)
    {
        int[] stations = network.Paths[classIndex].StationOf;
        var open = Enumerable.Range(0, stations.Length).Where(step => room[stations[step]] > 0).ToArray();
        if (open.Length > 0)
        {
            int emptiest = open.MinBy(step => placed[classIndex][step]);
            placed[classIndex][emptiest]++;
            room[stations[emptiest]]--;
            return true;
        }

        foreach (int step in Enumerable.Range(0, stations.Length).Where(step => tried.Add(stations[step])))
        {
            for (int other = 0; other < placed.Length; other++)
            {
                int there = Enumerable
                    .Range(0, placed[other].Length)
                    .FirstOrDefault(
                        s => placed[other][s] > 0 && network.Paths[other].StationOf[s] == stations[step],
                        -1
                    );
                if (there >= 0 && PlaceOne(network, other, placed, room, tried))
                {
                    placed[other][there]--;
                    placed[classIndex][step]++;
                    return true;
                }
            }
        }

        return false;
    }
}

using static Sojourn.Model.NetworkRules;

namespace Sojourn.Model;

/// <summary>The rules that a schedule, and the start that goes with one, must meet.</summary>
internal static class ScheduleRules
{
    public const int MaxPeriods = 100_000;

    /// <exception cref="InvalidModelException">A period is not valid; it lists every fault.</exception>
    public static void CheckPeriods(NetworkParts parts, Schedule schedule)
    {
        var faults = new ModelFaults();
        string[] at = ["schedule", "periods"];
        if (schedule.Periods.Count is 0 or > MaxPeriods)
            faults.Add(at, $"has {schedule.Periods.Count} entries; it needs from 1 to {MaxPeriods}");
        var staffable = parts.Stations.Where(station => !station.IsDelay && station.ServerSpeeds.Count == 0);
        HashSet<string> stations = [.. staffable.Select(station => station.Name)];
        HashSet<(string, string)> streams =
        [
            .. from customers in parts.Classes
            from stream in customers.Arrivals
            where stream.Value is Exponential
            select (customers.Name, stream.Key),
        ];
        foreach (var (index, period) in schedule.Periods.Index())
        {
            string which = $"period {index + 1}";
            if (period.Length is not (>= ShortestMean and <= LongestMean))
                faults.Add(at, $"{which} needs a positive length, not {period.Length}");
            foreach (var (station, count) in period.Servers)
            {
                if (!stations.Contains(station))
                    faults.Add(at, $"{which} sets the servers of {station}, which is no station with a number of them");
                else if (count is < 0 or > MaxCustomers)
                    faults.Add(at, $"{which} needs from 0 to {MaxCustomers} servers at {station}, not {count}");
            }

            foreach (var (name, place, rate) in period.Rates)
            {
                if (!streams.Contains((name, place)))
                    faults.Add(at, $"{which} sets the rate of {name} at {place}, which is no Poisson stream");
                else if (rate is not (>= 0 and <= LongestMean))
                    faults.Add(at, $"{which} needs a rate of 0 or more for {name} at {place}, not {rate}");
            }

            if (period.Rates.DistinctBy(rate => (rate.Class, rate.Place)).Count() < period.Rates.Count)
                faults.Add(at, $"{which} sets a rate twice");
        }

        faults.ThrowIfAny();
    }

    /// <summary>Checks the customers who are there at time 0.</summary>
    public static void CheckInitial(Network network, ModelFaults faults)
    {
        var names = new KnownNames(network, faults);
        long[] present = new long[network.Stations.Count];
        foreach (var flow in network.Flows.Where(flow => flow.Class.Initial.Count > 0))
        {
            string[] at = ["classes", flow.Class.Name, "initial"];
            if (network.Schedule is not { Repeat: false })
                faults.Add(at, $"needs a schedule with repeat: false, since a steady state forgets its start");
            foreach (
                var (name, count) in flow.Class.Initial.Where(start =>
                    names.CheckStation(start.Key, [.. at, start.Key])
                )
            )
            {
                int station = network.IndexOf(name);
                faults.CheckCount(count, 0, [.. at, name]);
                present[station] += count;
                if (count > 0 && Placement.FirstStepAt(network, flow, station) == Step.None)
                    faults.Add([.. at, name], $"is a station that the class never visits outside its forks");
                else if (present[station] > network.Stations[station].Capacity)
                    faults.Add([.. at, name], $"puts {present[station]} at a station that has room for fewer");
                else if (count > network.Stations[station].ClassCapacity.GetValueOrDefault(flow.Class.Name, count))
                    faults.Add([.. at, name], $"is more than the station's class_capacity");
            }
        }

        CheckInitialTotals(network, faults);
    }

    private static void CheckInitialTotals(Network network, ModelFaults faults)
    {
        long open = 0;
        foreach (var chain in network.Graph.Chains)
        {
            var given = chain
                .Classes.Select(member => network.Classes[member])
                .Where(member => member.Initial.Count > 0);
            if (given.FirstOrDefault() is not { } first)
                continue;
            string[] at = ["classes", first.Name, "initial"];
            long total = given.Sum(member => member.Initial.Values.Sum(count => (long)count));
            open += chain.IsClosed ? 0 : total;
            if (chain.IsClosed && total != chain.Population)
                faults.Add(at, $"places {total} customers, and the population is {chain.Population}");
            else if (open > network.PopulationLimit)
                faults.Add(at, $"places more customers than the population_limit allows");
        }
    }
}

namespace Sojourn.Model;

/// <summary>
/// Gives a scheduled network the most servers and the mean rates of its periods as its own values, so that its flows
/// and features describe the whole schedule. Every period then names all that any period names.
/// </summary>
internal static class ScheduleEnvelope
{
    /// <exception cref="InvalidModelException">The schedule does not fit the parts.</exception>
    public static NetworkParts Apply(NetworkParts parts)
    {
        if (parts.Schedule is not { } given)
            return parts;
        ScheduleRules.CheckPeriods(parts, given);
        var schedule = given with { Periods = Completed(parts, given.Periods) };
        return parts with
        {
            Schedule = schedule,
            Stations = [.. parts.Stations.Select(station => WithMostServers(station, schedule))],
            Classes = WithMeanRates(parts.Classes, schedule),
        };
    }

    private static Period[] Completed(NetworkParts parts, IReadOnlyList<Period> periods)
    {
        var staffed = periods.SelectMany(period => period.Servers.Keys).ToHashSet();
        Station[] stations = [.. parts.Stations.Where(station => staffed.Contains(station.Name))];
        var varied = periods.SelectMany(period => period.Rates.Select(rate => (rate.Class, rate.Place))).ToHashSet();
        StreamRate[] streams =
        [
            .. from customers in parts.Classes
            from stream in customers.Arrivals
            where varied.Contains((customers.Name, stream.Key))
            select new StreamRate(customers.Name, stream.Key, ((Exponential)stream.Value).Rate),
        ];

        Period Complete(Period period)
        {
            var rates = period.Rates.ToDictionary(rate => (rate.Class, rate.Place));
            return period with
            {
                Servers = stations.ToDictionary(
                    station => station.Name,
                    station => period.Servers.GetValueOrDefault(station.Name, station.Servers)
                ),
                Rates = [.. streams.Select(stream => rates.GetValueOrDefault((stream.Class, stream.Place), stream))],
            };
        }

        return [.. periods.Select(Complete)];
    }

    private static Station WithMostServers(Station station, Schedule schedule) =>
        schedule.Periods[0].Servers.ContainsKey(station.Name)
            ? station with
            {
                Servers = Math.Max(1, schedule.Periods.Max(period => period.Servers[station.Name])),
            }
            : station;

    private static CustomerClass[] WithMeanRates(IReadOnlyList<CustomerClass> classes, Schedule schedule)
    {
        double length = schedule.Length;
        double MeanRate(int stream) =>
            schedule.Periods.Sum(period => period.Length * period.Rates[stream].Rate) / length;
        var means = schedule
            .Periods[0]
            .Rates.Index()
            .ToDictionary(stream => (stream.Item.Class, stream.Item.Place), stream => MeanRate(stream.Index));
        Distribution TimeOf(CustomerClass customers, KeyValuePair<string, Distribution> stream) =>
            means.TryGetValue((customers.Name, stream.Key), out double mean)
                ? Exponential.WithRate(mean)
                : stream.Value;
        return
        [
            .. classes.Select(customers =>
                customers with
                {
                    Arrivals = customers.Arrivals.ToDictionary(
                        stream => stream.Key,
                        stream => TimeOf(customers, stream)
                    ),
                }
            ),
        ];
    }
}

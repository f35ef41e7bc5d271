namespace Sojourn.Model;

/// <summary>A network's schedule by the numbers of its stations and entries. Periods are counted from 0 here.</summary>
internal sealed class Timetable
{
    private readonly Network network;
    private readonly int[]?[] servers;
    private readonly double[]?[] rates;

    public Timetable(Network network, Schedule schedule)
    {
        this.network = network;
        var periods = schedule.Periods;
        Repeats = schedule.Repeat;
        Lengths = [.. periods.Select(period => period.Length)];
        Length = schedule.Length;
        int[]? ServersOf(Station station) =>
            periods[0].Servers.ContainsKey(station.Name)
                ? [.. periods.Select(period => period.Servers[station.Name])]
                : null;
        servers = [.. network.Stations.Select(ServersOf)];

        var streams = periods[0]
            .Rates.Index()
            .ToDictionary(stream => (stream.Item.Class, stream.Item.Place), stream => stream.Index);
        double[]? RatesOf(Step entered) =>
            streams.TryGetValue((network.Classes[entered.Class].Name, network.PlaceOf(entered)), out int stream)
                ? [.. periods.Select(period => period.Rates[stream].Rate)]
                : null;
        rates = [.. network.Graph.Entries.Select(entry => RatesOf(network.Graph.Steps[entry.Step]))];
    }

    public bool Repeats { get; }

    public double[] Lengths { get; }

    /// <summary>The time of all periods together.</summary>
    public double Length { get; }

    public int Servers(int station, int period) => servers[station]?[period] ?? network.Stations[station].Servers;

    /// <summary>Whether a station has fewer than its most servers in some period.</summary>
    public bool HasShifts(int station) =>
        servers[station]?.Any(count => count != network.Stations[station].Servers) == true;

    /// <summary>
    /// The rate of an entry's arrivals, each of which may be a batch, by period; null if no period sets it.
    /// </summary>
    public double[]? RatesOf(int entry) => rates[entry];

    public double MeanServers(int station) =>
        Lengths.Select((length, period) => length * Servers(station, period)).Sum() / Length;

    /// <summary>The shifts that end at a station in unit time, in a schedule that repeats.</summary>
    public double ShiftEndRate(int station)
    {
        int Ending(int period) =>
            Math.Max(0, Servers(station, period) - Servers(station, (period + 1) % Lengths.Length));
        return Enumerable.Range(0, Lengths.Length).Sum(period => (long)Ending(period)) / Length;
    }
}

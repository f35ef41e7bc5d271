using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The steady state of a <see cref="BirthDeathQueue"/>. Every figure is a sum of positive terms.</summary>
/// <param name="Queue">The station.</param>
/// <param name="Chances">The chance of 0, 1, 2, ... present.</param>
/// <param name="GivingUp">The total rate of giving up in each of those states.</param>
internal sealed record BirthDeathStates(BirthDeathQueue Queue, double[] Chances, double[] GivingUp)
{
    public double Serving { get; } = Expect(Chances, present => Math.Min(present, Queue.Servers));

    public double Waiting { get; } = Expect(Chances, present => Math.Max(0, present - Queue.Servers));

    public double JoiningShare { get; } = Expect(Chances, Queue.JoiningChance);

    public double BalkingShare { get; } = Expect(Chances, Queue.BalkingChance);

    public double AbandoningShare { get; } = Expect(Chances, present => GivingUp[present]) / Queue.ArrivalRate;

    public double LostShare => Queue.Capacity == Chances.Length - 1 ? Chances[^1] : 0;

    public double ServedShare => Serving * Queue.ServiceRate / Queue.ArrivalRate;

    /// <summary>The share of those who join that find no free server.</summary>
    public double WaitingChance =>
        Expect(Chances, present => present < Queue.Servers ? 0 : Queue.JoiningChance(present)) / JoiningShare;

    /// <summary>
    /// The figures of a network that is this one station, and whose classes differ only in their rates.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="waitOfServed">The mean wait of those who are served, which is the network's waiting time.</param>
    public IEnumerable<Result> Results(Network network, double waitOfServed)
    {
        int index = LoneStation.IndexIn(network);
        string station = network.Stations[index].Name;
        var groups = network.Flows.Select(flow => ((string?)flow.Class.Name, flow.ArrivalRate));
        foreach (string? place in (string?[])[null, station])
        {
            foreach (var (name, rate) in groups.Prepend((null, Queue.ArrivalRate)))
            {
                foreach (var (metric, value) in Amounts(rate / Queue.ArrivalRate, atStation: place is not null))
                    yield return new Result(new Measure(metric, place, name), value);
                var times = place is null ? TimesOfServed(waitOfServed) : TimesOfAllWhoJoin();
                foreach (var (metric, value) in times.Concat(SharesUnserved(network)))
                    yield return new Result(new Measure(metric, place, name), rate > 0 ? value : double.NaN);
            }
        }

        yield return new Result(new Measure(Metric.Availability, station), 1);
        int last = Queue.Capacity is null ? Array.FindLastIndex(Chances, chance => chance > 1e-14) : Chances.Length - 1;
        for (int present = 0; present <= last; present++)
            yield return new Result(new Measure(Metric.Probability, station, null, present), Chances[present]);
    }

    private static double Expect(double[] chances, Func<int, double> ofState) =>
        chances.Select((chance, present) => chance * ofState(present)).Sum();

    private IEnumerable<(Metric, double)> Amounts(double share, bool atStation)
    {
        yield return (Metric.Throughput, share * Serving * Queue.ServiceRate);
        if (atStation)
        {
            yield return (Metric.Utilization, share * Serving / Queue.Servers);
            yield return (Metric.Blocked, 0);
        }

        yield return (Metric.Population, share * (Serving + Waiting));
    }

    private (Metric, double)[] TimesOfServed(double wait) =>
        [(Metric.WaitingTime, wait), (Metric.ResponseTime, wait + (1 / Queue.ServiceRate))];

    private (Metric, double)[] TimesOfAllWhoJoin()
    {
        double joining = Queue.ArrivalRate * JoiningShare;
        return [(Metric.WaitingTime, Waiting / joining), (Metric.ResponseTime, (Serving + Waiting) / joining)];
    }

    private IEnumerable<(Metric, double)> SharesUnserved(Network network)
    {
        yield return (Metric.LossProbability, LostShare);
        if (network.Features.Contains(Feature.Patience))
            yield return (Metric.AbandonmentProbability, AbandoningShare);
        if (Queue.Balking.Count > 0)
            yield return (Metric.BalkingProbability, BalkingShare);
    }
}

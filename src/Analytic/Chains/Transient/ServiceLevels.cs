using MathNet.Numerics.Integration;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The arrivals of a period who start service within a time. Those who meet no change of servers in that time are
/// followed all together. The fate of the others depends on when they came, which is integrated by Gauss's rule.
/// </summary>
internal sealed class ServiceLevels(ScheduledStation station, ShiftWalk walk)
{
    private const double Tolerance = 1e-8;
    private const int FewestPoints = 4;
    private const int MostPoints = 512;

    /// <summary>The most periods that the time may span.</summary>
    private const int MostPeriodsAhead = 1_000_000;

    public double StartedWithin(double target, int period, ShiftStates states)
    {
        var (rate, length) = (station.Rates[period], station.Lengths[period]);
        if (rate == 0)
            return 0;
        double[] changes = [.. ChangesBefore(length + target, period).Select(change => change - target)];
        double[] edges = [0, .. changes.Where(time => time > 0 && time < length), length];
        double started = 0;
        foreach (var (from, to) in edges.Zip(edges.Skip(1)))
        {
            var spent = ShiftWeights.None(states.Servers);
            var end = walk.Advance(ShiftWeights.Of(states), rate, to - from, spent).Present;
            started +=
                changes.Length == 0 || changes[0] >= to
                    ? (to - from) * Share(spent.Present.Scaled(1 / (to - from)), [(target, states.Servers)], target)
                    : Integrate(target, period, states, from, to);
            states = end;
        }

        return rate * started;
    }

    /// <summary>The times from a period's start at which the number of servers changes.</summary>
    private IEnumerable<double> ChangesBefore(double horizon, int period)
    {
        var (time, servers) = (station.Lengths[period], station.Servers[period]);
        foreach (var (index, next) in station.After(period).Index())
        {
            if (time >= horizon || !station.HasShifts)
                yield break;
            if (index > MostPeriodsAhead)
                throw new NoAnswerException("the time of a service level spans too many periods");
            if (next.Servers != servers)
                yield return time;
            (time, servers) = (time + next.Length, next.Servers);
        }
    }

    private double Integrate(double target, int period, ShiftStates start, double from, double to)
    {
        double previous = double.NaN;
        for (int points = FewestPoints; points <= MostPoints; points *= 2)
        {
            var rule = new GaussLegendreRule(from, to, points);
            var (states, now, sum) = (start, from, 0.0);
            foreach (var (time, weight) in rule.Abscissas.Zip(rule.Weights).OrderBy(point => point.First))
            {
                (states, now) = (walk.Advance(states, station.Rates[period], time - now), time);
                var ahead = station.After(period).Prepend((station.Lengths[period] - time, states.Servers));
                sum += weight * Share(states, ahead, target);
            }

            if (Math.Abs(sum - previous) <= Tolerance * station.Lengths[period])
                return sum;
            previous = sum;
        }

        throw new NoAnswerException("the integral for a service level did not settle");
    }

    /// <summary>The chance of starting in time, for one who arrives to some states and has some shifts ahead.</summary>
    private double Share(ShiftStates found, IEnumerable<(double Length, int Servers)> ahead, double target)
    {
        var marked = ShiftWeights.None(found.Servers);
        found.ForEach(
            (present, started, chance) => marked.Waiting.Add(present, started, chance * station.JoiningChance(present))
        );
        double share = marked.Waiting.Total;
        marked.Waiting[0].MoveBelow(found.Servers, target: null);
        foreach (var (length, servers) in ahead)
        {
            if (target <= 0 || marked.Waiting.IsEmpty)
                break;
            var spent = ShiftWeights.None(servers);
            marked = walk.Advance(walk.Restaffed(marked, servers), rate: 0, Math.Min(length, target), spent);
            share -= station.GivingUpRate * spent.Waiting.Total;
            target -= length;
        }

        return Math.Max(0, share - marked.Waiting.Total);
    }
}

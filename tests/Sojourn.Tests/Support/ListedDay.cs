using MathNet.Numerics.LinearAlgebra;

namespace Sojourn.Tests;

/// <summary>
/// A small station under a schedule that ends, solved apart from the product: Runge-Kutta steps on the states (started,
/// waiting), forwards for the station and backwards for the fate of an arrival.
/// </summary>
internal sealed class ListedDay(
    (double Length, double Rate, int Servers)[] periods,
    int capacity,
    double givingUp,
    double balking,
    bool interrupts
)
{
    private const double Tick = 0.005;

    private int Size => (capacity + 1) * (capacity + 1);

    private (double Rate, int Servers)[] Ticks { get; } =
    [.. periods.SelectMany(at => Enumerable.Repeat((at.Rate, at.Servers), (int)Math.Round(at.Length / Tick)))];

    /// <summary>The mean population, the share that give up, and the share that start in time, in one period.</summary>
    public (double Population, double Abandoned, double InTime) Of(int period, int initial, double target)
    {
        int from = (int)Math.Round(periods.Take(period).Sum(at => at.Length) / Tick);
        int count = (int)Math.Round(periods[period].Length / Tick);
        var forward = Ticks.Distinct().ToDictionary(at => at, at => Step(at.Rate, at.Servers, isMarked: false));
        var marked = Ticks
            .Select(at => at.Servers)
            .Distinct()
            .ToDictionary(at => at, at => Step(0, at, isMarked: true));
        int lastServers = Ticks.Last(at => at.Servers > 0).Servers;
        Matrix<double> MarkedAt(int tick) => marked[tick < Ticks.Length ? Ticks[tick].Servers : lastServers];
        var started = Vector<double>.Build.Dense(Size + 1, state => state == Size ? 1 : 0);
        var chances = Vector<double>.Build.Dense(Size + 1, state => state == Index(0, initial) ? 1 : 0);
        for (int tick = 0; tick < from; tick++)
            chances *= forward[Ticks[tick]];
        var served = new Vector<double>[Ticks.Length + 2001];
        served[^1] = started;
        for (int tick = served.Length - 2; tick >= from; tick--)
            served[tick] = MarkedAt(tick) * served[tick + 1];

        // The midpoint rule, over pairs of ticks.
        var (population, abandoned, inTime) = (0.0, 0.0, 0.0);
        for (int tick = from + 1; tick < from + count; tick += 2)
        {
            chances *= forward[Ticks[tick]];
            var early = started;
            for (int later = tick + (int)Math.Round(target / Tick) - 1; later >= tick; later--)
                early = MarkedAt(later) * early;
            for (int state = 0; state < Size; state++)
            {
                int present = (state / (capacity + 1)) + (state % (capacity + 1));
                population += chances[state] * present;
                abandoned += chances[state] * Joining(present) * (1 - served[tick][state]);
                inTime += chances[state] * Joining(present) * early[state];
            }

            chances *= forward[Ticks[tick]];
        }

        return (2 * population / count, 2 * abandoned / count, 2 * inTime / count);
    }

    private double Joining(int present) =>
        present >= capacity ? 0
        : present >= 2 ? 1 - balking
        : 1;

    private int Index(int started, int waiting) => (started * (capacity + 1)) + waiting;

    /// <summary>
    /// One tick, which begins by filling the servers. A marked customer who starts goes to a last state.
    /// </summary>
    private Matrix<double> Step(double rate, int servers, bool isMarked)
    {
        int Settled(int started, int waiting)
        {
            int starting = Math.Clamp(servers - started, 0, waiting);
            return isMarked && started + waiting < servers ? Size : Index(started + starting, waiting - starting);
        }

        var settle = Matrix<double>.Build.Dense(Size + 1, Size + 1);
        var rates = settle.Clone();
        settle[Size, Size] = 1;
        for (int started = 0; started <= capacity; started++)
        {
            for (int waiting = 0; started + waiting <= capacity; waiting++)
            {
                int state = Index(started, waiting);
                void Move(double speed, int newStarted, int newWaiting)
                {
                    if (speed == 0)
                        return;
                    rates[state, Settled(newStarted, newWaiting)] += speed;
                    rates[state, state] -= speed;
                }

                settle[state, Settled(started, waiting)] = 1;
                Move(rate * Joining(started + waiting), started, waiting + 1);
                Move(interrupts ? Math.Min(started, servers) : started, started - 1, waiting);
                Move(waiting * givingUp, started, waiting - 1);
                rates[state, state] -= isMarked ? givingUp : 0;
            }
        }

        var a = rates * Tick;
        var one = Matrix<double>.Build.DenseIdentity(Size + 1);
        return settle * (one + (a * (one + (a / 2 * (one + (a / 3 * (one + (a / 4))))))));
    }
}

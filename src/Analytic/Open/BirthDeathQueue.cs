using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A station with Poisson arrivals whose number present is a birth-death chain.</summary>
/// <param name="ArrivalRate">Arrivals per unit time, those who do not join included.</param>
/// <param name="Servers">The number of servers.</param>
/// <param name="ServiceRate">The rate of each.</param>
internal sealed record BirthDeathQueue(double ArrivalRate, int Servers, double ServiceRate)
{
    private const int MaxStates = 4_000_000;

    /// <summary>The logarithm of a share of those who wait that no percentile can reach.</summary>
    private const double LogNegligible = -70;
    private const double LogUnderflow = -750;

    public int? Capacity { get; init; }

    /// <summary>The chance of refusing to join with 0, 1, 2, ... present. The last value holds on.</summary>
    public IReadOnlyList<double> Balking { get; init; } = [];

    /// <summary>
    /// The rate of giving up at each position in line, from 1. With k waiting, the first k add up, so positions may be
    /// counted from either end.
    /// </summary>
    public Func<int, double> GivingUpAt { get; init; } = _ => 0;

    public double BalkingChance(int present) =>
        present == Capacity || Balking.Count == 0 ? 0 : Balking[Math.Min(present, Balking.Count - 1)];

    public double JoiningChance(int present) => present == Capacity ? 0 : 1 - BalkingChance(present);

    /// <summary>Recurs in logarithms, so nothing overflows however many servers there are.</summary>
    /// <exception cref="NoAnswerException">The queue reaches too far.</exception>
    public BirthDeathStates Solve(CancellationToken cancellation)
    {
        List<double> logWeights = [0];
        List<double> givingUp = [0];
        double peak = 0;
        double peakOfQueue = double.NegativeInfinity;
        for (int present = 1; JoiningChance(present - 1) > 0; present++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (present > MaxStates)
                throw new NoAnswerException($"the queue reaches beyond {MaxStates} customers");
            givingUp.Add(present > Servers ? givingUp[^1] + GivingUpAt(present - Servers) : 0);
            double deaths = (Math.Min(present, Servers) * ServiceRate) + givingUp[^1];
            double logRatio = Math.Log(ArrivalRate * JoiningChance(present - 1) / deaths);
            logWeights.Add(logWeights[^1] + logRatio);
            peak = Math.Max(peak, logWeights[^1]);
            if (present > Servers)
                peakOfQueue = Math.Max(peakOfQueue, logWeights[^1]);

            // A loss is the chance of the last state, so a limited queue is followed for as long as a number holds it.
            double floor = Math.Max(
                peak + LogUnderflow,
                Capacity is null ? peakOfQueue + LogNegligible : double.MinValue
            );
            if (present > Balking.Count && logRatio < 0 && logWeights[^1] < floor)
                break;
        }

        return new BirthDeathStates(this, Tails.FromLogarithms([.. logWeights]), [.. givingUp]);
    }
}

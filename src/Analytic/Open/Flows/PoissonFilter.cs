using System.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>What an M/G/1 queue does to a flow at one frequency.</summary>
/// <param name="Response">H: the transform of the time until one more arrival makes one more departure.</param>
/// <param name="Excess">The excess spectrum of its departures.</param>
internal readonly record struct PoissonFilter(Complex Response, double Excess)
{
    private const int MaxSteps = 400;

    /// <exception cref="NoAnswerException">The busy period is not found.</exception>
    public static PoissonFilter[] Of(TimeTransform service, double load, FrequencyGrid grid)
    {
        var filters = new PoissonFilter[grid.Count];
        double rate = load / service.Mean;
        Complex busy = 0;
        foreach (var (i, frequency) in grid.Frequencies.Index())
        {
            var s = FrequencyGrid.Damped(frequency, service.Mean);
            busy = BusyPeriodComplement(service, rate, s, busy);
            var root = s + (rate * busy);

            // The transforms of the number that a departure leaves, and of the rate of the departures after it.
            var arrivals = service.Complement(rate * busy);
            var leftBehind = (1 - load) * busy * (1 - arrivals) / (busy - arrivals);
            var departures = ((1 / service.Complement(s)) - 1) * (1 - (s * leftBehind / root));
            filters[i] = new((1 - load) * root * (1 - busy) / s, 2 * (departures - (rate / s)).Real);
        }

        return filters;
    }

    /// <summary>Solves Kendall's equation u = 1 - g(s + rate u), by secant steps where they help.</summary>
    private static Complex BusyPeriodComplement(TimeTransform service, double rate, Complex s, Complex guess)
    {
        Complex Miss(Complex u) => service.Complement(s + (rate * u)) - u;
        var (point, miss) = (guess, Miss(guess));
        Complex slope = (rate * service.Mean) - 1;
        for (int step = 0; step < MaxSteps; step++)
        {
            if (miss.Magnitude <= 1e-13 * point.Magnitude)
                return point - (miss / slope);
            var next = point - (miss / slope);
            var nextMiss = (s + (rate * next)).Real >= 0 ? Miss(next) : Complex.Infinity;
            if (!(nextMiss.Magnitude < miss.Magnitude))
                (next, nextMiss) = (point + miss, Miss(point + miss));
            slope = nextMiss == miss ? -1 : (nextMiss - miss) / (next - point);
            (point, miss) = (next, nextMiss);
        }

        throw new NoAnswerException("the transform of a busy period does not converge");
    }
}

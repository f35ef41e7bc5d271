using System.Numerics;
using MathNet.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The wait of the served in Whitt's approximation. One who joins at place k passes k exponential stages, and in the
/// j-th it and those ahead give up at the rates of places j to k.
/// </summary>
internal sealed class HazardLine
{
    private const double NegligibleShare = 1e-12;
    private const double MostStages = 1e9;
    private const double MostStagesInverted = 200_000;

    /// <summary>The inversion's aliasing error is exp(-Damping).</summary>
    private const double Damping = 22;
    private const int AveragedSums = 11;

    private readonly double allServers;
    private readonly double[] givingUp;
    private readonly CancellationToken cancellation;

    /// <summary>The share of the served who join at each place in line, where it counts.</summary>
    private readonly (int Place, double Share)[] places;

    public HazardLine(BirthDeathStates states, CancellationToken cancellation)
    {
        var queue = states.Queue;
        this.cancellation = cancellation;
        allServers = queue.Servers * queue.ServiceRate;
        givingUp = [.. states.GivingUp.Skip(queue.Servers)];
        double ServedFrom(int place) =>
            states.Chances[queue.Servers + place - 1]
            * queue.JoiningChance(queue.Servers + place - 1)
            * allServers
            / StageRate(place, 1)
            / states.ServedShare;
        (int Place, double Share)[] all =
        [
            .. Enumerable.Range(0, givingUp.Length).Skip(1).Select(place => (place, ServedFrom(place))),
        ];
        double waiting = all.Sum(at => at.Share);
        places = [.. all.Where(at => at.Share > NegligibleShare * waiting)];
        if (Stages > MostStages)
            throw new NoAnswerException("the line is too long");
        MeanWait = places.Sum(at =>
            at.Share * Enumerable.Range(1, at.Place).Sum(stage => 1 / StageRate(at.Place, stage))
        );
        Wait = new TimeLaw(WaitAt, MeanWait + (1 / allServers));
    }

    public double MeanWait { get; }

    public TimeLaw Wait { get; }

    private double Stages => places.Sum(at => (double)at.Place);

    private double StageRate(int place, int stage) => allServers + (givingUp[place] - givingUp[stage - 1]);

    /// <summary>The Laplace transform of the chance of waiting beyond a time.</summary>
    private Complex TransformOfTail(Complex s)
    {
        cancellation.ThrowIfCancellationRequested();
        Complex sum = 0;
        foreach (var (place, share) in places)
        {
            Complex inverse = 1;
            for (int stage = 1; stage <= place && Math.Abs(inverse.Real) < 1e30; stage++)
                inverse *= 1 + (s / StageRate(place, stage));
            sum += share * (1 - (1 / inverse));
        }

        return sum / s;
    }

    /// <summary>
    /// An alternating Fourier series, whose last partial sums are averaged by Euler's binomial weights.
    /// </summary>
    private Sides WaitAt(double time)
    {
        double waiting = places.Sum(at => at.Share);
        if (time * allServers < 1e-12 || places.Length == 0)
            return new(1 - waiting, waiting);
        if (Stages > MostStagesInverted)
            throw new NoAnswerException("the line is too long for its transform to be inverted");
        double Term(int index) => TransformOfTail(new Complex(Damping / 2, Math.PI * index) / time).Real;
        int plain = 15 + (int)(2 * Math.Sqrt(places[^1].Place));
        double partial = Term(0) / 2;
        double averaged = 0;
        for (int index = 1; index <= plain + AveragedSums; index++)
        {
            partial += index % 2 == 0 ? Term(index) : -Term(index);
            if (index >= plain)
                averaged +=
                    Math.ScaleB(SpecialFunctions.Binomial(AveragedSums, index - plain), -AveragedSums) * partial;
        }

        double beyond = Math.Clamp(Math.Exp(Damping / 2) * averaged / time, 0, waiting);
        return new(1 - beyond, beyond);
    }
}

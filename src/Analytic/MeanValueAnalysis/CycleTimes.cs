using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Sojourn.Analytic;

/// <summary>
/// The waits and cycle times that the Schweitzer-Bard equations give for known class throughputs, and their slopes.
/// </summary>
/// <remarks>
/// At each station, Suri, Sahu and Vernon's (19) is R = T + Y (F - T Q / N), where F = Σ T Q is the work found. With
/// Q = X V R put in, R = (T + Y F) / (1 + Y X V T / N) for each class, and so the sum F solves one linear equation.
/// The stations are taken in <see cref="Fours"/>.
/// </remarks>
internal sealed class CycleTimes
{
    private readonly Interference[] interference;
    private readonly double[] throughput;
    private readonly double[] perCustomer;
    private readonly int classes;

    /// <summary>The classes at the first four stations, then at the next four, and so on.</summary>
    private readonly ClassTerms[] terms;

    /// <summary>By station: the busy servers, and then Y in their place.</summary>
    private readonly Four[] factors;

    /// <summary>By station: the slope of Y in the busy servers.</summary>
    private readonly Four[] factorSlopes;

    /// <param name="closed">The network.</param>
    /// <param name="interference">Y, by station.</param>
    /// <param name="throughput">X, by class; read afresh by each <see cref="TryEvaluate"/>.</param>
    public CycleTimes(ClosedNetwork closed, Interference[] interference, double[] throughput)
    {
        (this.interference, this.throughput, classes) = (interference, throughput, closed.Classes);
        perCustomer = Array.ConvertAll(closed.Population, population => 1 / population);
        Cycle = new double[classes];
        Slopes = new double[classes * classes];
        factors = new Four[Fours.Holding(closed.Stations)];
        factorSlopes = new Four[factors.Length];
        terms = new ClassTerms[factors.Length * classes];
        for (int station = 0; station < closed.Stations; station++)
        {
            bool isShared = closed.IsShared(station);
            for (int c = 0; c < classes; c++)
                At(station / 4)[c].Set(station % 4, closed.Visits[station][c], closed.Service[station][c], isShared);
        }
    }

    /// <summary>By class.</summary>
    public double[] Cycle { get; }

    /// <summary>The slope of each cycle time (row) in each throughput (column), row after row.</summary>
    public double[] Slopes { get; }

    /// <summary>Per visit.</summary>
    public double Wait(int station, int c) => At(station / 4)[c].Wait[station % 4];

    /// <summary>False if the throughputs are past a pole, where a queue has no finite length.</summary>
    public bool TryEvaluate()
    {
        FindFactors();
        Array.Clear(Cycle);
        for (int four = 0; four < factors.Length; four++)
        {
            var at = At(four);
            var y = factors[four];
            var (work, slack) = EquationOfWorkFound(at, y);
            if (!Vector256.GreaterThanAll(slack, Four.Zero))
                return false;

            var found = work / slack;
            AddWaits(at, y, found);
            FindDelaySlopes(at, y, factorSlopes[four], found, slack);
        }

        return true;
    }

    /// <summary>
    /// The slopes of V R at the last point evaluated: it rises with Y F, and is relieved as the class's discount falls.
    /// </summary>
    public void FindSlopes()
    {
        Array.Clear(Slopes);
        for (int four = 0; four < factors.Length; four++)
        {
            var at = At(four);
            for (int c = 0; c < at.Length; c++)
            {
                ref var own = ref at[c];
                var exposure = own.Visits * own.Discount * own.WhenArriving;
                var relief = own.Visits * own.Demand * own.Response * own.Discount * perCustomer[c];
                var reliefPerBusyServer = relief * throughput[c] * factorSlopes[four];

                var row = Slopes.AsSpan(c * at.Length, at.Length);
                for (int i = 0; i < at.Length; i++)
                    row[i] += Fours.Total((exposure * at[i].DelaySlope) - (reliefPerBusyServer * at[i].Demand));
                row[c] -= Fours.Total(relief * factors[four]);
            }
        }
    }

    private Span<ClassTerms> At(int four) => terms.AsSpan(four * classes, classes);

    private void FindFactors()
    {
        for (int four = 0; four < factors.Length; four++)
        {
            var at = At(four);
            var busy = Four.Zero;
            for (int c = 0; c < at.Length; c++)
            {
                at[c].Busy = at[c].Demand * throughput[c];
                busy += at[c].Busy;
            }

            factors[four] = busy;
        }

        var y = Fours.Numbers(factors);
        var ySlope = Fours.Numbers(factorSlopes);
        for (int station = 0; station < interference.Length; station++)
        {
            double busy = y[station];
            y[station] = interference[station].At(busy);
            ySlope[station] = busy > 0 ? interference[station].Exponent * y[station] / busy : 0;
        }
    }

    /// <summary>Sets the discounts, and gives the two terms of F · slack = work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Four Work, Four Slack) EquationOfWorkFound(Span<ClassTerms> at, Four y)
    {
        var load = Four.Zero;
        var work = Four.Zero;
        for (int c = 0; c < at.Length; c++)
        {
            ref var own = ref at[c];
            own.Discount = Four.One / (Four.One + (y * own.Busy * perCustomer[c]));
            load += own.Busy * own.Discount;
            work += own.Busy * own.Discount * own.WhenFound;
        }

        return (work, Four.One - (y * load));
    }

    /// <summary>Equation (19), less the service time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddWaits(Span<ClassTerms> at, Four y, Four found)
    {
        for (int c = 0; c < at.Length; c++)
        {
            ref var own = ref at[c];
            var ownWork = own.Busy * own.Time * perCustomer[c];
            var othersWork = (found * own.WhenArriving) - ownWork;
            own.Wait = Vector256.Max(Four.Zero, y * othersWork * own.Discount);
            Cycle[c] += Fours.Total(own.Visits * own.Response);
        }
    }

    /// <summary>A class's throughput raises Y F by its own customers, and by raising Y through the load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindDelaySlopes(Span<ClassTerms> at, Four y, Four ySlope, Four found, Four slack)
    {
        var selfFound = Four.Zero;
        for (int c = 0; c < at.Length; c++)
        {
            ref var own = ref at[c];
            var workRate = own.Visits * throughput[c] * own.WhenFound;
            selfFound += workRate * own.Busy * own.Response * own.Discount * perCustomer[c];
        }

        var perBusyServer = (found - (y * selfFound)) * ySlope;
        var perSlack = Four.One / slack;
        foreach (ref var own in at)
        {
            var byCustomers = y * own.Response * own.Discount * own.WhenFound;
            var byLoad = perBusyServer * own.Time;
            own.DelaySlope = own.Visits * (byCustomers + byLoad) * perSlack;
        }
    }
}

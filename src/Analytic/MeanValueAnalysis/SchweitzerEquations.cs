using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The part of its service time by which each customer found at a station delays an arrival: Factor · ρ^Exponent.</summary>
internal readonly record struct Interference(double Factor, int Servers, double Exponent)
{
    public static Interference None => new(0, 1, 0);

    public double At(double busyServers) => Exponent == 0 ? Factor : Factor * Math.Pow(busyServers / Servers, Exponent);
}

/// <summary>
/// The Schweitzer-Bard equations, with an interference factor at each station. Plain iteration oscillates when that
/// factor is steep in the load. But given the class throughputs each station's equations are linear, so this solves them
/// in closed form and applies Newton's method to the throughputs alone.
/// </summary>
internal sealed class SchweitzerEquations(ClosedNetwork closed, Interference[] interference)
{
    private const double Tolerance = 1e-12;

    /// <summary>Near a pole rounding is magnified by about the population, which sets the best that can be had.</summary>
    private const double Acceptable = 1e-8;

    private const int MaxRelaxations = 100_000;
    private const int MaxRestarts = 12;

    private readonly int classes = closed.Classes;
    private readonly double[] cycle = new double[closed.Classes];
    private readonly double[] slopes = new double[closed.Classes * closed.Classes];
    private readonly double[] others = new double[closed.Classes];
    private readonly double[] pull = new double[closed.Classes];
    private readonly double[] step = new double[closed.Classes];
    private readonly double[] start = new double[closed.Classes];

    /// <summary>By class.</summary>
    public double[] Throughput { get; } = new double[closed.Classes];

    /// <summary>Per visit, by station and class.</summary>
    public double[][] Wait { get; } = [.. closed.Visits.Select(row => new double[row.Length])];

    /// <exception cref="NoAnswerException">Neither Newton's method nor relaxation converged.</exception>
    public void Solve(CancellationToken cancellation)
    {
        StartBelowSaturation();
        if (Newton())
            return;
        StartBelowSaturation();
        if (!Relax(cancellation))
            throw new NoAnswerException("the mean value equations did not converge");
    }

    /// <summary>
    /// Looks for a solution other than <paramref name="known"/>, starting with one class starved or with all but one. Finding
    /// none proves nothing.
    /// </summary>
    public bool TryFindAnother(double[] known, CancellationToken cancellation)
    {
        for (int attempt = 0; attempt < Math.Min(2 * classes, MaxRestarts); attempt++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int c = 0; c < classes; c++)
                Throughput[c] = known[c] * ((c == attempt / 2) == (attempt % 2 == 0) ? 0.02 : 0.9);
            if (Newton() && Norm(c => (Throughput[c] / known[c]) - 1) > 1e-4)
                return true;
        }

        return false;
    }

    private void StartBelowSaturation()
    {
        Array.Clear(Throughput);
        Evaluate();
        for (int c = 0; c < classes; c++)
            Throughput[c] = closed.Population[c] / cycle[c];
        double highest = 1;
        for (int station = 0; station < closed.Stations; station++)
            highest = Math.Max(highest, interference[station].Factor * Busy(station) / 0.9);
        for (int c = 0; c < classes; c++)
            Throughput[c] /= highest;
    }

    /// <summary>Newton's method on X = N / cycle, which is nearly linear in X even where the cycle has a pole.</summary>
    private bool Newton()
    {
        double miss = Evaluate();
        for (int iteration = 0; iteration < 40 && miss > Tolerance; iteration++)
        {
            if (!FindStep(inertia: 0))
                return false;
            double before = miss;
            for (double length = 1; !(miss < before); length /= 2)
            {
                if (length < 1e-4)
                    return TakeStep(0) < Acceptable;
                miss = TakeStep(length);
            }
        }

        return miss < Acceptable;
    }

    /// <summary>
    /// With several classes the miss can have a local minimum that is no solution, where Newton's method stalls. This lets
    /// each throughput drift towards N / cycle by implicit steps, which may climb out, and lengthens them while they are
    /// as predicted: pseudo-transient continuation.
    /// </summary>
    private bool Relax(CancellationToken cancellation)
    {
        double inertia = 10,
            miss = Evaluate();
        for (int iteration = 0; iteration < MaxRelaxations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (miss < 1e-6)
                return Newton();
            double drift = Norm(Shortfall);
            double after = FindStep(inertia) ? TakeStep(1) : double.PositiveInfinity;
            bool asPredicted =
                double.IsFinite(after)
                && Norm(c => (Shortfall(c) * Throughput[c] / start[c]) - (inertia * step[c])) < drift / 2;
            (miss, inertia) = asPredicted ? (after, inertia / 1.5) : (TakeStep(0), inertia * 3);
        }

        return false;
    }

    private double Norm(Func<int, double> ofClass) =>
        Math.Sqrt(Enumerable.Range(0, classes).Select(ofClass).Sum(x => x * x));

    /// <summary>How far N / cycle is above a class's throughput, as a part of that throughput.</summary>
    private double Shortfall(int c) => (closed.Population[c] / (cycle[c] * Throughput[c])) - 1;

    /// <summary>Newton's step from the last point evaluated, held back by <paramref name="inertia"/>.</summary>
    private bool FindStep(double inertia)
    {
        // Rows and columns are scaled by the throughputs, so the step is relative.
        Throughput.CopyTo(start, 0);
        for (int c = 0; c < classes; c++)
        {
            step[c] = Shortfall(c);
            for (int i = 0; i < classes; i++)
                slopes[(c * classes) + i] =
                    (slopes[(c * classes) + i] * Throughput[i] * (1 + step[c]) / cycle[c]) + (i == c ? 1 + inertia : 0);
        }

        return Dense.Solve(slopes, step);
    }

    private double TakeStep(double length)
    {
        for (int c = 0; c < classes; c++)
            Throughput[c] = start[c] * Math.Max(0.1, 1 + (length * step[c]));
        return Evaluate();
    }

    /// <summary>Finds the waits, the cycle times and their slopes. Returns how far Little's law is missed; infinite past a pole.</summary>
    private double Evaluate()
    {
        Array.Clear(cycle);
        Array.Clear(slopes);
        for (int station = 0; station < closed.Stations; station++)
        {
            if (!AddStation(station))
                return double.PositiveInfinity;
        }

        double squares = 0;
        for (int c = 0; c < classes; c++)
        {
            double ratio = Throughput[c] * cycle[c] / closed.Population[c];
            squares += (ratio - 1) * (ratio - 1) / ratio;
        }

        return Math.Sqrt(squares);
    }

    private double Busy(int station)
    {
        double busy = 0;
        for (int c = 0; c < classes; c++)
            busy += Throughput[c] * closed.Visits[station][c] * closed.Service[station][c];
        return busy;
    }

    /// <summary>
    /// Suri, Sahu and Vernon's (19), R = T + Y (Σ T Q - T Q / N), with Q = X V R put in. Under processor sharing an
    /// arrival is slowed by its own service time for each customer found, not by theirs.
    /// </summary>
    private bool AddStation(int station)
    {
        double[] visits = closed.Visits[station],
            time = closed.Service[station],
            wait = Wait[station];
        bool shared = closed.IsShared(station);
        double busy = Busy(station),
            y = interference[station].At(busy);
        double load = 0,
            work = 0;
        for (int c = 0; c < classes; c++)
        {
            double own = Throughput[c] * visits[c] * time[c];
            others[c] = 1 / (1 + (y * own / closed.Population[c]));
            load += own * others[c];
            work += own * others[c] * (shared ? 1 : time[c]);
        }

        double slack = 1 - (y * load),
            found = work / slack,
            selfFound = 0;
        if (!(slack > 0))
            return false;
        for (int c = 0; c < classes; c++)
        {
            double own = Throughput[c] * visits[c] * time[c];
            wait[c] = Math.Max(
                0,
                y * ((found * (shared ? time[c] : 1)) - (own * time[c] / closed.Population[c])) * others[c]
            );
            cycle[c] += visits[c] * (time[c] + wait[c]);
            selfFound +=
                Throughput[c]
                * visits[c]
                * (shared ? 1 : time[c])
                * own
                * (time[c] + wait[c])
                * others[c]
                / closed.Population[c];
        }

        if (y == 0)
            return true;
        double ySlope = busy > 0 ? interference[station].Exponent * y / busy : 0;
        for (int c = 0; c < classes; c++)
            pull[c] =
                visits[c]
                * (
                    (y * (time[c] + wait[c]) * others[c] * (shared ? 1 : time[c]))
                    + ((found - (y * selfFound)) * ySlope * time[c])
                )
                / slack;
        for (int c = 0; c < classes; c++)
        {
            double queued = visits[c] * others[c] * (shared ? time[c] : 1);
            double relief = visits[c] * visits[c] * time[c] * (time[c] + wait[c]) * others[c] / closed.Population[c];
            for (int i = 0; visits[c] > 0 && i < classes; i++)
                slopes[(c * classes) + i] +=
                    (queued * pull[i]) - (relief * Throughput[c] * ySlope * visits[i] * time[i]);
            slopes[(c * classes) + c] -= relief * y;
        }

        return true;
    }
}

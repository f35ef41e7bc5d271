using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The Schweitzer-Bard equations, with an interference factor at each station. Plain iteration oscillates when that
/// factor is steep in the load. But given the class throughputs, <see cref="CycleTimes"/> solves each station's
/// equations in closed form, so this applies Newton's method to the throughputs alone.
/// </summary>
internal sealed class SchweitzerEquations
{
    private const double Tolerance = 1e-12;

    /// <summary>Near a pole rounding is magnified by about the population, which sets the best to be had.</summary>
    private const double Acceptable = 1e-8;

    /// <summary>The miss at which relaxation hands over to Newton's method.</summary>
    private const double NearlySolved = 1e-6;

    /// <summary>Throughputs that differ by less are the same solution.</summary>
    private const double SameSolution = 1e-4;

    private const double ShortestStep = 1e-4;
    private const double StartingLoad = 0.9;
    private const int MaxNewtonSteps = 40;
    private const int MaxRelaxations = 100_000;
    private const int MaxRestarts = 12;

    private readonly ClosedNetwork closed;
    private readonly Interference[] interference;
    private readonly CycleTimes times;
    private readonly int classes;

    /// <summary>The throughputs from which the step is taken.</summary>
    private readonly double[] start;

    /// <summary>The change in each throughput, as a part of it.</summary>
    private readonly double[] step;

    public SchweitzerEquations(ClosedNetwork closed, Interference[] interference)
    {
        this.closed = closed;
        this.interference = interference;
        classes = closed.Classes;
        start = new double[classes];
        step = new double[classes];
        Throughput = new double[classes];
        times = new CycleTimes(closed, interference, Throughput);
    }

    /// <summary>By class.</summary>
    public double[] Throughput { get; }

    /// <summary>Per visit, by station and class.</summary>
    public double Wait(int station, int c) => times.Wait(station, c);

    /// <exception cref="NoAnswerException">Neither Newton's method nor relaxation converged.</exception>
    public void Solve(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        StartBelowSaturation();
        if (Newton(cancellation))
            return;

        StartBelowSaturation();
        if (!Relax(cancellation))
            throw new NoAnswerException("the mean value equations did not converge");
    }

    /// <summary>
    /// Looks for a solution other than <paramref name="known"/>, starting with one class starved or with all but one.
    /// Finding none proves nothing.
    /// </summary>
    public bool TryFindAnother(double[] known, CancellationToken cancellation)
    {
        for (int attempt = 0; attempt < Math.Min(2 * classes, MaxRestarts); attempt++)
        {
            int chosen = attempt / 2;
            bool starveChosen = attempt % 2 == 0;
            for (int c = 0; c < classes; c++)
            {
                bool starved = c == chosen ? starveChosen : !starveChosen;
                Throughput[c] = known[c] * (starved ? 0.02 : 0.9);
            }

            if (Newton(cancellation) && Norm(c => (Throughput[c] / known[c]) - 1) > SameSolution)
                return true;
        }

        return false;
    }

    /// <summary>Takes the throughputs of a network with no waiting, scaled down until every station copes.</summary>
    private void StartBelowSaturation()
    {
        Array.Clear(Throughput);
        times.TryEvaluate();
        for (int c = 0; c < classes; c++)
            Throughput[c] = closed.Population[c] / times.Cycle[c];

        double excess = 1;
        for (int station = 0; station < closed.Stations; station++)
        {
            double load = interference[station].Factor * closed.BusyServers(station, Throughput);
            excess = Math.Max(excess, load / StartingLoad);
        }

        for (int c = 0; c < classes; c++)
            Throughput[c] /= excess;
    }

    /// <summary>Newton's method on X = N / cycle, which is nearly linear in X even at the cycle's poles.</summary>
    private bool Newton(CancellationToken cancellation)
    {
        double miss = Evaluate();
        for (int iteration = 0; iteration < MaxNewtonSteps && miss > Tolerance; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!FindStep(inertia: 0))
                return false;

            double before = miss;
            for (double length = 1; !(miss < before); length /= 2)
            {
                if (length < ShortestStep)
                    return TakeStep(0) < Acceptable;
                miss = TakeStep(length);
            }
        }

        return miss < Acceptable;
    }

    /// <summary>
    /// With several classes the miss can have a local minimum that is no solution, where Newton's method stalls. This
    /// lets each throughput drift towards N / cycle by implicit steps, which may climb out, and lengthens them while
    /// they are as predicted: pseudo-transient continuation.
    /// </summary>
    private bool Relax(CancellationToken cancellation)
    {
        double inertia = 10;
        double miss = Evaluate();
        for (int iteration = 0; iteration < MaxRelaxations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (miss < NearlySolved)
                return Newton(cancellation);

            double drift = Norm(Shortfall);
            miss = FindStep(inertia) ? TakeStep(1) : double.PositiveInfinity;
            if (double.IsFinite(miss) && PredictionError(inertia) < drift / 2)
            {
                inertia /= 1.5;
            }
            else
            {
                miss = TakeStep(0);
                inertia *= 3;
            }
        }

        return false;
    }

    /// <summary>After an implicit step, the drift that remains should be the inertia times the step.</summary>
    private double PredictionError(double inertia) =>
        Norm(c => (Shortfall(c) * Throughput[c] / start[c]) - (inertia * step[c]));

    private double Norm(Func<int, double> ofClass)
    {
        double squares = 0;
        for (int c = 0; c < classes; c++)
            squares += ofClass(c) * ofClass(c);
        return Math.Sqrt(squares);
    }

    /// <summary>How far N / cycle is above a class's throughput, as a part of that throughput.</summary>
    private double Shortfall(int c) => (closed.Population[c] / (times.Cycle[c] * Throughput[c])) - 1;

    /// <summary>Newton's step from the last point evaluated, held back by <paramref name="inertia"/>.</summary>
    private bool FindStep(double inertia)
    {
        Throughput.CopyTo(start, 0);

        // The slopes become the Jacobian in place. Rows and columns are scaled by the throughputs, so the step is
        // relative.
        times.FindSlopes();
        double[] jacobian = times.Slopes;
        for (int c = 0; c < classes; c++)
        {
            step[c] = Shortfall(c);
            var row = jacobian.AsSpan(c * classes, classes);
            for (int i = 0; i < row.Length; i++)
                row[i] = row[i] * Throughput[i] * (1 + step[c]) / times.Cycle[c];
            row[c] += 1 + inertia;
        }

        return Dense.Solve(jacobian, step);
    }

    /// <summary>Moves this much of the step from its start, but to no less than a tenth. Returns the miss.</summary>
    private double TakeStep(double length)
    {
        for (int c = 0; c < classes; c++)
            Throughput[c] = start[c] * Math.Max(0.1, 1 + (length * step[c]));
        return Evaluate();
    }

    /// <summary>Finds the cycle times. Returns how far Little's law is missed; infinite past a pole.</summary>
    private double Evaluate()
    {
        if (!times.TryEvaluate())
            return double.PositiveInfinity;

        double squares = 0;
        for (int c = 0; c < classes; c++)
        {
            double ratio = Throughput[c] * times.Cycle[c] / closed.Population[c];
            squares += (ratio - 1) * (ratio - 1) / ratio;
        }

        return Math.Sqrt(squares);
    }
}

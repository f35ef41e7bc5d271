using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Linearizer's core at one population. It follows the shares of each class that are served and that wait at each
/// station apart, because the two have different mixes of classes when service times differ.
/// </summary>
internal sealed class LinearizerEquations(ClosedNetwork closed, double[] population, DeparturesAwaited?[] awaited)
{
    private const double Tolerance = 1e-9;
    private const int MaxSweeps = 200_000;
    private const int SweepsBeforeDamping = 200;

    /// <summary>
    /// With class-dependent times the arrival theorem fails, so the mean times of those found are pulled this far towards
    /// the mean of all who pass through. Both are fitted to simulations, and have no effect where the theorem holds.
    /// </summary>
    private const double QueuedPull = 0.6,
        ServedPull = 0.3;

    private readonly double[,] serving = new double[closed.Stations, closed.Classes];
    private readonly double[,] waiting = new double[closed.Stations, closed.Classes];
    private readonly double customers = population.Sum();

    /// <summary>By class.</summary>
    public double[] Throughput { get; } = new double[closed.Classes];

    /// <summary>Per visit, by station and class.</summary>
    public double[][] Wait { get; } = [.. closed.Visits.Select(row => new double[row.Length])];

    /// <summary>Records how the shares change when a customer of one class is taken away.</summary>
    public void MeasureShifts(LinearizerEquations fewer, int absent, (double Serving, double Waiting)[,,] shifts)
    {
        for (int station = 0; station < closed.Stations; station++)
        {
            for (int c = 0; c < closed.Classes; c++)
            {
                shifts[station, absent, c] =
                    c == absent && population[c] == 1
                        ? default
                        : (
                            fewer.serving[station, c] - serving[station, c],
                            fewer.waiting[station, c] - waiting[station, c]
                        );
            }
        }
    }

    /// <exception cref="NoAnswerException">The iteration did not converge.</exception>
    public void Solve((double Serving, double Waiting)[,,] shifts, CancellationToken cancellation)
    {
        for (int sweep = 0; sweep < MaxSweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            double miss = 0;
            for (int c = 0; c < closed.Classes; c++)
            {
                if (population[c] > 0)
                    miss = Math.Max(
                        miss,
                        Update(
                            c,
                            shifts,
                            sweep < SweepsBeforeDamping ? 1
                                : sweep < 20 * SweepsBeforeDamping ? 0.5
                                : 0.1
                        )
                    );
            }

            if (miss < Tolerance)
                return;
        }

        throw new NoAnswerException("the Linearizer equations did not converge");
    }

    /// <summary>Moves a class's shares towards those that its waits imply, and returns how far off they were.</summary>
    private double Update(int c, (double Serving, double Waiting)[,,] shifts, double step)
    {
        double cycle = 0,
            miss = 0;
        for (int station = 0; station < closed.Stations; station++)
        {
            bool queues = closed.Visits[station][c] > 0 && customers > closed.Network.Stations[station].Servers;
            Wait[station][c] = queues ? WaitOnArrival(station, c, shifts) : 0;
            cycle += closed.Visits[station][c] * (closed.Service[station][c] + Wait[station][c]);
        }

        Throughput[c] = population[c] / cycle;
        for (int station = 0; station < closed.Stations; station++)
        {
            double servingMiss = (closed.Visits[station][c] * closed.Service[station][c] / cycle) - serving[station, c];
            double waitingMiss = (closed.Visits[station][c] * Wait[station][c] / cycle) - waiting[station, c];
            serving[station, c] += step * servingMiss;
            waiting[station, c] += step * waitingMiss;
            miss += Math.Abs(servingMiss) + Math.Abs(waitingMiss);
        }

        return miss;
    }

    /// <summary>The departures awaited are first of as many as are found waiting, and then of those in service.</summary>
    private double WaitOnArrival(int station, int arriving, (double Serving, double Waiting)[,,] shifts)
    {
        double served = 0,
            queued = 0,
            servedWork = 0,
            queuedWork = 0,
            flow = 0;
        for (int c = 0; c < closed.Classes; c++)
        {
            double others = population[c] - (c == arriving ? 1 : 0),
                time = closed.Service[station][closed.IsShared(station) ? arriving : c];
            double inService = others * Math.Max(0, serving[station, c] + shifts[station, arriving, c].Serving);
            double inQueue = others * Math.Max(0, waiting[station, c] + shifts[station, arriving, c].Waiting);
            (served, servedWork) = (served + inService, servedWork + (inService * time));
            flow += time > 0 ? inService / time : 0;
            (queued, queuedWork) = (queued + inQueue, queuedWork + (inQueue * time));
        }

        double departures = awaited[station]?.At(served + queued) ?? (served + queued);
        int servers = closed.Network.Stations[station].Servers;
        double ofQueued = Math.Min(departures, queued);
        double TimeEach(double work, double count, double pull) =>
            count > 0 ? double.Lerp(work / count, flow > 0 ? served / flow : work / count, pull) : 0;
        return (
                (ofQueued * TimeEach(queuedWork, queued, 1 - ((1 - QueuedPull) / servers)))
                + ((departures - ofQueued) * TimeEach(servedWork, served, ServedPull))
            ) / servers;
    }
}

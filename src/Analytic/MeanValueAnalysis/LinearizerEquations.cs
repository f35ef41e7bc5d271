using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Linearizer's core at one population. It follows the shares of each class that are served and that wait at each
/// station apart, because the two have different mixes of classes when service times differ. The equations are those
/// of docs/derivations/linearizer.md.
/// </summary>
internal sealed class LinearizerEquations(
    ClosedNetwork closed,
    double[] population,
    DeparturesAwaited?[] awaited,
    ServiceTimePulls pulls
)
{
    private const double Tolerance = 1e-9;
    private const int MaxSweeps = 200_000;

    private readonly double[,] serving = new double[closed.Stations, closed.Classes];
    private readonly double[,] waiting = new double[closed.Stations, closed.Classes];
    private readonly double customers = population.Sum();

    /// <summary>By class.</summary>
    public double[] Throughput { get; } = new double[closed.Classes];

    /// <summary>Per visit, by station and class.</summary>
    public double[][] Wait { get; } = closed.NewTable();

    /// <summary>Records how the shares change when a customer of one class is taken away.</summary>
    public void MeasureShifts(LinearizerEquations fewer, int absent, ShareShift[,,] shifts)
    {
        for (int station = 0; station < closed.Stations; station++)
        {
            for (int c = 0; c < closed.Classes; c++)
            {
                bool nobodyIsLeft = c == absent && population[c] == 1;
                double servingShift = fewer.serving[station, c] - serving[station, c];
                double waitingShift = fewer.waiting[station, c] - waiting[station, c];
                shifts[station, absent, c] = nobodyIsLeft ? default : new ShareShift(servingShift, waitingShift);
            }
        }
    }

    /// <exception cref="NoAnswerException">The iteration did not converge.</exception>
    public void Solve(ShareShift[,,] shifts, CancellationToken cancellation)
    {
        for (int sweep = 0; sweep < MaxSweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            double step = StepLength(sweep);
            double miss = 0;
            for (int c = 0; c < closed.Classes; c++)
            {
                if (population[c] > 0)
                    miss = Math.Max(miss, Update(c, shifts, step));
            }

            if (miss < Tolerance)
                return;
        }

        throw new NoAnswerException("the Linearizer equations did not converge");
    }

    /// <summary>An iteration that is slow to settle is taken to oscillate, and is damped.</summary>
    private static double StepLength(int sweep) =>
        sweep switch
        {
            < 200 => 1,
            < 4_000 => 0.5,
            _ => 0.1,
        };

    /// <summary>Equation (1): moves a class's shares towards those that its waits imply.</summary>
    /// <returns>How far off they were.</returns>
    private double Update(int c, ShareShift[,,] shifts, double step)
    {
        double cycle = 0;
        for (int station = 0; station < closed.Stations; station++)
        {
            bool queues = closed.Visits[station][c] > 0 && customers > closed.Servers(station);
            Wait[station][c] = queues ? WaitOnArrival(station, c, shifts) : 0;
            cycle += closed.Visits[station][c] * (closed.Service[station][c] + Wait[station][c]);
        }

        Throughput[c] = population[c] / cycle;

        double miss = 0;
        for (int station = 0; station < closed.Stations; station++)
        {
            double visits = closed.Visits[station][c];
            double servingMiss = (visits * closed.Service[station][c] / cycle) - serving[station, c];
            double waitingMiss = (visits * Wait[station][c] / cycle) - waiting[station, c];
            serving[station, c] += step * servingMiss;
            waiting[station, c] += step * waitingMiss;
            miss += Math.Abs(servingMiss) + Math.Abs(waitingMiss);
        }

        return miss;
    }

    /// <summary>
    /// Equation (7): the departures awaited are first of as many as are found waiting, and then of those in service.
    /// </summary>
    private double WaitOnArrival(int station, int arriving, ShareShift[,,] shifts)
    {
        var found = FoundOnArrival(station, arriving, shifts);
        int servers = closed.Servers(station);

        // At a single server, the arrival waits for everyone whom it finds.
        double present = found.Served + found.Queued;
        double departures = awaited[station]?.At(present) ?? present;
        double ofQueued = Math.Min(departures, found.Queued);
        double ofServed = departures - ofQueued;

        double queuedTime = found.TimeEach(found.QueuedWork, found.Queued, pulls.QueuedAt(servers));
        double servedTime = found.TimeEach(found.ServedWork, found.Served, pulls.Served);
        return ((ofQueued * queuedTime) + (ofServed * servedTime)) / servers;
    }

    /// <summary>Equation (2), summed over the classes.</summary>
    private CustomersFound FoundOnArrival(int station, int arriving, ShareShift[,,] shifts)
    {
        // Under processor sharing, an arrival is slowed by its own time for each customer found, not by theirs.
        bool shared = closed.IsShared(station);
        double[] times = closed.Service[station];

        CustomersFound found = default;
        for (int c = 0; c < closed.Classes; c++)
        {
            double others = c == arriving ? population[c] - 1 : population[c];
            double time = times[shared ? arriving : c];
            var shift = shifts[station, arriving, c];
            double inService = others * Math.Max(0, serving[station, c] + shift.Serving);
            double inQueue = others * Math.Max(0, waiting[station, c] + shift.Waiting);

            found.Served += inService;
            found.ServedWork += inService * time;
            found.Queued += inQueue;
            found.QueuedWork += inQueue * time;
            if (time > 0)
                found.CompletionRate += inService / time;
        }

        return found;
    }

    /// <summary>The mean numbers that an arrival finds at a station, and the sums of their mean times.</summary>
    private struct CustomersFound
    {
        public double Served;
        public double ServedWork;
        public double Queued;
        public double QueuedWork;
        public double CompletionRate;

        /// <summary>Equation (6): a group's mean time, pulled towards that of all who pass through.</summary>
        public readonly double TimeEach(double work, double count, double pull)
        {
            if (!(count > 0))
                return 0;
            double ofGroup = work / count;
            double ofAllPassing = CompletionRate > 0 ? Served / CompletionRate : ofGroup;
            return double.Lerp(ofGroup, ofAllPassing, pull);
        }
    }
}

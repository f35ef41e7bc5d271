namespace Sojourn.Analytic;

/// <summary>
/// The waits and cycle times that the Schweitzer-Bard equations give for known class throughputs, and their slopes.
/// </summary>
/// <remarks>
/// At each station, Suri, Sahu and Vernon's (19) is R = T + Y (F - T Q / N), where F = Σ T Q is the work found. With
/// Q = X V R put in, R = (T + Y F) / (1 + Y X V T / N) for each class, and so the sum F solves one linear equation.
/// </remarks>
/// <param name="closed">The network.</param>
/// <param name="interference">Y, by station.</param>
/// <param name="throughput">X, by class; read afresh by each <see cref="TryEvaluate"/>.</param>
internal sealed class CycleTimes(ClosedNetwork closed, Interference[] interference, double[] throughput)
{
    private readonly int classes = closed.Classes;

    /// <summary>By class, at the station in hand: 1 / (1 + Y X V T / N), as nobody finds itself there.</summary>
    private readonly double[] discount = new double[closed.Classes];

    /// <summary>By class, at the station in hand: the slope of Y F in that class's throughput.</summary>
    private readonly double[] delaySlope = new double[closed.Classes];

    /// <summary>By class.</summary>
    public double[] Cycle { get; } = new double[closed.Classes];

    /// <summary>The slope of each cycle time (row) in each throughput (column), row after row.</summary>
    public double[] Slopes { get; } = new double[closed.Classes * closed.Classes];

    /// <summary>Per visit, by station and class.</summary>
    public double[][] Wait { get; } = closed.NewTable();

    /// <summary>False if the throughputs are past a pole, where a queue has no finite length.</summary>
    public bool TryEvaluate()
    {
        Array.Clear(Cycle);
        Array.Clear(Slopes);
        for (int station = 0; station < closed.Stations; station++)
        {
            if (!TryAddStation(station))
                return false;
        }

        return true;
    }

    private bool TryAddStation(int station)
    {
        var at = new StationRow(
            closed.Visits[station],
            closed.Service[station],
            Wait[station],
            closed.IsShared(station)
        );
        double busy = closed.BusyServers(station, throughput);
        double y = interference[station].At(busy);

        var (work, slack) = EquationOfWorkFound(at, y);
        if (!(slack > 0))
            return false;

        double found = work / slack;
        AddWaits(at, y, found);
        if (y == 0)
            return true;

        double ySlope = busy > 0 ? interference[station].Exponent * y / busy : 0;
        FindDelaySlopes(at, y, ySlope, found, slack);
        AddSlopes(at, y, ySlope);
        return true;
    }

    /// <summary>X V T: the servers that a class keeps busy.</summary>
    private double BusyWith(in StationRow at, int c) => throughput[c] * at.Visits[c] * at.Time[c];

    /// <summary>Sets the discounts, and gives the two terms of F · slack = work.</summary>
    private (double Work, double Slack) EquationOfWorkFound(in StationRow at, double y)
    {
        double load = 0;
        double work = 0;
        for (int c = 0; c < classes; c++)
        {
            double busy = BusyWith(at, c);
            discount[c] = 1 / (1 + (y * busy / closed.Population[c]));
            load += busy * discount[c];
            work += busy * discount[c] * at.WhenFound(c);
        }

        return (work, 1 - (y * load));
    }

    /// <summary>Equation (19), less the service time.</summary>
    private void AddWaits(in StationRow at, double y, double found)
    {
        for (int c = 0; c < classes; c++)
        {
            double ownWork = BusyWith(at, c) * at.Time[c] / closed.Population[c];
            double othersWork = (found * at.WhenArriving(c)) - ownWork;
            at.Wait[c] = Math.Max(0, y * othersWork * discount[c]);
            Cycle[c] += at.Visits[c] * at.Response(c);
        }
    }

    /// <summary>A class's throughput raises Y F by its own customers, and by raising Y through the load.</summary>
    private void FindDelaySlopes(in StationRow at, double y, double ySlope, double found, double slack)
    {
        double selfFound = 0;
        for (int c = 0; c < classes; c++)
        {
            double workRate = throughput[c] * at.Visits[c] * at.WhenFound(c);
            selfFound += workRate * BusyWith(at, c) * at.Response(c) * discount[c] / closed.Population[c];
        }

        double perBusyServer = (found - (y * selfFound)) * ySlope;
        for (int c = 0; c < classes; c++)
        {
            double byCustomers = y * at.Response(c) * discount[c] * at.WhenFound(c);
            double byLoad = perBusyServer * at.Time[c];
            delaySlope[c] = at.Visits[c] * (byCustomers + byLoad) / slack;
        }
    }

    /// <summary>The slopes of V R: it rises with Y F, and is relieved as the class's discount falls.</summary>
    private void AddSlopes(in StationRow at, double y, double ySlope)
    {
        for (int c = 0; c < classes; c++)
        {
            double visits = at.Visits[c];
            double exposure = visits * discount[c] * at.WhenArriving(c);
            double relief = visits * visits * at.Time[c] * at.Response(c) * discount[c] / closed.Population[c];
            double reliefPerBusyServer = relief * throughput[c] * ySlope;

            var row = Slopes.AsSpan(c * classes, classes);
            if (visits > 0)
            {
                for (int i = 0; i < row.Length; i++)
                    row[i] += (exposure * delaySlope[i]) - (reliefPerBusyServer * at.Visits[i] * at.Time[i]);
            }

            row[c] -= relief * y;
        }
    }

    /// <summary>
    /// One station's figures by class. Under processor sharing an arrival is slowed by its own service time for each
    /// customer found, not by theirs, so there F counts customers and the time is put in afterwards.
    /// </summary>
    private readonly record struct StationRow(double[] Visits, double[] Time, double[] Wait, bool IsShared)
    {
        /// <summary>What a customer of the class adds to F.</summary>
        public double WhenFound(int c) => IsShared ? 1 : Time[c];

        /// <summary>What a unit of F costs an arrival of the class.</summary>
        public double WhenArriving(int c) => IsShared ? Time[c] : 1;

        public double Response(int c) => Time[c] + Wait[c];
    }
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>All that comes to a station, with each group of tasks as one customer.</summary>
internal sealed class StationMix
{
    /// <summary>It gives two M/M/1 branches in heavy traffic their exact stretch of 11/8.</summary>
    private const double SharingExponent = 1.17;

    private readonly ForkTraffic traffic;
    private readonly Func<int, double> stepRate;
    private readonly int[] steps;
    private readonly bool isShared;

    public StationMix(ForkTraffic traffic, int station, Func<int, double> stepRate)
    {
        this.traffic = traffic;
        this.stepRate = stepRate;
        Station = traffic.Network.Stations[station];
        isShared = traffic.IsShared(station);
        steps = [.. traffic.StepsAt(station)];
        Rate = steps.Sum(GroupRate);
        Mean = Average(traffic.GroupMean);
        Load = Station.IsDelay ? 0 : Rate * Mean / Station.Servers;

        // Under processor sharing the means are those of exponential service.
        Scv = isShared || Load == 0 ? 1 : Math.Max(0, (Average(traffic.GroupSquare) / Mean / Mean) - 1);
    }

    public Station Station { get; }

    public double Rate { get; }

    public double Mean { get; }

    public double Scv { get; }

    public double Load { get; }

    /// <summary>Erlang's chance that every server is busy.</summary>
    public static double AllBusy(int servers, double load)
    {
        double loss = 1;
        for (int server = 1; server <= servers; server++)
            loss = servers * load * loss / (server + (servers * load * loss));
        return loss / (1 - (load * (1 - loss)));
    }

    public double Average(Func<int, double> ofStep) =>
        Rate > 0 ? steps.Sum(step => GroupRate(step) * ofStep(step)) / Rate : 0;

    /// <summary>That of one server as fast as all, times how much less often several make a customer wait.</summary>
    public double MeanWait(double arrivalScv)
    {
        var pooled = new SingleServer(Rate, arrivalScv, Mean / Station.Servers, Scv);
        return pooled.KramerLangenbachBelzWait * AllBusy(Station.Servers, Load) / Load;
    }

    /// <summary>Krämer and Langenbach-Belz's chance of waiting, scaled to several servers in the same way.</summary>
    public double ChanceOfWaiting(double arrivalScv)
    {
        double spread = Load * Load * ((4 * arrivalScv) + Scv);
        double slope =
            arrivalScv <= 1
                ? (1 + arrivalScv + (Load * Scv)) / (1 + (Load * (Scv - 1)) + spread)
                : 4 * Load / (arrivalScv + spread);
        return Math.Clamp(AllBusy(Station.Servers, Load) * (1 + ((arrivalScv - 1) * (1 - Load) * slope)), 1e-4, 1);
    }

    /// <summary>The scv of a wait that is not zero as a geometric sum of residual services.</summary>
    public double WaitScv(TimeGrid grid, double chanceOfWaiting)
    {
        if (isShared)
            return 1;
        double Cube(int step) =>
            grid.Moment(grid.Repeated(grid.Of(traffic.Service(step)), (int)Math.Round(traffic.GroupSize(step))), 3);
        double residualScv = (4 * Average(Cube) / (3 * Math.Pow(Mean, 3) * Math.Pow(1 + Scv, 2))) - 1;
        double goesOn = Math.Min(1, chanceOfWaiting * Load / Math.Max(AllBusy(Station.Servers, Load), 1e-4));
        return Math.Clamp(goesOn + ((1 - goesOn) * residualScv), 1.0 / 3, 20);
    }

    /// <summary>
    /// The tie of a wait to those of its siblings, from the parents' part in the variance of the work.
    /// </summary>
    public double SharedPart(int step, Func<int, double> arrivalScv)
    {
        var graph = traffic.Graph;
        int JunctionAround(int task) =>
            traffic.OutermostFork(task) is int fork and not Step.None ? graph.Steps[fork].Junction : Step.None;
        double OfParents(int task)
        {
            int fork = traffic.OutermostFork(task);
            double work = stepRate(task) * traffic.Service(task).Mean;
            return work > 0 ? work * work / stepRate(fork) * Math.Min(arrivalScv(fork), arrivalScv(task)) : 0;
        }

        double OfAll(int other) =>
            GroupRate(other)
            * (traffic.GroupSquare(other) + ((arrivalScv(other) - 1) * Math.Pow(traffic.GroupMean(other), 2)));
        if (JunctionAround(step) == Step.None)
            return 0;
        double total = steps.Sum(OfAll);
        double shared = steps.Where(other => JunctionAround(other) == JunctionAround(step)).Sum(OfParents);
        return total > 0 ? Math.Pow(Math.Min(1, shared / total), SharingExponent) : 0;
    }

    private double GroupRate(int step) => stepRate(step) / traffic.GroupSize(step);
}

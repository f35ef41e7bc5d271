namespace Sojourn.Analytic;

/// <summary>
/// What becomes of one class's arrivals at an M/M/c+G station. Each figure is a mean over all of them.
/// </summary>
internal sealed class Callers
{
    /// <summary>A service is over, to the last digit, after this many steps of this many mean times.</summary>
    private const int ServiceSteps = 6;
    private const double ServiceStep = 7;

    private readonly OfferedWait offered;
    private readonly JobSizes patience;
    private readonly double serviceRate;
    private readonly double atOnce;
    private readonly OfferedPoint[][] served;

    public Callers(BirthDeathQueue queue, OfferedWait offered, JobSizes patience)
    {
        (this.offered, this.patience, serviceRate) = (offered, patience, queue.ServiceRate);
        atOnce = offered
            .Chances.Take(queue.Servers)
            .Select((chance, found) => chance * queue.JoiningChance(found))
            .Sum();
        served = Array.ConvertAll(offered.Panels, ThoseWhoStay);
        foreach (var (time, share) in offered.Panels.SelectMany(panel => panel))
        {
            var cut = patience.Cut(time).At;
            Queued += share;
            Abandoned += share * Math.Max(0, 1 - cut.Beyond);
            Waited += share * cut.CappedMean(time);
        }

        Served = atOnce + served.Sum(panel => panel.Sum(point => point.Share));
        WaitedIfServed = served.Sum(panel => panel.Sum(point => point.Share * point.Time));
        Wait = new TimeLaw(WaitAt, (WaitedIfServed / Served) + (1 / (queue.Servers * serviceRate)));
        Response = new TimeLaw(ResponseAt, (WaitedIfServed / Served) + (1 / serviceRate));
    }

    public double Joined => atOnce + Queued;

    /// <summary>The share that join and find no free server.</summary>
    public double Queued { get; }

    public double Abandoned { get; }

    public double Served { get; }

    public double Waited { get; }

    /// <summary>The mean wait, with that of anyone who is not served counted as 0.</summary>
    public double WaitedIfServed { get; }

    /// <summary>The wait of the served.</summary>
    public TimeLaw Wait { get; }

    /// <summary>Their response time.</summary>
    public TimeLaw Response { get; }

    private OfferedPoint[] ThoseWhoStay(OfferedPoint[] points) =>
        Array.ConvertAll(points, point => point with { Share = point.Share * patience.Cut(point.Time).At.Beyond });

    private Sides WaitAt(double time) => Expect([time], wait => wait <= time ? new(1, 0) : new(0, 1));

    private Sides ResponseAt(double time)
    {
        Sides After(double wait)
        {
            double services = serviceRate * Math.Max(0, time - wait);
            double stillThere = Math.Exp(-services);
            return new(Math.Tanh(services / 2) * (1 + stillThere), stillThere);
        }

        var steps = Enumerable.Range(0, ServiceSteps + 1).Select(step => time - (step * ServiceStep / serviceRate));
        return Expect([.. steps.Reverse()], After);
    }

    /// <summary>
    /// The mean over the served of a function of their wait that is smooth between some rising times.
    /// </summary>
    private Sides Expect(double[] breaks, Func<double, Sides> ofWait)
    {
        var sum = atOnce * ofWait(0);
        for (int panel = 0; panel < served.Length; panel++)
        {
            var (from, to) = (offered.Edges[panel], offered.Edges[panel + 1]);
            double[] edges = [from, .. breaks.Where(time => from < time && time < to), to];
            var points =
                edges.Length == 2 ? served[panel] : edges.Zip(edges.Skip(1), offered.Between).SelectMany(ThoseWhoStay);
            foreach (var (time, share) in points)
                sum += share * ofWait(time);
        }

        return 1 / Served * sum;
    }
}

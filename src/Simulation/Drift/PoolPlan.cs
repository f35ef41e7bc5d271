using System.Runtime.Intrinsics;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// The lanes of <see cref="NearWork"/> for a station of many servers, whose queue does not feel the far end of a long
/// service. They are the first lanes, and each has three times the discount of the one before.
/// </summary>
internal sealed class PoolPlan
{
    public const int MaxLanes = 4;

    /// <summary>The first lane looks ten mean services ahead.</summary>
    private const double FirstDiscount = 0.1;
    private const int ManyServers = 8;

    /// <summary>Where the hinges bend, in standard deviations of each lane's work.</summary>
    private static readonly double[] KnotDeviations = [-0.7, 0.3, 1.3];

    private readonly Plan plan;

    /// <summary>The discount of every lane, for the model's unit of time.</summary>
    private readonly double[] rates;

    /// <param name="plan">The network.</param>
    /// <param name="lanes">How many lanes have a discount.</param>
    /// <param name="visits">The source of each step at the station, and its visits in a tick.</param>
    public PoolPlan(Plan plan, int lanes, (int Source, double Rate)[] visits)
    {
        this.plan = plan;
        Lanes = lanes;
        double meanService =
            visits.Sum(visit => visit.Rate * TimeOf(visit.Source).Mean) / visits.Sum(visit => visit.Rate);
        double RateOf(int lane) => lane < lanes ? FirstDiscount * Math.Pow(3, lane) / meanService : 0;
        rates = [.. Enumerable.Range(0, Vector512<double>.Count).Select(RateOf)];
        Discounts = ByLane(rate => rate / plan.TicksPerUnit);
        int[] sources = [.. visits.Select(visit => visit.Source).Distinct()];
        MeanTicks = sources.ToDictionary(source => source, source => MeansOf(TimeOf(source)));
        Covariances = sources.ToDictionary(source => source, source => CovariancesOf(TimeOf(source)));

        double Variance(double rate) =>
            visits.Sum(visit => visit.Rate * plan.TicksPerUnit * NearWork.SquareOverLife(TimeOf(visit.Source), rate));
        var spread = ByLane(rate => rate > 0 ? Math.Sqrt(Variance(rate)) / meanService : 0);
        Knots = [.. KnotDeviations.Select(deviations => deviations * spread)];
    }

    public int Lanes { get; }

    /// <summary>The discount of each lane for a tick; 0 after the first <see cref="Lanes"/>.</summary>
    public Vector512<double> Discounts { get; }

    /// <summary>For each source of the station's services: the mean of the ticks that each lane counts.</summary>
    public Dictionary<int, Vector512<double>> MeanTicks { get; }

    /// <summary>The same for their covariances.</summary>
    public Dictionary<int, Vector512<double>[]> Covariances { get; }

    /// <summary>The levels of work at which a <see cref="HingeBalance"/> bends.</summary>
    public Vector512<double>[] Knots { get; }

    /// <summary>Whether a station has many servers, whose times are drawn as the services start.</summary>
    public static bool Suits(Plan plan, int station) =>
        plan.Network.Stations[station].Servers >= ManyServers
        && !SharedService.IsNeeded(plan.Network.Stations[station])
        && plan.VisitsAt[station].All(visit => NearWork.IsKnown(plan.Sources[plan.Visits[visit].Source].Time));

    private Distribution TimeOf(int source) => plan.Sources[source].Time;

    private Vector512<double> ByLane(Func<double, double> ofRate) =>
        Vector512.Create<double>([.. rates.Select(ofRate)]);

    private Vector512<double> MeansOf(Distribution time) =>
        ByLane(rate => NearWork.Mean(time, rate)) * plan.TicksPerUnit;

    private Vector512<double>[] CovariancesOf(Distribution time)
    {
        double squareTicks = plan.TicksPerUnit * plan.TicksPerUnit;
        return [.. rates.Select(rate => ByLane(other => NearWork.Covariance(time, rate, other)) * squareTicks)];
    }
}

using MathNet.Numerics.LinearAlgebra;
using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The mean waits of one server that exponential classes share by their weights.</summary>
internal sealed class Fayolle : AnalyticMethod
{
    internal static readonly Method Method = new Fayolle().Guarded;

    public override string Name => "fayolle";

    public override string Summary => "Exact: one server with Poisson arrivals and exponential times, under dps";

    public override string Citation =>
        "Fayolle, Mitrani and Iasnogorodski (1980), Sharing a Processor Among Many Job Classes";

    public override IReadOnlySet<Feature> Supports { get; } =
        new HashSet<Feature> { Feature.OpenClasses, Feature.SeveralClasses, Feature.DiscriminatorySharing };

    protected override string? UnmetCondition(Network network) =>
        Assumptions.HasCustomers(network) ?? Assumptions.OneVisit(network) ?? SharesByWeight(network);

    protected override Solution Compute(Network network, SolveOptions options) => OneQueue.Solve(network, Waits);

    private static string? SharesByWeight(Network network) =>
        OneQueue.Arriving(new Traffic(network))[0].Station is { Discipline: not Discipline.Dps } station
            ? $"station {station.Name} has discipline {Keyword.Of(station.Discipline)}; needs dps"
            : null;

    /// <summary>
    /// The response times solve T(k) = s(k) + Σ a(k, j) (T(k) + T(j)). They are written for the waits, T − s, so that a
    /// light load loses no digits.
    /// </summary>
    private static IEnumerable<double> Waits(StationFlow[] flows)
    {
        var build = Matrix<double>.Build;
        var coupling = build.Dense(flows.Length, flows.Length, (k, j) => Coupling(flows[k], flows[j]));
        coupling += build.DenseOfDiagonalVector(coupling.RowSums());
        var services = Vector<double>.Build.DenseOfEnumerable(flows.Select(flow => flow.Service.Mean));
        return (build.DenseIdentity(flows.Length) - coupling).Solve(coupling * services);
    }

    private static double Coupling(StationFlow own, StationFlow other)
    {
        double Pace(StationFlow flow) => flow.Station.WeightOf(flow.Class) / flow.Service.Mean;
        return other.ExternalRate * other.Station.WeightOf(other.Class) / (Pace(own) + Pace(other));
    }
}

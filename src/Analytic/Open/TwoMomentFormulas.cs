using MathNet.Numerics.Distributions;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The field's formulas for GI/G/m, which scale the figures of M/M/m by the scvs of the two times.</summary>
internal sealed class TwoMomentFormulas
{
    public static readonly Method AllenCunneen = new(
        "allen-cunneen",
        "One FCFS station: the wait of M/M/m times the mean of the two scvs",
        "Allen and Cunneen's formula",
        RenewalStation.WhyNotWithVariances,
        (network, options) => Solve(network, options, queue => (queue.ScaledWait, null))
    )
    {
        Supports = RenewalStation.Features,
    };

    public static readonly Method Whitt = new(
        "whitt",
        "One FCFS station: that wait corrected towards M/D/m and D/M/m, and the chance of waiting",
        "Whitt (1993), Approximations for the GI/G/m queue",
        RenewalStation.WhyNotWithVariances,
        (network, options) =>
            Solve(network, options, queue => (queue.Correction() * queue.ScaledWait, queue.WaitingChance()))
    )
    {
        Supports = RenewalStation.Features,
    };

    private readonly int servers;
    private readonly double load;
    private readonly double arrivalScv;
    private readonly double serviceScv;
    private readonly double erlangC;

    private TwoMomentFormulas(RenewalStation station)
    {
        (servers, load, arrivalScv, serviceScv) = (station.Servers, station.Load, station.Gap.Scv, station.Service.Scv);
        double erlangB = 1;
        for (int server = 1; server <= servers && erlangB > 0; server++)
            erlangB = station.OfferedLoad * erlangB / (server + (station.OfferedLoad * erlangB));
        erlangC = erlangB / (1 - (load * (1 - erlangB)));
        ScaledWait = Variability * erlangC * station.Service.Mean / (servers * (1 - load));
    }

    private double ScaledWait { get; }

    private double Variability => (arrivalScv + serviceScv) / 2;

    private static Solution Solve(
        Network network,
        SolveOptions options,
        Func<TwoMomentFormulas, (double Wait, double? Chance)> formula
    )
    {
        var station = new RenewalStation(network);
        bool nobodyWaits = station.Gap.IsConstant && station.Service.IsConstant;
        var (wait, chance) = nobodyWaits ? (0, 0) : formula(new TwoMomentFormulas(station));
        return station.WithWait(wait, chance, SolutionKind.Approximate, options);
    }

    private static double NormalTail(double deviations) => Normal.CDF(0, 1, -deviations);

    /// <summary>Whitt's φ, which mixes Cosmetatos's factors for M/D/m and D/M/m with one for equal scvs.</summary>
    private double Correction()
    {
        double gamma = Math.Min(
            0.24,
            (1 - load) * (servers - 1) * (Math.Sqrt(4 + (5.0 * servers)) - 2) / (16 * load * servers)
        );
        double constantService = 1 + gamma;
        double constantGaps = (1 - (4 * gamma)) * Math.Exp(-2 * (1 - load) / (3 * load));
        double between = Math.Min(1, (constantService + constantGaps) / 2);
        double equalScvs = Variability >= 1 ? 1 : Math.Pow(between, 2 * (1 - Variability));
        return arrivalScv >= serviceScv
            ? double.Lerp(constantService, equalScvs, serviceScv / ((4 * arrivalScv) - (3 * serviceScv)))
            : double.Lerp(equalScvs, constantGaps, (serviceScv - arrivalScv) / (4 * Variability));
    }

    /// <summary>Whitt's π: Erlang's chance rescaled, moved towards that of unlimited servers where few wait.</summary>
    private double WaitingChance()
    {
        if (erlangC == 0)
            return 0;
        double grade = (1 - load) * Math.Sqrt(servers);
        double Rescaled(double peakedness) =>
            NormalTail(grade) > 0 ? Math.Min(1, erlangC * NormalTail(grade / peakedness) / NormalTail(grade)) : erlangC;
        double peakedness = (arrivalScv + serviceScv) / (1 + serviceScv);
        double fromErlang = double.Lerp(Rescaled((1 + arrivalScv) / 2), Rescaled(peakedness), load * load);
        double spare = ((servers * (1 - load)) - 0.5) / Math.Sqrt(servers * load * peakedness);
        if (servers <= 6 || spare <= 0.5 || arrivalScv >= 1)
            return fromErlang;
        double mixed = double.Lerp(NormalTail(spare), fromErlang, arrivalScv);
        return spare >= 1 ? mixed : double.Lerp(fromErlang, mixed, 2 * (1 - arrivalScv) * (spare - 0.5));
    }
}

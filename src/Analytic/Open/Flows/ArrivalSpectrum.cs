namespace Sojourn.Analytic;

/// <summary>
/// The arrivals that a station sees. A flow's excess at a frequency is its spectrum over that of a Poisson stream, less
/// 1. At the lowest frequency it is the long-run index of dispersion, less 1.
/// </summary>
/// <param name="Excess">Of the flow as it is.</param>
/// <param name="Fresh">Of the flow without the echo of the station's own departures.</param>
/// <param name="Echo">The share by which that echo changes the excess of the station's service.</param>
internal sealed record ArrivalSpectrum(double[] Excess, double[] Fresh, double[] Echo)
{
    public static ArrivalSpectrum Poisson(int count) => new(new double[count], new double[count], new double[count]);
}

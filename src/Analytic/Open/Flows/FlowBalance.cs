using System.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The traffic equations at each frequency, which carry every source's excess to every station.</summary>
internal sealed class FlowBalance(SpectralStation[] stations, ExternalStream[] streams, FrequencyGrid grid)
{
    private readonly int size = stations.Length;
    private readonly double[][] streamExcess = [.. streams.Select(stream => Excess(stream.Gaps, grid))];

    /// <summary>The excess that renewal streams bring straight to a station.</summary>
    public double[] Direct(int place)
    {
        double[] direct = new double[grid.Count];
        foreach (var (stream, excess) in streams.Zip(streamExcess).Where(pair => pair.First.Gaps.IsRenewal))
            FixedOrderSums.AddScaled(
                direct,
                excess,
                Math.Pow(stream.Shares[place], 2) * stream.Rate / stations[place].Rate
            );
        return direct;
    }

    /// <summary>The arrivals at each station, given the stations' present filters.</summary>
    public ArrivalSpectrum[] Solve(CancellationToken cancellation)
    {
        ArrivalSpectrum[] spectra = [.. stations.Select(_ => ArrivalSpectrum.Poisson(grid.Count))];
        var paths = new Complex[size, size];
        double[] noise = new double[size];
        for (int frequency = 0; frequency < grid.Count; frequency++)
        {
            cancellation.ThrowIfCancellationRequested();
            SumPaths(paths, frequency);
            for (int from = 0; from < size; from++)
                noise[from] = stations[from].Rate * stations[from].Noise(frequency);
            for (int to = 0; to < size; to++)
                Collect(spectra[to], to, frequency, paths, noise);
        }

        return spectra;
    }

    private static double[] Excess(Distribution gaps, FrequencyGrid grid)
    {
        var covariance = TimeTransform.CovarianceOf(gaps);
        return [.. grid.Frequencies.Select(at => 2 * covariance(FrequencyGrid.Damped(at, gaps.Mean)).Real)];
    }

    private static double Power(Complex gain) => (gain.Real * gain.Real) + (gain.Imaginary * gain.Imaginary);

    /// <summary>
    /// The gain from the departures of each station to the arrivals of each, over all paths. Stations are let into the
    /// paths one by one, as in Floyd and Warshall's closure.
    /// </summary>
    private void SumPaths(Complex[,] paths, int frequency)
    {
        for (int from = 0; from < size; from++)
        {
            for (int to = 0; to < size; to++)
                paths[from, to] = stations[from].Onward[to];
        }

        Span<Complex> onward = stackalloc Complex[size];
        for (int via = 0; via < size; via++)
        {
            var response = stations[via].Response(frequency);
            var passes = response / (1 - (response * paths[via, via]));
            for (int to = 0; to < size; to++)
                onward[to] = passes * paths[via, to];
            for (int from = 0; from < size; from++)
            {
                var inward = paths[from, via];
                for (int to = 0; to < size && inward != 0; to++)
                    paths[from, to] += onward[to] == 0 ? 0 : inward * onward[to];
            }
        }
    }

    /// <summary>Equations 4 and 5 of the derivation.</summary>
    private void Collect(ArrivalSpectrum spectrum, int to, int frequency, Complex[,] paths, double[] noise)
    {
        double fromOthers = 0;
        for (int from = 0; from < size; from++)
            fromOthers += from == to ? 0 : Power(paths[from, to]) * noise[from];
        for (int stream = 0; stream < streams.Length; stream++)
        {
            double[] shares = streams[stream].Shares;
            Complex gain = shares[to];
            for (int first = 0; first < size; first++)
                gain += shares[first] == 0 ? 0 : shares[first] * stations[first].Response(frequency) * paths[first, to];
            fromOthers += Power(gain) * streams[stream].Rate * streamExcess[stream][frequency];
        }

        var station = stations[to];
        var returns = 1 + (station.Response(frequency) * paths[to, to]);
        var loop = paths[to, to] / returns;
        spectrum.Excess[frequency] = Math.Max(-1, (fromOthers + (Power(paths[to, to]) * noise[to])) / station.Rate);
        spectrum.Fresh[frequency] = Math.Max(-1, fromOthers / Power(returns) / station.Rate / (1 - loop.Real));
        spectrum.Echo[frequency] = (Power(loop) - loop.Real) / (1 - loop.Real);
    }
}

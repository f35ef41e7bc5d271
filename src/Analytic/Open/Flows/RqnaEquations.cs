using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Sojourn.Model;

namespace Sojourn.Analytic;

internal sealed record RqnaStream(double Rate, DispersionCurve Dispersion, double[] Shares);

internal sealed record RqnaStation(double Rate, TimeTransform Service, double[] Routing)
{
    public double Load => Rate * Service.Mean;

    /// <summary>Of its service times, run back to back.</summary>
    public DispersionCurve Dispersion { get; } = new(Service.Covariance, Service.Mean);
}

/// <summary>The linear equations of <see cref="Rqna"/> for the dispersion of each station's arrivals.</summary>
internal sealed class RqnaEquations
{
    private const int TimesPerDecade = 25;

    private readonly RqnaStation[] stations;
    private readonly RqnaStream[] streams;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<double, double[]> known = [];

    /// <summary>The mean visits to the station of a row, from an arrival at that of a column.</summary>
    private readonly Matrix<double> visits;

    /// <summary>By receiver and sender: the covariance of that flow with the receiver's other inflows.</summary>
    private readonly double[][] covariances;
    private readonly double[] longRun;

    public RqnaEquations(RqnaStation[] stations, RqnaStream[] streams, CancellationToken cancellation)
    {
        (this.stations, this.streams, this.cancellation) = (stations, streams, cancellation);
        int size = stations.Length;
        var routing = Matrix<double>.Build.DenseOfRowArrays(stations.Select(station => station.Routing));
        visits = (Matrix<double>.Build.DenseIdentity(size) - routing.Transpose()).Inverse();
        Matrix<double>[] splits = [.. stations.Select(SplitCovariance)];
        var external = Matrix<double>.Build.DenseOfDiagonalArray([
            .. stations.Select((_, to) => External(to, double.PositiveInfinity)),
        ]);
        var noise = splits.Aggregate(external, (sum, split) => sum + split);
        covariances = [.. stations.Select((_, to) => InflowCovariances(to, noise, splits))];
        longRun = new double[size];
        longRun = Dispersions(double.PositiveInfinity);
    }

    /// <summary>The robust workload is the highest of a curve with several peaks, so times are scanned.</summary>
    public double Wait(int place)
    {
        var station = stations[place];
        var (load, mean, scv) = (station.Load, station.Service.Mean, station.Service.Scv);
        double Work(double time) =>
            Math.Sqrt(2 * load * mean * time * (Dispersions(time)[place] + scv)) - ((1 - load) * time);
        int first = (int)(TimesPerDecade * Math.Log10(1e-3 * load * mean));
        double longest =
            100 * mean * (1 + longRun.Max() + stations.Max(other => other.Service.Scv)) / Math.Pow(1 - load, 2);
        var steps = Enumerable.Range(first, (int)(TimesPerDecade * Math.Log10(longest)) - first);
        double work = steps.Max(step => Work(Math.Pow(10, (double)step / TimesPerDecade)));
        return Math.Max(0, (work / load) - (mean * (scv + 1) / 2));
    }

    /// <summary>The arrivals' share of the departures' variability, from reflected Brownian motion.</summary>
    private static double Weight(double y)
    {
        if (y > 1e3)
            return 1 - (1 / (2 * y));
        double root = Math.Sqrt(y);

        // The closed form cancels near 0, where this is its first term.
        if (y < 1e-7)
            return 8 * root / (3 * Math.Sqrt(2 * Math.PI));
        double tail = Normal.CDF(0, 1, -root);
        double correlation = (2 * (1 - (2 * y) - (y * y)) * tail) + (2 * root * (1 + y) * Normal.PDF(0, 1, root));
        return 1 - ((1 - correlation) / (2 * y));
    }

    private static Matrix<double> SplitCovariance(RqnaStation station)
    {
        var chances = Vector<double>.Build.Dense(station.Routing);
        return station.Rate * (Matrix<double>.Build.DenseOfDiagonalVector(chances) - chances.OuterProduct(chances));
    }

    private double[] InflowCovariances(int to, Matrix<double> noise, Matrix<double>[] splits)
    {
        Vector<double> Flow(int from) => stations[from].Routing[to] * visits.Row(from);
        double Between(int j, int k) =>
            (Flow(j) * noise * Flow(k)) + (Flow(k) * splits[j].Column(to)) + (Flow(j) * splits[k].Column(to));
        int[] senders = [.. Enumerable.Range(0, stations.Length).Where(from => stations[from].Routing[to] > 0)];
        double WithOthers(int j) => senders.Contains(j) ? senders.Where(k => k != j).Sum(k => Between(j, k)) : 0;
        return [.. stations.Select((_, from) => WithOthers(from))];
    }

    /// <summary>The rate of the arrivals from outside, times their dispersion.</summary>
    private double External(int to, double time) =>
        streams
            .Where(stream => stream.Shares[to] > 0)
            .Sum(stream =>
                stream.Rate * stream.Shares[to] * double.Lerp(1, stream.Dispersion.At(time), stream.Shares[to])
            );

    private double WeightAt(int place, double time)
    {
        var station = stations[place];
        double variability = station.Load * station.Load * (longRun[place] + station.Service.Scv);
        return Weight(Math.Pow(1 - station.Load, 2) * station.Rate * time / variability);
    }

    private double[] Dispersions(double time)
    {
        if (known.TryGetValue(time, out double[]? found))
            return found;
        cancellation.ThrowIfCancellationRequested();
        int size = stations.Length;
        double[] matrix = new double[size * size];
        double[] right = [.. stations.Select((_, to) => External(to, time))];
        foreach (var (from, sender) in stations.Index())
        {
            matrix[(from * size) + from] += sender.Rate;
            double weight = WeightAt(from, time);
            double ofService = (1 - weight) * sender.Dispersion.At(sender.Load * time);
            foreach (var (to, chance) in sender.Routing.Index().Where(way => way.Item > 0))
            {
                double ofSplit = (1 - chance) * (1 + (2 * visits[from, to] * chance * weight));
                right[to] += sender.Rate * chance * ((chance * ofService) + ofSplit);
                right[to] += covariances[to][from] * WeightAt(from, chance * time);
                matrix[(to * size) + from] -= sender.Rate * chance * chance * weight;
            }
        }

        if (!Dense.Solve(matrix, right) || !right.All(double.IsFinite))
            throw new NoAnswerException("the equations for the dispersion of the flows have no solution");
        return known[time] = [.. right.Select(index => Math.Max(0, index))];
    }
}

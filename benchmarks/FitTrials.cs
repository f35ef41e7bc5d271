using Sojourn.Formats;
using Sojourn.Simulation;
using Sojourn.Validation;

namespace Sojourn.Benchmarks;

/// <summary>Counts how often <c>fit</c> is right about seeded logs whose source is known.</summary>
internal static class FitTrials
{
    private static readonly Distribution Poisson = Exponential.WithMean(60);
    private static readonly Distribution Skewed = Lognormal.WithMeanScv(60, 4);
    private static readonly Distribution Regular = Gamma.Erlang(4, 60);

    private static readonly (string Name, Func<int, int, TimeLog> Draw)[] Orders =
    [
        ("independent lognormal durations", (size, seed) => TimeLog.Of(Draw(Skewed, size, seed))),
        ("Poisson arrivals", (size, seed) => Stamped(Draw(Poisson, size, seed), 1)),
        ("Poisson arrivals, clock of two mean gaps", (size, seed) => Stamped(Draw(Poisson, size, seed), 120)),
        ("Erlang-4 gaps, clock of one mean gap", (size, seed) => Stamped(Draw(Regular, size, seed), 60)),
        ("lognormal gaps, scv 4", (size, seed) => Stamped(Draw(Skewed, size, seed), 1)),
        ("lognormal gaps, clock of one mean gap", (size, seed) => Stamped(Draw(Skewed, size, seed), 60)),
        ("Poisson, rate ±50% in 5.5 waves", (size, seed) =>
            Varying(size, seed, x => 1 + (0.5 * Math.Sin(11 * Math.PI * x)))
        ),
        ("Poisson, rate doubling steadily", (size, seed) => Varying(size, seed, x => (1 + x) / 1.5)),
        ("Poisson, tripled for a tenth of the log", (size, seed) =>
            Varying(size, seed, x => x is > 0.4 and < 0.5 ? 2.5 : 2.5 / 3)
        ),
        ("MMPP, rates 1 to 5, 25 arrivals a round trip", (size, seed) => Stamped(Draw(Bursts(25), size, seed), 1)),
        ("MMPP, rates 1 to 5, 250 arrivals a round trip", (size, seed) => Stamped(Draw(Bursts(250), size, seed), 1)),
    ];

    private static readonly (string Name, Distribution Time)[] Families =
    [
        ("exponential", Poisson),
        ("erlang", Regular),
        ("gamma", Gamma.WithMeanScv(60, 2)),
        ("lognormal", Lognormal.WithMeanScv(60, 1)),
        ("weibull", Weibull.WithMeanScv(60, 0.3)),
        ("normal", new PositiveNormal(60, 15)),
        ("uniform", new Uniform(20, 100)),
        ("triangular", new Triangular(10, 30, 140)),
        ("pareto", new Pareto(2.5, 36)),
        ("hyperexponential", Mixture.BalancedHyperexponential(60, 4)),
        ("shifted exponential", new Sum(new Deterministic(20), Exponential.WithMean(40))),
        ("hyper-erlang", new Mixture([0.7, 0.3], [Gamma.Erlang(3, 20), Gamma.Erlang(8, 150)])),
    ];

    public static void MeasureOrder(int logs)
    {
        Console.WriteLine("source,times,logs,drift,correlation");
        foreach (var (name, draw) in Orders)
        foreach (int size in (int[])[500, 5_000])
        {
            var found = Enumerable.Range(1, logs).Select(seed => OrderTests.Of(draw(size, seed), new())).ToArray();
            int drifts = found.Count(one => one.Drifts);
            Console.WriteLine($"\"{name}\",{size},{logs},{drifts},{found.Count(one => one.IsCorrelated)}");
        }
    }

    public static void MeasureFamilies(int logs)
    {
        Console.WriteLine("family,times,logs,first,judged_good,others");
        foreach (var (name, time) in Families)
        foreach (int size in (int[])[200, 5_000])
        {
            var fits = Enumerable
                .Range(1, logs)
                .Select(seed => TimeFitter.Fit(TimeLog.Of(Draw(time, size, seed))).Fits)
                .ToArray();
            int good = fits.Count(ranked => ranked.Any(fit => fit.Name == name && fit.Verdict == FitVerdict.Good));
            string[] others = [.. fits.Select(ranked => ranked[0].Name).Where(first => first != name)];
            Console.WriteLine(
                $"{name},{size},{logs},{logs - others.Length},{good},{string.Join('/', others.Distinct())}"
            );
        }
    }

    private static MarkovArrivals Bursts(double arrivalsInRoundTrip)
    {
        double switching = 2 / (60 * arrivalsInRoundTrip);
        return MarkovArrivals.Modulated(
            [1 / 180.0, 5 / 180.0],
            [
                [0, switching],
                [switching, 0],
            ]
        );
    }

    private static double[] Draw(Distribution time, int size, int seed)
    {
        var random = new RandomStream(seed, 0, 1);
        var sampler = Sampler.For(time);
        double[] times = new double[size];
        for (int i = 0; i < size; i++)
            times[i] = sampler.Draw(ref random);
        return times;
    }

    private static TimeLog Stamped(IEnumerable<double> gaps, double tick)
    {
        double now = 0;
        var stamps = gaps.Select(gap => tick * Math.Floor((now += gap) / tick));
        return TimeLog.Of(stamps, LogKind.Timestamps, TimeUnit.Seconds);
    }

    /// <summary>
    /// Poisson arrivals whose rate is a function of the share of the log that has passed, by thinning.
    /// </summary>
    private static TimeLog Varying(int size, int seed, Func<double, double> rate)
    {
        const double Highest = 2.5;
        var random = new RandomStream(seed, 0, 2);
        double span = 60.0 * size;
        List<double> stamps = [];
        for (double now = 0; now < span; now -= Math.Log(random.NextUniform()) * 60 / Highest)
        {
            if (random.NextUniform() * Highest < rate(now / span))
                stamps.Add(Math.Floor(now));
        }

        return TimeLog.Of(stamps, LogKind.Timestamps, TimeUnit.Seconds);
    }
}

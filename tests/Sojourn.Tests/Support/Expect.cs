using Sojourn.Simulation;

namespace Sojourn.Tests;

/// <summary>Assertions on numbers and solutions.</summary>
internal static class Expect
{
    /// <summary>
    /// The tests check about a thousand intervals, so each must miss by chance far less often than 1 in 20.
    /// </summary>
    public static readonly SimulationOptions Strict = new()
    {
        Confidence = 0.9999,
        Completions = 600_000,
        Threads = 1,
    };

    /// <summary>Times are rounded to ticks of about 6e-8 of the shortest mean.</summary>
    private const double ClockRounding = 1e-6;

    public static Solution Simulate(Network network, long? completions = null) =>
        Simulator.Run(network, Strict with { Completions = completions ?? Strict.Completions });

    public static void Close(double expected, double actual, double relative = 1e-10) =>
        Assert.True(
            Math.Abs(actual - expected) <= relative * Math.Abs(expected),
            $"expected {expected:R}, got {actual:R}"
        );

    public static void Within(double expected, double actual, double absolute) =>
        Assert.True(Math.Abs(actual - expected) <= absolute, $"expected {expected:R} ± {absolute}, got {actual:R}");

    /// <summary>The interval holds the true value, and is narrow enough for that to mean something.</summary>
    public static void Covers(
        this Solution simulated,
        double expected,
        Metric metric,
        string? station = null,
        string? customerClass = null,
        int? state = null
    ) => simulated.Covers(expected, new Measure(metric, station, customerClass, state));

    public static void Covers(this Solution simulated, double expected, Measure measure)
    {
        var found = simulated.Find(measure);
        Assert.True(found is { HalfWidth: not null }, $"no interval for {measure}");
        var (value, halfWidth) = (found.Value.Value, found.Value.HalfWidth.Value);
        string report = $"{measure}: expected {expected:G8}, simulated {value:G8} ± {halfWidth:G3}";
        Assert.True(Math.Abs(value - expected) <= halfWidth + (ClockRounding * expected) + 1e-12, report);
        Assert.True(halfWidth <= Math.Max(0.1 * expected, 0.003), "too wide to tell: " + report);
    }

    public static void CoversAllOf(this Solution simulated, Solution exact)
    {
        Assert.NotEmpty(exact.Results);
        foreach (var (measure, value, _) in exact.Results)
            simulated.Covers(value, measure);
    }

    /// <summary>
    /// Every figure that both give agrees in relative terms. Only a state's probability may be missing.
    /// </summary>
    public static void SameDigits(Solution expected, Solution actual, double relative)
    {
        Assert.NotEmpty(expected.Results);
        foreach (var (measure, value, _) in expected.Results)
        {
            double? other = actual.Find(measure)?.Value;
            bool agrees = other is double found
                ? value.Equals(found) || Math.Abs(found - value) <= (relative * Math.Abs(value)) + 1e-240
                : measure.State is not null && value < 2e-6;
            Assert.True(agrees, $"{measure}: {expected.Method} gives {value:R}, {actual.Method} {other:R}");
        }
    }

    /// <summary>Every figure of the first solution is in the second.</summary>
    public static void SameFigures(Solution expected, Solution actual, double tolerance)
    {
        Assert.NotEmpty(expected.Results);
        foreach (var (measure, value, _) in expected.Results)
        {
            double other = actual[measure.Metric, measure.Station, measure.Class, measure.State];
            Assert.True(
                value.Equals(other) || Math.Abs(other - value) <= tolerance * Math.Max(1, Math.Abs(value)),
                $"{measure}: expected {value:R}, got {other:R}"
            );
        }
    }
}

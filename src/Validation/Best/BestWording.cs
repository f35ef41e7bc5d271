using Sojourn.Formats;
using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Validation;

/// <summary>The phrases of <see cref="Best"/>'s notes and warnings.</summary>
internal static class BestWording
{
    public const int MaxListed = 8;

    public static string Tolerance { get; } = Invariant($"{100 * Best.Tolerance:G3}%");

    public static string Describe(SimulationRun run) =>
        Invariant($"a simulation of {run.Completions:N0} completions (seed {run.Seed}, {run.Engine} engine)");

    /// <summary>A measured error with its half-width, both in percent and to the half-width's first digit.</summary>
    public static string Error(FigureCheck check)
    {
        double noise = check.RelativeHalfWidth;
        if (!double.IsFinite(check.RelativeError))
            return "simulated 0";
        if (noise == 0)
            return Digits.Percent(check.RelativeError, signed: true);
        double place = Math.Max(noise, 1e-4);
        string error = Digits.Percent(check.RelativeError, place, signed: true).TrimEnd('%');
        return $"{error}±{Digits.Percent(place, place)}";
    }

    public static string Contrast(FigureCheck check) =>
        $"it gives {Digits.Significant(check.Value, 4)} for {check.Measure}, "
        + $"and the check {Digits.WithInterval(check.Simulated.Value, check.Simulated.HalfWidth)}";

    /// <summary>The little that a simulation knows of a figure that it cannot resolve.</summary>
    public static string Seen(Result simulated) =>
        simulated switch
        {
            { HalfWidth: null } => "too few observations",
            { Value: 0, HalfWidth: double bound } => $"never seen, so under about {Digits.Significant(bound, 1)}",
            _ => $"simulated {Digits.WithInterval(simulated.Value, simulated.HalfWidth)}",
        };

    public static string List(IReadOnlyList<string> items) =>
        string.Join("; ", items.Take(MaxListed))
        + (items.Count > MaxListed ? Invariant($"; and {items.Count - MaxListed} more") : "");
}

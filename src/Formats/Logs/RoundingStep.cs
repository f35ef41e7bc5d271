namespace Sojourn.Formats;

/// <summary>Finds the step to which some times were rounded, such as a second, or a second counted in days.</summary>
internal static class RoundingStep
{
    /// <summary>Past this many steps, a double does not show whether it is a whole number of them.</summary>
    private const double MostSteps = 1e11;

    /// <summary>The step; 0 if none shows.</summary>
    public static double Of(double[] times)
    {
        double[] rising = [.. times.Where(time => time > 0)];
        Array.Sort(rising);
        if (rising.Length == 0)
            return 0;

        // A busy log with a clock of whole minutes has only gaps of 0 and 60.
        bool hasZeros = rising.Length < times.Length;
        return Math.Max(SmallestSpacing(rising, hasZeros), DecimalStep(rising));
    }

    /// <summary>The least distance between two times, if all of them are multiples of it.</summary>
    private static double SmallestSpacing(double[] rising, bool hasZeros)
    {
        double noise = 1e-3 * rising[0];
        double step = rising[0];
        int distinct = hasZeros ? 2 : 1;
        for (int i = 1; i < rising.Length; i++)
        {
            if (rising[i] - rising[i - 1] <= noise)
                continue;
            step = Math.Min(step, rising[i] - rising[i - 1]);
            distinct++;
        }

        // Each time sharpens the step for the longer ones.
        foreach (double time in rising)
        {
            if (!IsMultiple(time, step, 2e-3))
                return 0;
            step = time / Math.Round(time / step);
        }

        return distinct > 1 ? step : 0;
    }

    /// <summary>The place of the last digit that any time uses.</summary>
    private static double DecimalStep(double[] rising)
    {
        for (double place = Math.Floor(Math.Log10(rising[0])); ; place--)
        {
            double step = Math.Pow(10, place);
            if (rising[^1] > MostSteps * step)
                return 0;
            if (rising.All(time => IsMultiple(time, step, 1e-7 + (1e-15 * time / step))))
                return step;
        }
    }

    private static bool IsMultiple(double time, double step, double tolerance) =>
        Math.Abs((time / step) - Math.Round(time / step)) <= tolerance;
}

namespace Sojourn.Simulation;

/// <summary>The time left of an interval that is met at a random moment.</summary>
internal static class Residuals
{
    private const int Candidates = 32;

    /// <summary>
    /// A long interval is met more often, so one of several draws is picked by its length. That is close enough for a
    /// start, which the warm-up follows.
    /// </summary>
    public static double Draw(SourcePlan source, ref RandomStream random)
    {
        if (source.Time.IsExponential)
            return source.Sampler.Draw(ref random);
        double total = 0;
        double met = 0;
        for (int candidate = 0; candidate < Candidates; candidate++)
        {
            double length = source.Sampler.Draw(ref random);
            total += length;
            if (random.NextUniform() * total < length)
                met = length;
        }

        return met * random.NextUniform();
    }
}

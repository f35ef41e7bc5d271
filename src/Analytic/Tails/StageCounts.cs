namespace Sojourn.Analytic;

/// <summary>
/// How many stages end within a time, when their rates are <paramref name="first"/> and then rise by
/// <paramref name="rise"/> each: a negative binomial count, or a Poisson one if they do not rise.
/// </summary>
internal sealed class StageCounts(double first, double rise, double time)
{
    private const double Rescale = 1e50;

    private readonly double exposure = rise > 0 ? -Exponentials.MinusOne(-rise * time) / rise : time;

    /// <summary>
    /// The chances of 0, 1, ... <paramref name="last"/>. The first may underflow without harm to the rest.
    /// </summary>
    public double[] UpTo(int last)
    {
        double[] chances = new double[last + 1];
        int rescalings = 0;
        double unit = Math.Exp(-first * time);
        double scaled = 1;
        for (int count = 0; count <= last && scaled > 0; count++)
        {
            chances[count] = unit * scaled;
            scaled *= Ratio(count);
            if (!double.IsFinite(scaled))
                break;
            for (; scaled > Rescale; scaled /= Rescale)
                unit = Math.Exp((++rescalings * Math.Log(Rescale)) - (first * time));
        }

        return chances;
    }

    /// <summary>The chance of a count or more, over that of the count. It is quick from the median on.</summary>
    public double TailOverTerm(int count)
    {
        double sum = 0;
        for (double term = 1; term > 1e-18 * sum; count++)
        {
            sum += term;
            term *= Ratio(count);
        }

        return sum;
    }

    private double Ratio(int count) => (first + (count * rise)) * exposure / (count + 1.0);
}

namespace Sojourn.Analytic;

/// <summary>
/// The distribution of a service time. Its small chances are differences from 1, and carry that error.
/// </summary>
internal sealed class SizeLaw(JobSizes sizes, double mean) : TimeLaw(time => SidesOf(sizes, time), mean > 0 ? mean : 1)
{
    public static Sides SidesOf(JobSizes sizes, double time)
    {
        // Atoms are rounded in their last bits, and a time within 0.3 must count one of 0.3.
        const double Slack = 1 + 1e-13;
        double beyond = sizes.Cut(time * Slack).At.Beyond;
        return new Sides(beyond > 1 - 1e-12 ? 0 : 1 - beyond, beyond);
    }

    public override CheckedValue ShareWithin(double time)
    {
        double share = At(time).Within;
        return new(share, share > 0 ? 1e-16 / share : 0);
    }
}

using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The classes' service times, cut at one size.</summary>
internal sealed record SizeCut(double Size, PartialMoments[] OfClass);

/// <summary>
/// Cuts of the classes' service times in rising order. An atom has two cuts of one size, so that it is a cell of its
/// own, and its customers tie.
/// </summary>
internal sealed class SizeGrid
{
    /// <summary>The most of a class's customers, or of its work, in a cell of the first grid.</summary>
    private const double LargestShare = 1.0 / 16;
    private const double Negligible = 1e-13;

    /// <summary>In mean times. The square of a larger size could overflow.</summary>
    private const double FarthestSize = 1e120;

    private readonly JobSizes[] sizes;
    private readonly double[] means;

    public SizeGrid(JobSizes[] sizes, double[] means)
    {
        this.sizes = sizes;
        this.means = means;
        foreach (double size in sizes.SelectMany(own => own.Kinks).Append(0).Append(means.Max()).Distinct().Order())
            Reach(size);
        while (LeavesWorkOut(Cuts[^1]))
        {
            if (Cuts[^1].Size > FarthestSize * means.Max())
                throw new NoAnswerException("the tail of the service times is too heavy to be integrated");
            Reach(2 * Cuts[^1].Size);
        }
    }

    public List<SizeCut> Cuts { get; private set; } = [];

    /// <summary>Halves every cell in which sizes have a density.</summary>
    public void Halve()
    {
        List<SizeCut> finer = [Cuts[0]];
        foreach (var (low, high) in Cuts.Zip(Cuts.Skip(1)))
        {
            if (high.Size > low.Size && Share(low, high) > 0)
                finer.Add(Middle(low, high));
            finer.Add(high);
        }

        Cuts = finer;
    }

    private bool LeavesWorkOut(SizeCut cut) =>
        cut.OfClass.Zip(means).Any(own => own.First.Beyond * cut.Size > Negligible * own.Second);

    private void Reach(double size)
    {
        var both = Array.ConvertAll(sizes, own => own.Cut(size));
        var below = new SizeCut(size, [.. both.Select(cut => cut.Below)]);
        if (Cuts.Count > 0)
            FillUpTo(below);
        Cuts.Add(below);
        if (both.Any(cut => cut.At != cut.Below))
            Cuts.Add(new SizeCut(size, [.. both.Select(cut => cut.At)]));
    }

    /// <summary>Cells shrink towards zero, where a density may be unbounded.</summary>
    private void FillUpTo(SizeCut high)
    {
        while (IsTooWide(Cuts[^1], high))
        {
            var middle = Middle(Cuts[^1], high);
            FillUpTo(middle);
            Cuts.Add(middle);
        }
    }

    private bool IsTooWide(SizeCut low, SizeCut high)
    {
        bool canBeHalved = high.Size - low.Size > Negligible * Math.Max(high.Size, Negligible * means.Max());
        return canBeHalved && Share(low, high) > (high.Size > 2.5 * low.Size ? 1e-6 : LargestShare);
    }

    private double Share(SizeCut low, SizeCut high)
    {
        double largest = 0;
        for (int k = 0; k < sizes.Length; k++)
        {
            double work = means[k] > 0 ? (high.OfClass[k].First - low.OfClass[k].First) / means[k] : 0;
            largest = Math.Max(largest, Math.Max(work, low.OfClass[k].Beyond - high.OfClass[k].Beyond));
        }

        return largest;
    }

    private SizeCut Middle(SizeCut low, SizeCut high)
    {
        double size = (low.Size + high.Size) / 2;
        return new SizeCut(size, Array.ConvertAll(sizes, own => own.Cut(size).At));
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>
/// Circular convolution with a fixed kernel by the fast Fourier transform. The spectrum is never put in order, since the
/// way back undoes the shuffle; that and vector arithmetic make it much faster than a general transform.
/// </summary>
internal sealed class CircularFilter
{
    /// <summary>The roots of unity for the pass that pairs entries a distance apart start at that distance.</summary>
    private readonly double[] cosines;
    private readonly double[] sines;
    private readonly double[] kernelReal;
    private readonly double[] kernelImaginary;
    private readonly double[] real;
    private readonly double[] imaginary;

    /// <summary>A filter whose kernel has a power of two as its length.</summary>
    public CircularFilter(double[] kernel)
    {
        int size = kernel.Length,
            half = size / 2;
        (cosines, sines, real, imaginary) = (new double[size], new double[size], [.. kernel], new double[size]);
        for (int i = 0; i < half; i++)
            (sines[half + i], cosines[half + i]) = double.SinCosPi(-(double)i / half);
        for (int i = half - 1; i > 0; i--)
            (sines[i], cosines[i]) = (sines[2 * i], cosines[2 * i]);
        Forward();
        (kernelReal, kernelImaginary) = (
            [.. real.Select(value => value / size)],
            [.. imaginary.Select(value => value / size)]
        );
    }

    /// <summary>The least length of a kernel that is at least <paramref name="length"/>.</summary>
    public static int SizeFor(int length) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(4, length));

    /// <summary>Convolves the input, padded with zeros. The result is valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Apply(ReadOnlySpan<double> input)
    {
        input.CopyTo(real);
        real.AsSpan(input.Length).Clear();
        Array.Clear(imaginary);
        Forward();
        for (int i = 0; i < real.Length; i++)
            (real[i], imaginary[i]) = (
                (real[i] * kernelReal[i]) - (imaginary[i] * kernelImaginary[i]),
                (real[i] * kernelImaginary[i]) + (imaginary[i] * kernelReal[i])
            );
        for (int distance = 1; distance < real.Length; distance *= 2)
            Join(distance);
        return real;
    }

    private void Forward()
    {
        for (int distance = real.Length / 2; distance > 0; distance /= 2)
            Split(distance);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int distance)
    {
        double[] re = real,
            im = imaginary;
        for (int start = 0; start < re.Length; start += 2 * distance)
        {
            int a = start,
                b = start + distance,
                root = distance;
            for (
                ;
                root + Vector<double>.Count <= 2 * distance;
                a += Vector<double>.Count, b += Vector<double>.Count, root += Vector<double>.Count
            )
            {
                Vector<double> ar = new(re, a),
                    ai = new(im, a),
                    br = new(re, b),
                    bi = new(im, b),
                    cos = new(cosines, root),
                    sin = new(sines, root);
                (ar + br).CopyTo(re, a);
                (ai + bi).CopyTo(im, a);
                (((ar - br) * cos) - ((ai - bi) * sin)).CopyTo(re, b);
                (((ar - br) * sin) + ((ai - bi) * cos)).CopyTo(im, b);
            }

            for (; root < 2 * distance; a++, b++, root++)
            {
                double dr = re[a] - re[b],
                    di = im[a] - im[b];
                (re[a], im[a], re[b], im[b]) = (
                    re[a] + re[b],
                    im[a] + im[b],
                    (dr * cosines[root]) - (di * sines[root]),
                    (dr * sines[root]) + (di * cosines[root])
                );
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(int distance)
    {
        double[] re = real,
            im = imaginary;
        for (int start = 0; start < re.Length; start += 2 * distance)
        {
            int a = start,
                b = start + distance,
                root = distance;
            for (
                ;
                root + Vector<double>.Count <= 2 * distance;
                a += Vector<double>.Count, b += Vector<double>.Count, root += Vector<double>.Count
            )
            {
                Vector<double> ar = new(re, a),
                    ai = new(im, a),
                    br = new(re, b),
                    bi = new(im, b),
                    cos = new(cosines, root),
                    sin = new(sines, root);
                Vector<double> tr = (br * cos) + (bi * sin),
                    ti = (bi * cos) - (br * sin);
                (ar + tr).CopyTo(re, a);
                (ai + ti).CopyTo(im, a);
                (ar - tr).CopyTo(re, b);
                (ai - ti).CopyTo(im, b);
            }

            for (; root < 2 * distance; a++, b++, root++)
            {
                double tr = (re[b] * cosines[root]) + (im[b] * sines[root]),
                    ti = (im[b] * cosines[root]) - (re[b] * sines[root]);
                (re[a], im[a], re[b], im[b]) = (re[a] + tr, im[a] + ti, re[a] - tr, im[a] - ti);
            }
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>
/// Circular convolution with a fixed kernel by the fast Fourier transform. The spectrum is never put in order, since
/// the way back undoes the shuffle; that and vector arithmetic make it much faster than a general transform.
/// </summary>
internal sealed class CircularFilter
{
    // The roots of unity for the pass that pairs entries a distance apart start at that distance.
    private readonly double[] cosines;
    private readonly double[] sines;

    // The kernel's spectrum, divided by the size so that the way back needs no scaling.
    private readonly double[] kernelReal;
    private readonly double[] kernelImaginary;

    private readonly double[] real;
    private readonly double[] imaginary;

    /// <summary>A filter whose kernel has a power of two as its length.</summary>
    public CircularFilter(double[] kernel)
    {
        int size = kernel.Length;
        (cosines, sines) = RootsOfUnity(size);
        real = [.. kernel];
        imaginary = new double[size];
        Forward();
        kernelReal = Array.ConvertAll(real, value => value / size);
        kernelImaginary = Array.ConvertAll(imaginary, value => value / size);
    }

    /// <summary>The least length of a kernel that is at least <paramref name="length"/>.</summary>
    public static int SizeFor(int length) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(4, length));

    /// <summary>Convolves the input, padded with zeros. The result is valid until the next call.</summary>
    public ReadOnlySpan<double> Apply(ReadOnlySpan<double> input)
    {
        input.CopyTo(real);
        real.AsSpan(input.Length).Clear();
        Array.Clear(imaginary);
        Forward();
        MultiplyByKernel();
        Inverse();
        return real;
    }

    private static (double[] Cosines, double[] Sines) RootsOfUnity(int size)
    {
        double[] cos = new double[size];
        double[] sin = new double[size];
        int half = size / 2;
        for (int i = 0; i < half; i++)
            (sin[half + i], cos[half + i]) = double.SinCosPi(-(double)i / half);

        // Each shorter pass takes every other root of the one above it.
        for (int i = half - 1; i > 0; i--)
        {
            cos[i] = cos[2 * i];
            sin[i] = sin[2 * i];
        }

        return (cos, sin);
    }

    private void Forward()
    {
        for (int distance = real.Length / 2; distance > 0; distance /= 2)
            ForwardPass(distance);
    }

    private void Inverse()
    {
        for (int distance = 1; distance < real.Length; distance *= 2)
            InversePass(distance);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyByKernel()
    {
        for (int i = 0; i < real.Length; i++)
        {
            double re = real[i];
            double im = imaginary[i];
            real[i] = (re * kernelReal[i]) - (im * kernelImaginary[i]);
            imaginary[i] = (re * kernelImaginary[i]) + (im * kernelReal[i]);
        }
    }

    /// <summary>Decimation in frequency: each pair (a, b) with root w becomes (a + b, (a - b)w).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ForwardPass(int distance)
    {
        double[] re = real;
        double[] im = imaginary;
        int lanes = Vector<double>.Count;
        for (int start = 0; start < re.Length; start += 2 * distance)
        {
            int a = start;
            int b = start + distance;
            int root = distance;
            for (; root + lanes <= 2 * distance; a += lanes, b += lanes, root += lanes)
            {
                var aRe = new Vector<double>(re, a);
                var aIm = new Vector<double>(im, a);
                var bRe = new Vector<double>(re, b);
                var bIm = new Vector<double>(im, b);
                var cos = new Vector<double>(cosines, root);
                var sin = new Vector<double>(sines, root);
                var differenceRe = aRe - bRe;
                var differenceIm = aIm - bIm;
                (aRe + bRe).CopyTo(re, a);
                (aIm + bIm).CopyTo(im, a);
                ((differenceRe * cos) - (differenceIm * sin)).CopyTo(re, b);
                ((differenceRe * sin) + (differenceIm * cos)).CopyTo(im, b);
            }

            for (; root < 2 * distance; a++, b++, root++)
            {
                double differenceRe = re[a] - re[b];
                double differenceIm = im[a] - im[b];
                re[a] += re[b];
                im[a] += im[b];
                re[b] = (differenceRe * cosines[root]) - (differenceIm * sines[root]);
                im[b] = (differenceRe * sines[root]) + (differenceIm * cosines[root]);
            }
        }
    }

    /// <summary>Decimation in time: each pair (a, b) with root w becomes (a + b/w, a - b/w).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InversePass(int distance)
    {
        double[] re = real;
        double[] im = imaginary;
        int lanes = Vector<double>.Count;
        for (int start = 0; start < re.Length; start += 2 * distance)
        {
            int a = start;
            int b = start + distance;
            int root = distance;
            for (; root + lanes <= 2 * distance; a += lanes, b += lanes, root += lanes)
            {
                var aRe = new Vector<double>(re, a);
                var aIm = new Vector<double>(im, a);
                var bRe = new Vector<double>(re, b);
                var bIm = new Vector<double>(im, b);
                var cos = new Vector<double>(cosines, root);
                var sin = new Vector<double>(sines, root);
                var turnedRe = (bRe * cos) + (bIm * sin);
                var turnedIm = (bIm * cos) - (bRe * sin);
                (aRe + turnedRe).CopyTo(re, a);
                (aIm + turnedIm).CopyTo(im, a);
                (aRe - turnedRe).CopyTo(re, b);
                (aIm - turnedIm).CopyTo(im, b);
            }

            for (; root < 2 * distance; a++, b++, root++)
            {
                double turnedRe = (re[b] * cosines[root]) + (im[b] * sines[root]);
                double turnedIm = (im[b] * cosines[root]) - (re[b] * sines[root]);
                re[b] = re[a] - turnedRe;
                im[b] = im[a] - turnedIm;
                re[a] += turnedRe;
                im[a] += turnedIm;
            }
        }
    }
}

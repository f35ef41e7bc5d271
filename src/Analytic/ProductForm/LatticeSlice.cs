using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The layout of one slice of the population lattice: all counts of every class but the last.</summary>
internal sealed class LatticeSlice
{
    /// <summary>Added to every probability, because arithmetic on subnormal numbers is very slow.</summary>
    public const double Floor = 1e-200;

    /// <summary>About the logarithm of <see cref="Floor"/>.</summary>
    private const double LogFloor = -460;

    private readonly int[] population;
    private readonly int[] strides;

    public LatticeSlice(int[] population)
    {
        this.population = population;
        strides = new int[population.Length];
        Size = 1;
        for (int c = population.Length - 1; c >= 0; c--)
        {
            strides[c] = Size;
            Size *= population[c] + 1;
        }

        Totals = Tabulate((_, count) => count);
    }

    public int Size { get; }

    /// <summary>The number of customers at each point.</summary>
    public int[] Totals { get; }

    /// <summary>How far apart two points are that differ by one customer of a class.</summary>
    public int Stride(int customerClass) => strides[customerClass];

    /// <summary>The logarithm of weight^count / count!.</summary>
    public static double LogTerm(double weight, int count) =>
        count == 0 ? 0 : (count * Math.Log(weight)) - SpecialFunctions.FactorialLn(count);

    /// <summary>The probability with this logarithm; 0 if it is below the floor.</summary>
    public static double Chance(double logarithm) => logarithm > LogFloor ? Math.Exp(logarithm) : 0;

    /// <summary>Sets the target to a weighted sum of two slices; it may be one of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Blend(double[] target, double[] first, double firstWeight, double[] second, double secondWeight)
    {
        int i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var ofFirst = new Vector<double>(first, i) * firstWeight;
            var ofSecond = new Vector<double>(second, i) * secondWeight;
            var sum = ofFirst + ofSecond + new Vector<double>(Floor);
            sum.CopyTo(target, i);
        }

        for (; i < target.Length; i++)
            target[i] = (first[i] * firstWeight) + (second[i] * secondWeight) + Floor;
    }

    /// <summary>At each point, the sum over the classes of a function of the class and its count.</summary>
    public T[] Tabulate<T>(Func<int, int, T> term)
        where T : INumber<T>
    {
        var table = new T[Size];
        table[0] = T.Zero;
        for (int c = population.Length - 1; c >= 0; c--)
        {
            for (int count = population[c]; count >= 0; count--)
            {
                T added = term(c, count);
                for (int i = 0; i < strides[c]; i++)
                    table[(count * strides[c]) + i] = table[i] + added;
            }
        }

        return table;
    }

    /// <summary>
    /// The sum of the weights, each times the customers of a class that its point lacks of the full population.
    /// </summary>
    public double SumOfMissing(double[] weights, int customerClass)
    {
        int stride = strides[customerClass];
        double sum = 0;
        int point = 0;
        while (point < Size)
        {
            for (int missing = population[customerClass]; missing >= 0; missing--)
            {
                for (int end = point + stride; point < end; point++)
                    sum += missing * weights[point];
            }
        }

        return sum;
    }

    /// <summary>
    /// Adds to each point of the target the source at one customer fewer of each class, times that class's weight.
    /// Points are finished in order, so with the target as its own source this sums the geometric series.
    /// </summary>
    public void AddOneCustomer(double[] target, double[] source, ReadOnlySpan<double> weights) =>
        Sweep(target, source, weights, customerClass: 0, start: 0);

    /// <summary>Does that for this class and the later ones, at fixed counts of the earlier ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(double[] target, double[] source, ReadOnlySpan<double> weights, int customerClass, int start)
    {
        int stride = strides[customerClass];
        int customers = population[customerClass];
        double weight = weights[customerClass];
        if (stride > 1)
        {
            for (int count = 0; count <= customers; count++, start += stride)
            {
                if (count > 0)
                    FixedOrderSums.AddScaled(
                        target.AsSpan(start, stride),
                        source.AsSpan(start - stride, stride),
                        weight
                    );
                Sweep(target, source, weights, customerClass + 1, start);
            }
        }
        else if (target != source)
        {
            FixedOrderSums.AddScaled(target.AsSpan(start + 1, customers), source.AsSpan(start, customers), weight);
        }
        else
        {
            // Each point needs its finished neighbour, so these cannot be done as a vector.
            double previous = 0;
            foreach (ref double point in target.AsSpan(start, customers + 1))
            {
                previous = point + (weight * previous);
                point = previous;
            }
        }
    }
}

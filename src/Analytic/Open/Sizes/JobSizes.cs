using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A service time as atoms and smooth pieces, which can be cut at any size.</summary>
internal sealed class JobSizes
{
    private const int MostPieces = 200;
    private const int MostProducts = 1_000_000;

    private readonly double[] atoms;

    /// <summary>What the atoms give to a cut that has so many of them below it.</summary>
    private readonly PartialMoments[] ofAtoms;
    private readonly (double Chance, double Shift, SmoothTime Time)[] pieces;

    private JobSizes(IEnumerable<Term> constants, (double Chance, double Shift, SmoothTime Time)[] pieces)
    {
        this.pieces = pieces;
        var merged = constants.AggregateBy(term => Rounded(term.Shift), 0.0, (chance, term) => chance + term.Chance);
        KeyValuePair<double, double>[] ordered = [.. merged.OrderBy(atom => atom.Key)];
        atoms = [.. ordered.Select(atom => atom.Key)];
        ofAtoms = new PartialMoments[atoms.Length + 1];
        foreach (var (index, (size, chance)) in ordered.Index())
            ofAtoms[index + 1] = ofAtoms[index] + (chance * new PartialMoments(0, size, size * size));
        for (int i = atoms.Length - 1; i >= 0; i--)
            ofAtoms[i] = ofAtoms[i] with { Beyond = ofAtoms[i + 1].Beyond + ordered[i].Value };
    }

    public bool HasAtoms => atoms.Length > 0;

    /// <summary>The sizes at which the distribution jumps or bends.</summary>
    public IEnumerable<double> Kinks =>
        atoms.Concat(pieces.SelectMany(piece => piece.Time.Kinks.Select(kink => piece.Shift + kink)));

    /// <summary>Null for a sum that has too many parts to be integrated.</summary>
    public static JobSizes? Of(Distribution time)
    {
        if (Expand(time) is not { } terms)
            return null;
        Term[] smooth = [.. terms.Where(term => term.Parts.Length > 0)];
        if (smooth.Length > MostPieces)
            return null;
        var pieces = new (double, double, SmoothTime)[smooth.Length];
        foreach (var (index, term) in smooth.Index())
        {
            if (SmoothSums.Of(term.Parts) is not { } sum)
                return null;
            pieces[index] = (term.Chance, term.Shift, sum);
        }

        return new JobSizes(terms.Where(term => term.Parts.Length == 0), pieces);
    }

    /// <summary>The cuts just below a size and at it, which differ where it is an atom.</summary>
    public (PartialMoments Below, PartialMoments At) Cut(double size)
    {
        PartialMoments smooth = default;
        foreach (var (chance, shift, time) in pieces)
            smooth += chance * time.At(size - shift).Shifted(shift);
        int found = Array.BinarySearch(atoms, size);
        var (below, upTo) = found >= 0 ? (found, found + 1) : (~found, ~found);
        return (smooth + ofAtoms[below], smooth + ofAtoms[upTo]);
    }

    /// <summary>Drops the last bits, so that 0.1 + 0.2 ties with 0.3.</summary>
    private static double Rounded(double size) =>
        BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(size) + 0x80) & ~0xFFL);

    private static Term[]? Expand(Distribution time) =>
        time switch
        {
            { IsConstant: true } => [new(1, time.Mean, [])],
            { IsExponential: true } => [new(1, 0, [time])],
            Empirical measured =>
            [
                .. measured.Values.Select(value => new Term(1.0 / measured.Values.Count, value, [])),
            ],
            Coxian coxian => Expand(coxian.AsMixture),
            PhaseTypeDistribution { ChanceOfZero: > 0 and var zero } phased =>
            [
                new(zero, 0, []),
                new(1 - zero, 0, [phased.WithoutZero()]),
            ],
            Mixture mixture => Mix(mixture),
            Sum sum => sum.Parts.Select(Expand).Aggregate(Add),
            _ => [new(1, 0, [time])],
        };

    private static Term[]? Mix(Mixture mixture)
    {
        List<Term> all = [];
        foreach (var (chance, part) in mixture.Probabilities.Zip(mixture.Parts))
        {
            if (Expand(part) is not { } terms)
                return null;
            all.AddRange(terms.Select(term => term with { Chance = chance * term.Chance }));
        }

        return [.. all];
    }

    private static Term[]? Add(Term[]? first, Term[]? second) =>
        first is null || second is null || (long)first.Length * second.Length > MostProducts
            ? null
            :
            [
                .. from a in first
                from b in second
                select new Term(a.Chance * b.Chance, a.Shift + b.Shift, [.. a.Parts, .. b.Parts]),
            ];

    /// <summary>With some chance, a constant and some times that have densities.</summary>
    private sealed record Term(double Chance, double Shift, Distribution[] Parts);
}

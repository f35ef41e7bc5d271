using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// A fixed set of networks of one kind. Its cases must never change: methods are tuned on them, and their references
/// are costly.
/// </summary>
internal abstract class AtlasFamily
{
    /// <summary>The widest relative half-width that the reference of a main figure may have.</summary>
    public const double RequiredPrecision = 0.005;

    public const int UsualCount = 200;

    /// <summary>A model belongs to the first that holds it, so the narrow families stand before the wide.</summary>
    public static IReadOnlyList<AtlasFamily> All { get; } =
    [
        .. PaperFamily.Five,
        new StationFamily(),
        new FiniteStationFamily(),
        new LargeStationFamily(),
        new OpenFamily(),
        new ClosedFamily(),
        new LineFamily(),
        new PriorityFamily(),
        new ForkFamily(),
        new ScheduleFamily(),
        new PublishedFamily(),
    ];

    public abstract string Name { get; }

    public abstract string Description { get; }

    public virtual int Count => UsualCount;

    /// <summary>The relative half-width that a simulated reference gets where that is affordable.</summary>
    public virtual double Precision => RequiredPrecision;

    /// <summary>Whether its cases have schedules, so that its tables need the periods and their traits.</summary>
    public virtual bool IsScheduled => false;

    public IEnumerable<AtlasCase> Cases => Enumerable.Range(1, Count).Select(Case);

    public static AtlasFamily Named(string typed) =>
        All.FirstOrDefault(family => Keyword.Normalise(family.Name) == Keyword.Normalise(typed))
        ?? throw new SojournException(
            $"unknown family '{typed}'{Spelling.Hint(typed, All.Select(family => family.Name))}"
        );

    /// <summary>The family of networks like this one; null if there is none.</summary>
    public static AtlasFamily? Of(Network network) =>
        All.FirstOrDefault(family => family.IsScheduled == (network.Schedule is not null) && family.Holds(network));

    /// <summary>The families of these names, or all of them if there is none.</summary>
    public static IReadOnlyList<AtlasFamily> Chosen(IReadOnlyList<string> names) =>
        names.Count == 0 ? All : [.. names.Select(Named).Distinct()];

    /// <summary>The cases of a half, or a sample that is spread evenly over it.</summary>
    public IEnumerable<AtlasCase> CasesOf(AtlasHalf half, int? sample)
    {
        bool IsInHalf(int number) => half == AtlasHalf.Both || int.IsEvenInteger(number) == (half == AtlasHalf.Scoring);
        int[] numbers = [.. Enumerable.Range(1, Count).Where(IsInHalf)];
        int taken = Math.Min(sample ?? numbers.Length, numbers.Length);
        return Enumerable.Range(0, taken).Select(place => Case(numbers[place * numbers.Length / taken]));
    }

    public abstract AtlasCase Case(int number);

    /// <summary>Whether a network is of this kind. Its size and its loads may still lie outside the family's.</summary>
    public abstract bool Holds(Network network);
}

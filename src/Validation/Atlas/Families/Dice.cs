namespace Sojourn.Validation;

/// <summary>The random choices that make one case. They rest on <see cref="Draws"/>, and so never change.</summary>
internal sealed class Dice(string family, int number)
{
    private const int Digits = 3;

    private readonly Draws draws = new(Draws.Key(number, $"atlas {family}"));

    public static double Round(double value) => Setting.Round(value, Digits + 1);

    public double Uniform() => draws.Uniform();

    public bool Chance(double probability) => draws.Uniform() < probability;

    public int Whole(int from, int to) => draws.Whole(from, to);

    public double Between(double from, double to) => draws.Between(from, to);

    public double LogBetween(double from, double to) => Setting.Round(from * Math.Pow(to / from, Uniform()), Digits);

    public int LogWhole(int from, int to) => (int)Math.Round(LogBetween(from, to));

    public T OneOf<T>(params T[] choices) => choices[Whole(0, choices.Length - 1)];

    /// <summary>One server, or with the given chance from 2 to <paramref name="most"/>.</summary>
    public int Servers(double chanceOfSeveral, int most) => Chance(chanceOfSeveral) ? LogWhole(2, most) : 1;
}

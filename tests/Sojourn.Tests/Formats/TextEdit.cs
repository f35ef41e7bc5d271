using System.Text.RegularExpressions;
using CsCheck;

namespace Sojourn.Tests;

/// <summary>One random piece of damage to a text. The two draws choose its place and what is put there.</summary>
internal sealed partial record TextEdit(TextEdit.Damage Kind, int PlaceDraw, int OtherDraw)
{
    private static readonly string[] OddNumbers =
    [
        "",
        "0",
        "-1",
        "1e308",
        "1e-320",
        "2147483648",
        "0.5",
        "NaN",
        "1/0",
        "null",
    ];

    private static readonly string[] OddText =
    [
        .. OddNumbers,
        .. "each|[]|{}|[|}|,|:|\"|\n|\t|&a |*a|<<|- |#|;|<|/>|é|\0|\ud800".Split('|'),
    ];

    internal enum Damage
    {
        ReplaceToken,
        ReplaceWord,
        CopyWord,
        ReplaceNumber,
        RemoveLine,
        CopyLine,
    }

    public static Gen<TextEdit> Any { get; } =
        from kind in Gen.Frequency((6, Gen.Enum<Damage>()), (1, Gen.Const(Damage.ReplaceNumber)))
        from place in Gen.Int[0, 99_999]
        from other in Gen.Int[0, 99_999]
        select new TextEdit(kind, place, other);

    public string ApplyTo(string text)
    {
        string[] pieces = Kind is Damage.RemoveLine or Damage.CopyLine
            ? [.. text.Split('\n').Select(line => line + "\n")]
            : [.. Token().Matches(text).Select(match => match.Value)];
        int[] all = [.. Enumerable.Range(0, pieces.Length)];
        int[] words = [.. all.Where(i => char.IsLetterOrDigit(pieces[i][0]))];
        int[] numbers = [.. all.Where(i => char.IsDigit(pieces[i][0]))];
        int anywhere = Pick(all, PlaceDraw);
        var (at, replacement) = Kind switch
        {
            Damage.ReplaceToken => (anywhere, Pick(OddText, OtherDraw)),
            Damage.ReplaceWord => (Pick(words, PlaceDraw), Pick(OddText, OtherDraw)),
            Damage.CopyWord => (Pick(words, PlaceDraw), pieces[Pick(words, OtherDraw)]),
            Damage.ReplaceNumber => (Pick(numbers, PlaceDraw), Pick(OddNumbers, OtherDraw)),
            Damage.RemoveLine => (anywhere, "\n"),
            Damage.CopyLine => (anywhere, pieces[anywhere] + Pick(pieces, OtherDraw)),
            _ => throw new InvalidOperationException($"Unknown damage {Kind}."),
        };
        pieces[at] = replacement;
        return string.Concat(pieces);
    }

    private static T Pick<T>(T[] choices, int draw) => choices.Length > 0 ? choices[draw % choices.Length] : default!;

    [GeneratedRegex(@"[\w.]+|\s+|.")]
    private static partial Regex Token();
}

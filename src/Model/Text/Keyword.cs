using System.Text.Json;

namespace Sojourn.Model;

/// <summary>The snake_case words by which files and tables name the members of an enumeration.</summary>
internal static class Keyword
{
    public static string Of<T>(T value)
        where T : struct, Enum => Table<T>.Words[value];

    public static IEnumerable<string> All<T>()
        where T : struct, Enum => Table<T>.Words.Values;

    public static T? Parse<T>(string word)
        where T : struct, Enum => Table<T>.Values.TryGetValue(Normalise(word), out T value) ? value : null;

    /// <summary>Lower case with underscores, so that "Waiting Time" and "waiting-time" are both waiting_time.</summary>
    public static string Normalise(string typed) =>
        string.Join(
            '_',
            typed.ToLowerInvariant().Split([' ', '\t', '\u00a0', '-', '_'], StringSplitOptions.RemoveEmptyEntries)
        );

    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Words = Enum.GetValues<T>()
            .ToDictionary(value => value, value => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()));

        public static readonly Dictionary<string, T> Values = Words.ToDictionary(
            entry => entry.Value,
            entry => entry.Key
        );
    }
}

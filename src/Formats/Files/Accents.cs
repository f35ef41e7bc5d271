using System.Text;

namespace Sojourn.Formats;

/// <summary>
/// Joins a letter to an accent that was saved after it, as in names copied from macOS. The tool runs without the
/// system's Unicode library, where string.Normalize does nothing.
/// </summary>
internal static class Accents
{
    private static readonly Dictionary<char, (string Plain, string Accented)> Letters = new()
    {
        ['\u0300'] = ("AEIOUaeiouЕИеи", "ÀÈÌÒÙàèìòùЀЍѐѝ"),
        ['\u0301'] = ("AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙΟΥΩαεηιουωГКгк", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊΌΎΏάέήίόύώЃЌѓќ"),
        ['\u0302'] = ("AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"),
        ['\u0303'] = ("ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"),
        ['\u0304'] = ("AaEeIiOoUu", "ĀāĒēĪīŌōŪū"),
        ['\u0306'] = ("AaEeGgIiOoUuУИиу", "ĂăĔĕĞğĬĭŎŏŬŭЎЙйў"),
        ['\u0307'] = ("CcEeGgIZz", "ĊċĖėĠġİŻż"),
        ['\u0308'] = ("AEIOUaeiouyYΙΥιυЕІеі", "ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёї"),
        ['\u030a'] = ("AaUu", "ÅåŮů"),
        ['\u030b'] = ("OoUu", "ŐőŰű"),
        ['\u030c'] = ("CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"),
        ['\u0327'] = ("CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
        ['\u0328'] = ("AaEeIiUu", "ĄąĘęĮįŲų"),
    };

    public static string Compose(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange('\u0300', '\u036f'))
            return text;
        var composed = new StringBuilder();
        foreach (char letter in text)
        {
            if (composed.Length > 0 && Joined(composed[^1], letter) is char accented)
                composed[^1] = accented;
            else
                composed.Append(letter);
        }

        return composed.ToString();
    }

    private static char? Joined(char letter, char accent)
    {
        if (!Letters.TryGetValue(accent, out var letters))
            return null;
        int place = letters.Plain.IndexOf(letter, StringComparison.Ordinal);
        return place < 0 ? null : letters.Accented[place];
    }
}

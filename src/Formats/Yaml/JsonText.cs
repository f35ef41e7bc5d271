using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Sojourn.Formats;

/// <summary>Writes JSON objects.</summary>
internal static class JsonText
{
    public static string Of(Action<Utf8JsonWriter> writeMembers, bool indented = true)
    {
        using var bytes = new MemoryStream();
        var options = new JsonWriterOptions
        {
            Indented = indented,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var json = new Utf8JsonWriter(bytes, options))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length) + "\n";
    }

    public static void WriteTexts(this Utf8JsonWriter json, string name, IEnumerable<string> texts) =>
        json.WriteAny(name, texts.ToArray());

    public static void WriteRows(
        this Utf8JsonWriter json,
        string name,
        IReadOnlyList<string> header,
        IEnumerable<object?[]> rows
    ) => json.WriteAny(name, rows.Select(row => new Tree(header.Zip(row))));

    public static void WriteAny(this Utf8JsonWriter json, string name, object? value)
    {
        json.WritePropertyName(name);
        json.WriteValue(value);
    }

    public static void WriteMembers(this Utf8JsonWriter json, Tree tree)
    {
        foreach (var (key, value) in tree)
            json.WriteAny(key, value);
    }

    private static void WriteValue(this Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case string text:
                json.WriteStringValue(text);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case int or long:
                json.WriteNumberValue(Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
            case double number when double.IsFinite(number):
                json.WriteNumberValue(number);
                break;
            case double.PositiveInfinity:
                json.WriteStringValue("Infinity");
                break;
            case Tree tree:
                json.WriteStartObject();
                json.WriteMembers(tree);
                json.WriteEndObject();
                break;
            case System.Collections.IEnumerable items:
                json.WriteStartArray();
                foreach (object? item in items)
                    json.WriteValue(item);
                json.WriteEndArray();
                break;
            default:
                json.WriteNullValue();
                break;
        }
    }
}

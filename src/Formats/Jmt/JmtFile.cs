namespace Sojourn.Formats;

/// <summary>Reads the files of Java Modelling Tools: JMVA's .jmva, and JSIM's .jsimg and .jsimw.</summary>
internal static class JmtFile
{
    private static readonly string[] Extensions = [".jmva", ".jsimg", ".jsimw", ".jsim"];

    /// <summary>The model in a file; null if the file is not XML.</summary>
    public static JmtModel? TryRead(InputFile file)
    {
        bool named = Extensions.Contains(Path.GetExtension(file.Path), StringComparer.OrdinalIgnoreCase);
        string text = file.Text(named ? Limits.XmlBytes : Limits.DocumentBytes);
        if (!named && text.AsSpan().TrimStart() is not ['<', not '<', ..])
            return null;
        var root = XmlPartReader.Parse(text, file.Name);
        var model = new JmtModel(file);
        var faults = new Faults();
        faults.Try(() => Read(root, model, faults));
        faults.ThrowIfAny();
        return model;
    }

    private static void Read(XmlPart root, JmtModel model, Faults faults)
    {
        const string Roots = "<model>, <archive> or <sim>";
        if (root.Is("model"))
            new JmvaReader(root, model, faults).Read();
        else if (root.Is("archive") || root.Is("sim"))
            new JsimReader(root, model, faults).Read();
        else
            throw root.Refuse($"is not a JMVA or JSIM model: it starts with <{root.Name}>, not {Roots}");
    }
}

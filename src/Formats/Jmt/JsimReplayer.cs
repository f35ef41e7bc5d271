namespace Sojourn.Formats;

/// <summary>Reads the times that JSIM's Replayer takes from a file.</summary>
internal static class JsimReplayer
{
    /// <summary>What JMT puts in the place of a time of zero.</summary>
    private const double LeastTime = 1e-6;

    /// <summary>The path is one on its author's machine, so only its last part is used, beside the model.</summary>
    public static JmtTime Read(JsimParameter strategy, JsimNode node, JsimFile file)
    {
        var path = strategy.Inner[^1].Need("String");
        string name = path.Value.Split('/', '\\')[^1];
        string[] words = Text(name, path, node, file).Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        file.Budget.Spend(words.Length);
        List<double> times = [];
        foreach (string word in words)
        {
            if (Expression.IsNumber(word, out double time))
                times.Add(time == 0 ? LeastTime : time);
        }

        if (times.Count == 0)
            throw node.Refuse($"the Replayer's file {Faults.Quote(name)} holds no times", path.Part);
        if (times.Count < words.Length)
            file.Note(
                $"{words.Length - times.Count} of the words in {name} are not numbers, and are passed over as in JMT"
            );
        return JmtTime.Of("trace", times.Average(), path.Part.Line, ("values", times.ToArray()));
    }

    private static string Text(string name, JsimParameter path, JsimNode node, JsimFile file)
    {
        try
        {
            return file.Model.File.Beside(name).Text(Limits.XmlBytes);
        }
        catch (InvalidFileException unread)
        {
            string cause = unread.Faults[0].Message;
            throw node.Refuse($"the Replayer needs {Faults.Quote(name)} beside the model: {cause}", path.Part);
        }
    }
}

using System.CommandLine;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Reporting;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>
/// The page that --report asks for. Its path is tried before the work, and it is written after the results.
/// </summary>
internal sealed class ReportFile(string path, Options shared, ParseResult parsed, Terminal terminal)
{
    /// <summary>Null if no page is asked for.</summary>
    /// <exception cref="SojournException">The page could not be written there.</exception>
    public static ReportFile? AskedFor(Options shared, ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(shared.Report) is not string path)
            return null;
        if (string.IsNullOrWhiteSpace(Path.GetFileName(path)) || Directory.Exists(path))
            throw new SojournException($"--report needs the name of a file, such as model.html, not '{path}'");

        // A slip of the hand must not replace a model or a table.
        if (File.Exists(path) && Path.GetExtension(path).ToLowerInvariant() is not (".html" or ".htm"))
            throw new SojournException($"--report: {path} exists, and only a file that ends in .html is replaced");
        Guard(path, () => new AtomicFile(path).Dispose());
        return new ReportFile(path, shared, parsed, terminal);
    }

    public void Write(ModelAnswer answer)
    {
        terminal.Flush();
        string model = Path.GetFileName(parsed.GetRequiredValue(shared.Model));
        string origin = string.Join(", ", [model, .. parsed.GetValue(shared.Set) ?? []]);
        double confidence = shared.ForSimulation(parsed, terminal).Confidence;
        string page = ModelPage.Render(WithSpreads(answer) with { Origin = origin, Confidence = confidence });
        Guard(path, () => AtomicFile.Write(path, page));
        terminal.Tell("note", $"the page is {path}");
    }

    private static void Guard(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception failure) when (OutputException.IsOfFileSystem(failure))
        {
            throw new SojournException($"--report: cannot write {path}: {failure.Message}");
        }
    }

    private ModelAnswer WithSpreads(ModelAnswer answer)
    {
        if (terminal.Cancellation.IsCancellationRequested)
            return answer with { Obstacles = ["the run was stopped, so no distributions are drawn"] };
        var solving = shared.ForSolving(parsed, terminal);
        var search = new SpreadSearch(answer.Network, answer.Solution, solving, shared.ForSimulation(parsed, terminal));
        var spreads = search.At(answer.StationsInDetail);
        string[] obstacles = search.Obstacle is string why ? [$"some distributions could not be simulated: {why}"] : [];
        return answer with { Spreads = spreads, Obstacles = obstacles };
    }
}

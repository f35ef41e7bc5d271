using System.Text.Json;
using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The JSON lines that a command reads and writes.</summary>
internal static class CommandProtocol
{
    public static string Request(Trial trial, Candidate asker)
    {
        var network = trial.Network;
        var parameters = trial.Definition.Models.Numbers(trial.Case);
        foreach (var (name, setting) in trial.Case.Settings.Where(setting => parameters[setting.Key] is null))
            parameters[name] = setting.Number ?? (object)setting.Text;
        static Tree Moments(Distribution time) => new([("mean", time.Mean), ("scv", time.Scv)]);
        Tree ByClass(Func<ClassFlow, Tree> byStation) =>
            new(network.Flows.Select(path => (path.Class.Name, (object?)byStation(path))));
        Tree Visited(ClassFlow path, Func<int, object> value) =>
            new(path.Stations.Select(station => (network.Stations[station].Name, (object?)value(station))));
        return new Tree([
            ("case", trial.Case.Label),
            ("parameters", parameters),
            ("model", ModelTree.Of(network)),
            ("service", ByClass(path => Visited(path, station => Moments(path.ServiceAt(station)!)))),
            ("arrivals", ByClass(path => Tree.Of(path.Class.Arrivals, Moments))),
            ("visits", ByClass(path => Visited(path, station => path.Visits[station]))),
            (
                "measures",
                trial
                    .MeasuresFor(asker)
                    .Select(measure => new Tree([
                        ("station", measure.Station),
                        ("class", measure.Class),
                        ("metric", Keyword.Of(measure.Metric)),
                        ("state", measure.State),
                    ]))
            ),
        ]).ToJson(indented: false);
    }

    public static bool NamesItsCase(string line) => line.Contains("\"case\"", StringComparison.Ordinal);

    /// <exception cref="FormatException">The line is not an answer to this case.</exception>
    public static Outcome Answer(string line, Trial trial, Candidate asker)
    {
        try
        {
            using var document = JsonDocument.Parse(line);
            var answer = document.RootElement;
            if (Member(answer, "case") is { } label && label.ToString() != trial.Case.Label)
                throw new FormatException(
                    $"it answered case {Faults.Quote(label.ToString())} when asked for {Faults.Quote(trial.Case.Label)}"
                );
            if (Member(answer, "error") is { } error)
                return Outcome.Failed(error.ToString());
            Result[] results =
            [
                .. (
                    Member(answer, "results") ?? throw new InvalidOperationException("it has neither results nor error")
                )
                    .EnumerateArray()
                    .Select(ReadResult),
            ];
            return results.DistinctBy(result => result.Measure).Count() == results.Length
                ? new(new Solution(asker.Name, SolutionKind.Approximate, results), null)
                : Outcome.Failed("it gave one measure twice");
        }
        catch (Exception unreadable) when (unreadable is JsonException or InvalidOperationException)
        {
            string why =
                unreadable is JsonException
                    ? "it is not JSON, in which NaN and Infinity are written as null"
                    : unreadable.Message.TrimEnd('.');
            throw new FormatException($"its answer {Faults.Quote(line)} cannot be read: {why}");
        }
    }

    private static JsonElement? Member(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var member)
        && member.ValueKind != JsonValueKind.Null
        && !(member.ValueKind == JsonValueKind.String && member.ValueEquals(""))
            ? member
            : null;

    private static Result ReadResult(JsonElement result)
    {
        string typed = Member(result, "metric")?.GetString() ?? "";
        var metric = Keyword.Parse<Metric>(typed)
            ?? throw new InvalidOperationException(
                $"unknown metric {Faults.Quote(typed)}{Spelling.Hint(typed, Keyword.All<Metric>())}"
            );
        var measure = new Measure(
            metric,
            Member(result, "station")?.GetString(),
            Member(result, "class")?.GetString(),
            Member(result, "state")?.GetInt32()
        );
        return new Result(
            measure,
            Member(result, "value")?.GetDouble() ?? double.NaN,
            Member(result, "half_width")?.GetDouble()
        );
    }
}

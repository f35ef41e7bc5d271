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
        var request = new Tree([
            ("case", trial.Case.Label),
            ("parameters", Parameters(trial)),
            ("model", ModelTree.Of(network)),
            ("features", Features(network)),
            (
                "service",
                ByClass(network, flow => ByStation(network, flow, station => Moments(flow.ServiceAt(station)!)))
            ),
            ("arrivals", ByClass(network, flow => Tree.Of(flow.Class.Arrivals, Moments))),
            ("visits", ByClass(network, flow => ByStation(network, flow, station => flow.Visits[station]))),
            ("measures", trial.MeasuresFor(asker).Select(Describe)),
        ]);
        return request.ToJson(indented: false);
    }

    public static bool NamesItsCase(string line) => line.Contains("\"case\"", StringComparison.Ordinal);

    /// <exception cref="FormatException">The line is not an answer to this case.</exception>
    public static Outcome Answer(string line, Trial trial, Candidate asker)
    {
        try
        {
            using var document = JsonDocument.Parse(line);
            return ReadAnswer(document.RootElement, trial.Case.Label, asker.Name);
        }
        catch (JsonException)
        {
            throw Unreadable(line, "it is not JSON, in which NaN and Infinity are written as null");
        }
        catch (InvalidOperationException misshapen)
        {
            throw Unreadable(line, misshapen.Message.TrimEnd('.'));
        }
    }

    /// <summary>The model's numeric parameters, and then the case's other settings.</summary>
    private static Tree Parameters(Trial trial)
    {
        var parameters = trial.Definition.Models.Numbers(trial.Case);
        foreach (var (name, setting) in trial.Case.Settings)
            parameters[name] ??= setting.Number ?? (object)setting.Text;
        return parameters;
    }

    private static string[] Features(Network network) =>
        [.. network.Features.Select(feature => Keyword.Of(feature)).Order(StringComparer.Ordinal)];

    private static Tree Moments(Distribution time) => new([("mean", time.Mean), ("scv", time.Scv)]);

    private static Tree ByClass(Network network, Func<ClassFlow, object?> value) =>
        new(network.Flows.Select(flow => (flow.Class.Name, value(flow))));

    private static Tree ByStation(Network network, ClassFlow flow, Func<int, object?> value) =>
        new(flow.Stations.Select(station => (network.Stations[station].Name, value(station))));

    private static Tree Describe(Measure measure)
    {
        var described = new Tree([
            ("station", measure.Station),
            ("class", measure.Class),
            ("metric", measure.MetricName.ToString()),
            ("state", measure.State),
        ]);
        if (measure.Level is double level)
            described.Add("level", level);
        described.Add("period", measure.Period);
        return described;
    }

    private static FormatException Unreadable(string line, string why) =>
        new($"its answer {Faults.Quote(line)} cannot be read: {why}");

    private static Outcome ReadAnswer(JsonElement answer, string asked, string method)
    {
        if (Member(answer, "case")?.ToString() is string label && label != asked)
            throw new FormatException($"it answered case {Faults.Quote(label)} when asked for {Faults.Quote(asked)}");
        if (Member(answer, "error") is { } error)
            return Outcome.Failed(error.ToString());
        if (Member(answer, "results") is not { } list)
            throw new InvalidOperationException("it has neither results nor error");

        Result[] results = [.. list.EnumerateArray().Select(ReadResult)];
        if (results.DistinctBy(result => result.Measure).Count() < results.Length)
            return Outcome.Failed("it gave one measure twice");
        return Outcome.Approximate(method, results);
    }

    /// <summary>A member that is null or empty text counts as left out.</summary>
    private static JsonElement? Member(JsonElement parent, string name)
    {
        if (!parent.TryGetProperty(name, out var member) || member.ValueKind == JsonValueKind.Null)
            return null;
        return member.ValueKind == JsonValueKind.String && member.ValueEquals("") ? null : member;
    }

    private static Result ReadResult(JsonElement result)
    {
        string typed = Member(result, "metric")?.GetString() ?? "";
        var metric = MetricName.Read(typed, out string fault) ?? throw new InvalidOperationException(fault);
        var measure = metric.At(
            Member(result, "station")?.GetString(),
            Member(result, "class")?.GetString(),
            Member(result, "state")?.GetInt32()
        );
        return new Result(
            measure with
            {
                Period = Member(result, "period")?.GetInt32(),
            },
            Member(result, "value")?.GetDouble() ?? double.NaN,
            Member(result, "half_width")?.GetDouble()
        );
    }
}

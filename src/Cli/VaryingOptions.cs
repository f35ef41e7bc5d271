using System.CommandLine;
using Sojourn.Model;
using Sojourn.Simulation;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>What the commands that vary a parameter share.</summary>
internal sealed class VaryingOptions(string aboutVary)
{
    private readonly Option<string[]> vary = new("--vary")
    {
        Description = aboutVary,
        HelpName = "name=values",
        Required = true,
    };

    private readonly Option<string> method = new("--method")
    {
        Description = "The method, or simulation; sojourn methods lists them",
        HelpName = "name",
        DefaultValueFactory = _ => Best.Name,
    };

    public Options Shared { get; } = new();

    public Command CommandWith(string name, string description, params Option[] own)
    {
        var command = new Command(name, description) { Shared.Model, vary };
        Option[] solving = [method, Shared.Metrics, Shared.Set, Shared.Format, Shared.StateLimit];
        Option[] simulating = [Shared.Precision, Shared.Seed, Shared.Engine, Shared.Threads];
        foreach (var option in own.Concat(solving).Concat(simulating))
            command.Add(option);
        return command;
    }

    public Variation[] Variations(ParseResult parsed) => [.. parsed.GetRequiredValue(vary).Select(Variation.Parse)];

    /// <summary>The model, the figures that --metric names, and how to solve.</summary>
    public (ParametricModel Model, Measure[] Named, AnswerOptions Options) Read(ParseResult parsed, Terminal terminal)
    {
        string methodName = parsed.GetRequiredValue(method);
        bool simulates = Keyword.Normalise(methodName) == Simulator.Name;
        var chosen = simulates ? Best.Method : SolveCommand.Named(methodName);
        Measure[] named = [.. (parsed.GetValue(Shared.Metrics) ?? []).Select(Figure)];
        var model = ParametricModel.Read(parsed.GetRequiredValue(Shared.Model), Shared.Changes(parsed));
        model.Imported?.Notes.ForEach(note => terminal.Tell("note", note));
        var metrics = named.Select(name => name.MetricName).Union(model.Imported?.RequestedMetrics ?? []);
        var options = new AnswerOptions
        {
            Method = chosen,
            AlwaysSimulate = simulates,
            Solving = Shared.ForSolving(parsed, terminal) with { Metrics = [.. metrics] },
            Simulating = Shared.ForBest(parsed),
        };
        return (model, named, options);
    }

    private static Measure Figure(string typed)
    {
        try
        {
            return FigureName.Parse(typed);
        }
        catch (FormatException wrong)
        {
            throw new SojournException($"--metric: {wrong.Message}");
        }
    }
}

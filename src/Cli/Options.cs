using System.CommandLine;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Simulation;
using Sojourn.Validation;
using static Sojourn.Cli.TypedOption;

namespace Sojourn.Cli;

internal enum OutputFormat
{
    Table,
    Csv,
    Json,
}

/// <summary>The arguments and options that commands share.</summary>
internal sealed class Options
{
    public Argument<string> Model { get; } =
        new("model") { Description = "A model file: YAML, JSON, or JMT's .jmva, .jsimg or .jsimw" };

    public Option<string[]> Set { get; } =
        new("--set")
        {
            Description = "Gives a parameter of the model another value; may be repeated",
            HelpName = "name=value",
        };

    public Option<string[]> Metrics { get; } =
        new("--metric") { Description = "Adds a metric, such as residence_time; may be repeated", HelpName = "name" };

    public Option<OutputFormat> Format { get; } =
        new("--format") { Description = "How to print the results [default: table]", HelpName = "table|csv|json" };

    public Option<string> Report { get; } =
        new("--report")
        {
            Description = "Also writes a page, with the network and its distributions",
            HelpName = "file",
        };

    public Option<long?> Threads { get; } =
        Whole("--threads", "The most threads to use; the results do not depend on it [default: all cores]", 1, 4096);

    public Option<long?> Seed { get; } = Whole("--seed", "The seed of the simulation [default: 1]", 0, long.MaxValue);

    public Option<SimulationEngine?> Engine { get; } =
        Parsed("--engine", "How to simulate [default: auto]", "auto|simsharp|recursion", EngineNamed);

    public Option<double?> Precision { get; } =
        Fraction("--precision", "The relative half-width that simulated figures must reach [default: 0.01]");

    public Option<double?> Confidence { get; } =
        Fraction("--confidence", "The level of the confidence intervals [default: 0.95]");

    public Option<long?> Completions { get; } =
        Whole(
            "--completions",
            "Simulates this many service completions, in place of a precision",
            1,
            long.MaxValue / 4
        );

    public Option<long?> Budget { get; } =
        Whole(
            "--budget",
            "The most service completions to spend on reaching the precision [default: 1e9]",
            1,
            long.MaxValue / 4
        );

    public Option<long?> StateLimit { get; } =
        Whole("--state-limit", "The most states that a Markov chain may have [default: 4000000]", 1, 500_000_000);

    public Option<bool> Quick { get; } =
        new("--quick")
        {
            Description = "Trades precision for time: simulations to 4%, small chains, and fewer random cases",
        };

    public Option<bool> AllowCommands { get; } =
        new("--allow-commands") { Description = "Lets the experiment run the commands that it names as methods" };

    /// <summary>The parameters that --set changes.</summary>
    public KeyValuePair<string, Node>[] Changes(ParseResult parsed) => [.. (parsed.GetValue(Set) ?? []).Select(Change)];

    public static MetricName Metric(string typed) =>
        MetricName.Read(typed, out string fault) ?? throw new SojournException($"--metric: {fault}");

    public Network LoadModel(ParseResult parsed, Terminal terminal) => LoadQuestion(parsed, terminal).Network;

    /// <summary>The model, and the metrics that --metric and the file itself ask for.</summary>
    public (Network Network, MetricName[] Metrics) LoadQuestion(ParseResult parsed, Terminal terminal)
    {
        MetricName[] typed = [.. (parsed.GetValue(Metrics) ?? []).Select(Metric)];
        var changes = Changes(parsed);
        var (network, imported) = ModelFile.Load(InputFiles.At(parsed.GetRequiredValue(Model)), changes);
        imported?.Notes.ForEach(note => terminal.Tell("note", note));
        if (imported?.WhatIf is { } whatIf && changes.Length == 0)
        {
            string stored = $"this is the model as stored, with {whatIf.Parameter} = {Cells.Number(whatIf.InModel)}";
            terminal.Tell("note", $"{stored}; sojourn convert turns its what-if analysis into an experiment");
        }

        return (network, [.. typed.Union(imported?.RequestedMetrics ?? [])]);
    }

    /// <summary>A file, a folder, or else the name of a paper.</summary>
    public Experiment LoadExperiment(ParseResult parsed, string path) =>
        !Path.Exists(path) && Papers.Find(path) is string paper
            ? Papers.Load(paper, new LoadOptions([], Changes(parsed)))
            : Experiment.Load(path, new LoadOptions([], Changes(parsed)));

    public SimulationOptions ForSimulation(ParseResult parsed, Terminal terminal)
    {
        var defaults = new SimulationOptions();
        bool asksForPrecision = parsed.GetValue(Precision) is not null || parsed.GetValue(Budget) is not null;
        if (asksForPrecision && parsed.GetValue(Completions) is not null)
        {
            throw new SojournException(
                "--completions fixes the length of the run, so it does not go with --precision or --budget"
            );
        }

        var options = defaults with
        {
            Precision = parsed.GetValue(Precision) ?? defaults.Precision,
            Confidence = parsed.GetValue(Confidence) ?? defaults.Confidence,
            Engine = parsed.GetValue(Engine) ?? SimulationEngine.Auto,
            Completions = parsed.GetValue(Completions),
            Budget = parsed.GetValue(Budget) ?? defaults.Budget,
            Seed = parsed.GetValue(Seed) ?? defaults.Seed,
            Threads = (int?)parsed.GetValue(Threads) ?? defaults.Threads,
            Cancellation = terminal.Cancellation,
        };
        return options.Fault is var (setting, message) ? throw new SojournException($"--{setting} {message}") : options;
    }

    public SolveOptions ForSolving(ParseResult parsed, Terminal terminal)
    {
        var simulation = ForSimulation(parsed, terminal);
        return new SolveOptions
        {
            StateLimit = (int?)parsed.GetValue(StateLimit) ?? new SolveOptions().StateLimit,
            Threads = simulation.Threads,
            Simulate = (network, measures) => Simulator.Run(network, simulation with { Measures = measures }),
            Cancellation = terminal.Cancellation,
        };
    }

    public BestOptions ForBest(ParseResult parsed)
    {
        var defaults = new BestOptions();
        return defaults with
        {
            Engine = parsed.GetValue(Engine) ?? defaults.Engine,
            Precision = parsed.GetValue(Precision),
            Seed = parsed.GetValue(Seed) ?? defaults.Seed,
            Threads = (int?)parsed.GetValue(Threads) ?? defaults.Threads,
        };
    }

    public RunOptions ForRun(ParseResult parsed, Terminal terminal) =>
        new()
        {
            Seed = parsed.GetValue(Seed),
            Engine = parsed.GetValue(Engine),
            Precision = parsed.GetValue(Precision),
            Quick = parsed.GetValue(Quick),
            Threads = (int?)parsed.GetValue(Threads) ?? Environment.ProcessorCount,
            AllowCommands = parsed.GetValue(AllowCommands),
            KeepRows = false,
            Cancellation = terminal.Cancellation,
        };

    private static SimulationEngine EngineNamed(string typed) =>
        typed.ToLowerInvariant() switch
        {
            "auto" => SimulationEngine.Auto,
            "simsharp" => SimulationEngine.SimSharp,
            "recursion" => SimulationEngine.Recursion,
            _ => throw new FormatException("auto, simsharp or recursion"),
        };

    private static KeyValuePair<string, Node> Change(string typed)
    {
        if (typed.Split('=', 2) is not [{ Length: > 0 } name, string value])
            throw new SojournException($"--set needs name=value, not '{typed}'");
        return new(name.Trim(), new Scalar("--set", 0, name.Trim(), value));
    }
}

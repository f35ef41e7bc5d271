using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>One experiment file, read and checked.</summary>
internal sealed record Definition(
    string Name,
    IModelSource Models,
    Design Design,
    IReadOnlyList<Candidate> Candidates,
    Candidate? Reference,
    IReadOnlyList<MeasurePattern> Measures
)
{
    public string Title { get; init; } = "";

    public string Description { get; init; } = "";

    /// <summary>The publication that it replays.</summary>
    public string Source { get; init; } = "";

    public SimulationOptions Simulation { get; init; } = new() { Engine = SimulationEngine.Auto };

    public int StateLimit { get; init; }

    public QuickSettings Quick { get; init; } = new();

    public string? GroupBy { get; init; }

    /// <summary>The methods whose errors sum the study up.</summary>
    public IReadOnlyList<string> Headline { get; init; } = [];

    public IReadOnlyList<Limit> Limits { get; init; } = [];

    public IReadOnlyList<Claim> Claims { get; init; } = [];

    public IReadOnlyList<PrintedValue> Published { get; init; } = [];

    public IReadOnlyList<Fit> Fits { get; init; } = [];

    public IReadOnlyList<FigureSpec> Figures { get; init; } = [];

    /// <summary>The methods and, unless it is chosen case by case, the reference.</summary>
    public IEnumerable<Candidate> Everyone => Reference is null ? Candidates : [.. Candidates, Reference];

    /// <summary>The network of a case and what to measure in it.</summary>
    /// <exception cref="InvalidFileException">The case's values do not make a model.</exception>
    public (Network Network, IReadOnlyList<Target> Targets) Prepare(Case point)
    {
        var faults = new Faults();
        var network = Models.Build(point, faults);
        var asked = network is null ? [] : Measures.SelectMany(pattern => pattern.Expand(network, faults));
        Target[] targets = [.. asked.DistinctBy(target => target.Measure)];
        try
        {
            faults.ThrowIfAny();
            return (network!, targets);
        }
        catch (InvalidFileException invalid) when (point.Settings.Count > 0)
        {
            throw new InvalidFileException([
                .. invalid.Faults.Select(fault => fault with { Message = $"{fault.Message} [in {point}]" }),
            ]);
        }
    }
}

/// <summary>What a quick run gives up.</summary>
/// <param name="Every">It runs one case in this many.</param>
/// <param name="Precision">The precision of its simulations.</param>
/// <param name="StateLimit">The largest chain that it solves.</param>
internal sealed record QuickSettings(int Every = 1, double Precision = 0.04, int StateLimit = 200_000);

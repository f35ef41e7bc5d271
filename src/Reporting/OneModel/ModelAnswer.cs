using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>What a command found out about one model.</summary>
/// <param name="Network">The model.</param>
/// <param name="Solution">The answer; for a comparison, the reference.</param>
/// <param name="Requested">The metrics that were asked for.</param>
internal sealed record ModelAnswer(Network Network, Solution Solution, MetricName[] Requested)
{
    private const int MostStationsInDetail = 4;

    /// <summary>The model's file, and the parameters that were changed.</summary>
    public string Origin { get; init; } = "";

    /// <summary>The level of simulated intervals.</summary>
    public double Confidence { get; init; } = 0.95;

    public IReadOnlyList<FigureCheck> Checks { get; init; } = [];

    public Comparison? Comparison { get; init; }

    public IReadOnlyList<Spread> Spreads { get; init; } = [];

    /// <summary>What stood in the way of the page's own figures.</summary>
    public IReadOnlyList<string> Obstacles { get; init; } = [];

    /// <summary>The highest first.</summary>
    public StationLoad[] Loads { get; } = StationLoad.Ranked(Network, Solution);

    /// <summary>The stations that get figures of their own: the busiest, or the first if no loads are known.</summary>
    public string[] StationsInDetail
    {
        get
        {
            var queues = Network.Stations.Where(station => !station.IsDelay).Select(station => station.Name);
            return [.. Loads.Select(load => load.Station).Union(queues).Take(MostStationsInDetail)];
        }
    }

    /// <summary>The methods beside the reference that have errors, the one with the least mean error first.</summary>
    public Solution[] Rivals => [.. Comparison?.BestFirst.Select(rows => Comparison.SolutionOf(rows.Key)) ?? []];

    /// <summary>A method keeps its look in every figure.</summary>
    public int StyleOf(Solution solution) => Math.Max(0, Comparison?.Others.IndexOf(solution) ?? 0);

    /// <summary>A solution's name in a legend.</summary>
    public string LabelOf(Solution solution) =>
        solution.Kind == SolutionKind.Simulation
            ? $"simulated, with its {Level} interval"
            : $"{solution.Method} ({Keyword.Of(solution.Kind)})";

    /// <summary>Ends a sentence that quotes a figure which is neither exact nor simulated.</summary>
    public string Reservation =>
        Solution.Kind is SolutionKind.Exact or SolutionKind.Simulation ? "" : $", according to {LabelOf(Solution)}";

    /// <summary>A caption's sentence on where a distribution comes from.</summary>
    public string SourceOf(Spread spread) =>
        spread.Source.Run is { } run
            ? $"Simulated ({ModelWording.Describe(run)}), with {Level} intervals."
            : $"Exact, by {spread.Source.Method}.";

    public string Level => Digits.Significant(100 * Confidence) + "%";
}

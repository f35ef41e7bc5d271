using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Finds out whether the long run depends on where, and in what order, the closed customers start. It tries other
/// starts on the chain itself, so it does not matter how the routing is written.
/// </summary>
internal static class OtherStarts
{
    public const string Warning =
        "the answer depends on the starting state: the customers never mix completely, "
        + "and another starting order or place gives other figures";

    private const int Tries = 24;
    private const int MaxSolves = 6;
    private const int StatesForProductForm = 20_000;
    private const double SameFigure = 1e-6;

    /// <summary>Whether some start never leads to the states that were solved, and ends with other figures.</summary>
    public static bool Matter(IChainModel model, int[] levels, SolvedChain solved, ChainBudget budget)
    {
        if (!model.Network.Graph.Chains.Any(chain => chain.Population > 0))
            return false;
        List<SolvedChain> known = [solved];
        bool IsKnown(int[] state) => known.Exists(chain => chain.Contains(state));

        var random = new Random(1);
        for (int i = 0; i < Tries && known.Count <= MaxSolves; i++)
        {
            if (model.ShuffledStart(random) is not { } start || IsKnown(start))
                continue;
            if (Explorer.Explore(model, levels, start, budget, stopsAt: IsKnown) is null)
                continue;
            try
            {
                if (SolvedChain.Solve(model, levels, start, budget) is not { } other || Differ(solved, other))
                    return true;
                known.Add(other);
            }
            catch (NoAnswerException failure) when (failure.NoSteadyState)
            {
                // That start deadlocks, or has no single steady state.
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The same question for a product form, which takes for granted that every order can be reached.
    /// </summary>
    public static bool MatterToProductForm(Network network, CancellationToken cancellation)
    {
        RoutingChain[] closed = [.. network.Graph.Chains.Where(chain => chain.Population > 0)];
        if (closed.Sum(chain => chain.Steps.Length) < 2 || closed.Sum(chain => chain.Population) < 3)
            return false;
        if (Enumerable.Range(0, network.Stations.Count).Any(station => BuriesCustomers(network, closed, station)))
            return true;

        bool KeepsOrder(int step) =>
            network.Graph.Branches[step].Length == 1
            && network.Stations[network.Graph.StationOf(step)]
                is { Servers: 1, Discipline: Discipline.Fcfs or Discipline.Lcfs };
        int[] steps = [.. closed.SelectMany(chain => chain.Steps).Where(step => network.Graph.Steps[step].IsStation)];
        bool sharesStation = steps.DistinctBy(network.Graph.StationOf).Count() < steps.Length;
        if (!network.IsClosed || !sharesStation || !steps.All(KeepsOrder) || ChainNeeds.WhyNot(network) is not null)
            return false;
        var budget = ChainBudget.Of(
            new SolveOptions
            {
                StateLimit = StatesForProductForm,
                Threads = 1,
                Cancellation = cancellation,
            }
        );
        var warnings = ChainSolver.TrySolve(network, budget)?.Warnings ?? [];
        return warnings.Any(warning => warning.StartsWith(Warning, StringComparison.Ordinal));
    }

    /// <summary>
    /// Where those who never leave always keep one waiting, anyone below in an LCFS line stays there.
    /// </summary>
    private static bool BuriesCustomers(Network network, RoutingChain[] closed, int station)
    {
        if (network.DisciplineInForce(station) != Discipline.Lcfs)
            return false;
        bool TakesTimeElsewhere(ClassFlow flow) =>
            flow.Stations.Any(other => other != station && flow.MeanServiceAt(other) > 0);
        var visiting = closed.Where(chain => chain.Classes.Any(member => network.Flows[member].GoesTo(station)));
        var staying = visiting.Where(chain => !chain.Classes.Any(member => TakesTimeElsewhere(network.Flows[member])));
        return network.Visitors(station).Count(flow => flow.IsClosed && flow.Chain.HasCustomers) > 1
            && staying.Sum(chain => chain.Population) - 1 >= network.Stations[station].Servers
            && visiting.Sum(chain => chain.Population) - 2 >= network.Stations[station].Servers;
    }

    private static bool Differ(SolvedChain first, SolvedChain second)
    {
        var others = second.Figures.Results.ToDictionary(result => result.Measure, result => result.Value);
        return first.Figures.Results.Any(result =>
            Math.Abs(others.GetValueOrDefault(result.Measure) - result.Value) > SameFigure * (result.Value + 1e-6)
        );
    }
}

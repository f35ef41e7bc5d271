using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>A network in the shape of a model file.</summary>
internal static class ModelTree
{
    public static Tree Of(Network network) =>
        new()
        {
            { "name", network.Name },
            { "population_limit", network.PopulationLimit },
            {
                "when_limit_reached",
                network is { PopulationLimit: not null, WhenLimitReached: WhenFull.Drop } ? "drop" : null
            },
            { "stations", new Tree(network.Stations.Select(station => (station.Name, (object?)Of(station)))) },
            { "classes", new Tree(network.Classes.Select(customers => (customers.Name, (object?)Of(customers)))) },
        };

    public static Tree Of(Distribution time) =>
        time switch
        {
            // Of the rate and the mean, one was given and the other is its rounded reciprocal.
            Exponential e
                when 1 / e.Rate == e.Mean
                    && (
                        1 / e.Mean != e.Rate || e.Rate == 0 || Cells.Number(e.Rate).Length < Cells.Number(e.Mean).Length
                    ) => Typed("exponential", ("rate", e.Rate)),
            Exponential e => Typed("exponential", ("mean", e.Mean)),
            Deterministic => Typed("deterministic", ("value", time.Mean)),
            Uniform uniform => Typed("uniform", ("min", uniform.Min), ("max", uniform.Max)),
            Gamma { Phases: int phases and <= 1_000_000_000 } => Typed(
                "erlang",
                ("phases", phases),
                ("mean", time.Mean)
            ),
            Gamma gamma => Typed("gamma", ("mean", time.Mean), ("scv", ScvThatGives(gamma.Shape))),
            Lognormal => Typed("lognormal", ("mean", time.Mean), ("scv", time.Scv)),
            Weibull => Typed("weibull", ("mean", time.Mean), ("scv", time.Scv)),
            Pareto pareto => Typed("pareto", ("shape", pareto.Shape), ("minimum", pareto.Minimum)),
            PositiveNormal normal => Typed("normal", ("mean", normal.Location), ("standard_deviation", normal.Spread)),
            Coxian coxian => Typed("coxian", ("rates", coxian.Rates), ("exit_probabilities", coxian.ExitProbabilities)),
            Sum sum => Typed("sum", ("parts", sum.Parts.Select(Of).ToArray())),
            Mixture mixture => OfMixture(mixture),
            Empirical empirical => Typed("empirical", ("values", empirical.Values)),
            _ => throw new ArgumentException($"Unknown distribution {time.GetType().Name}.", nameof(time)),
        };

    private static double ScvThatGives(double shape) =>
        new[] { 1 / shape, Math.BitIncrement(1 / shape), Math.BitDecrement(1 / shape) }
            .Where(scv => 1 / scv == shape)
            .OrderBy(scv => Cells.Number(scv).Length)
            .FirstOrDefault(1 / shape);

    private static Tree OfMixture(Mixture mixture) =>
        mixture.Parts.All(part => part is Exponential e && 1 / e.Mean == e.Rate)
            ? Typed(
                "hyperexponential",
                ("probabilities", mixture.Probabilities),
                ("means", mixture.Parts.Select(part => part.Mean).ToArray())
            )
        : mixture.Parts.All(part => part is Exponential e && 1 / e.Rate == e.Mean)
            ? Typed(
                "hyperexponential",
                ("probabilities", mixture.Probabilities),
                ("rates", mixture.Parts.Select(part => ((Exponential)part).Rate).ToArray())
            )
        : Typed("mixture", ("probabilities", mixture.Probabilities), ("parts", mixture.Parts.Select(Of).ToArray()));

    private static Tree Typed(string type, params (string Key, object? Value)[] values) =>
        new([("type", type), .. values]);

    private static Tree Of(Station station) =>
        new()
        {
            {
                "servers",
                station.IsDelay ? "infinite"
                : station.Servers == 1 ? null
                : station.Servers
            },
            { "capacity", station.Capacity },
            { "when_full", station.WhenFull == WhenFull.Block ? null : Keyword.Of(station.WhenFull) },
            { "discipline", station.Discipline == Discipline.Fcfs ? null : Keyword.Of(station.Discipline) },
            { "halts_below", station.HaltsBelow },
            { "speed", station.Speed },
            { "service", station.Service is null ? null : Of(station.Service) },
        };

    private static Tree Of(CustomerClass customers) =>
        new()
        {
            { "population", customers.Population },
            { "arrivals", Tree.Of(customers.Arrivals, Of) },
            { "route", customers.Route },
            {
                "routing",
                new Tree(
                    customers
                        .Routing.GroupBy(move => move.From)
                        .Select(row =>
                            (row.Key, (object?)new Tree(row.Select(move => (move.To, (object?)move.Probability))))
                        )
                )
            },
            { "visits", Tree.Of(customers.Visits, visits => visits) },
            { "service", Tree.Of(customers.Service, Of) },
            { "reference", customers.Reference },
            { "priority", customers.Priority == 0 ? null : customers.Priority },
        };
}

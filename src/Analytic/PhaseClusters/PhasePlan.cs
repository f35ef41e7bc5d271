namespace Sojourn.Analytic;

/// <summary>The clusters of a network and the most phases of each stage, chosen to fit a number of states.</summary>
/// <param name="Clusters">The clusters.</param>
/// <param name="Phases">By stage: the most phases of its time.</param>
/// <param name="States">The states of all the clusters.</param>
internal sealed record PhasePlan(ClusterFrames[] Clusters, int[] Phases, double States)
{
    private const int WidestWindow = 5;
    private const int MostPhases = 48;
    private const double LastingHarm = 3;

    /// <summary>The misfit of a stage's time that is worth giving up for wider clusters.</summary>
    private const double FairMisfit = 0.05;

    /// <summary>The misfit beyond which a time that is left with one phase makes the plan worthless.</summary>
    private const double GrossMisfit = 0.15;

    /// <summary>The widest clusters that leave room for fair fits, or else pairs; null if not even they fit.</summary>
    public static PhasePlan? For(StageNetwork network, TransformFit[] fits, int usualStates, int mostStates)
    {
        Stage[][][] layouts = [.. Layouts(network)];
        foreach (var layout in layouts[..^1])
        {
            if (Fit(network, layout, fits, usualStates, usualStates) is { } plan && plan.IsFair(network, fits))
                return plan;
        }

        var narrowest = Fit(network, layouts[^1], fits, usualStates, mostStates);
        bool IsIgnored(Stage stage) =>
            narrowest.Phases[stage.Index] == 1 && narrowest.Harm(network, fits, stage) > GrossMisfit;
        return narrowest is null || network.Stages.Any(stage => !stage.NeverQueues && IsIgnored(stage))
            ? null
            : narrowest;
    }

    /// <summary>
    /// From the widest to the narrowest: the whole network, then windows of a line, or else linked pairs.
    /// </summary>
    private static IEnumerable<Stage[][]> Layouts(StageNetwork network)
    {
        var stages = network.Stages;
        int count = stages.Count;
        yield return
        [
            [.. stages],
        ];
        if (count <= 2)
            yield break;
        if (!network.IsPath)
        {
            yield return [.. LinkedPairs(stages)];
            yield break;
        }

        bool isRing = network.Population is not null;
        for (int width = Math.Clamp(count - (isRing ? 2 : 1), 2, WidestWindow); width >= 2; width--)
        {
            Stage[] Window(int first) => [.. Enumerable.Range(first, width).Select(index => stages[index % count])];
            yield return [.. Enumerable.Range(0, isRing ? count : count - width + 1).Select(Window)];
        }
    }

    public static IEnumerable<Stage[]> LinkedPairs(IReadOnlyList<Stage> stages) =>
        from first in stages
        from second in stages.Skip(first.Index + 1)
        where first.ChanceOf(second) + second.ChanceOf(first) > 0
        select first.ChanceOf(second) > 0 ? new[] { first, second } : [second, first];

    private static PhasePlan? Fit(
        StageNetwork network,
        Stage[][] layout,
        TransformFit[] fits,
        int usualStates,
        int mostStates
    )
    {
        List<ClusterFrames> clusters = [];
        int left = mostStates;
        foreach (var members in layout)
        {
            clusters.Add(new ClusterFrames(network, members, left));
            left -= clusters[^1].Count;
            if (left < 0)
                return null;
        }

        var plan = new PhasePlan([.. clusters], [.. fits.Select(_ => 1)], mostStates - left);
        return plan.Refined(network, fits, usualStates, mostStates);
    }

    /// <summary>
    /// How much a stage's misfit is likely to matter: less with more servers, and with more time to spare.
    /// </summary>
    public static double Importance(StageNetwork network, Stage stage) =>
        network.Limit / stage.Limit / (stage.NeverQueues ? 2 * stage.Servers : Math.Sqrt(stage.Servers));

    private bool IsFair(StageNetwork network, TransformFit[] fits) =>
        network.Stages.All(stage => Harm(network, fits, stage) <= FairMisfit);

    /// <summary>
    /// Only the excess variance of a regular time is sure to be extrapolated away, so other misfits count more.
    /// </summary>
    private double Harm(StageNetwork network, TransformFit[] fits, Stage stage) =>
        Importance(network, stage)
        * fits[stage.Index].Misfit(Phases[stage.Index])
        * (fits[stage.Index].IsRegular && Phases[stage.Index] > 1 ? 1 : LastingHarm);

    /// <summary>
    /// Gives more phases to the stage with the most harmful misfit, again and again, while there is room.
    /// </summary>
    private PhasePlan Refined(StageNetwork network, TransformFit[] fits, int usualStates, int mostStates)
    {
        var plan = this;
        List<Stage> open = [.. network.Stages];
        while (open.MaxBy(stage => plan.Harm(network, fits, stage)) is { } worst)
        {
            int had = plan.Phases[worst.Index];
            int[] phases = [.. plan.Phases];
            phases[worst.Index] = fits[worst.Index].NextLength(had);
            double states =
                phases[worst.Index] > had ? Clusters.Sum(cluster => cluster.States(phases)) : double.PositiveInfinity;
            bool isNeeded = had == 1 && !worst.NeverQueues;
            if (states <= (isNeeded ? mostStates : usualStates) && phases[worst.Index] <= MostPhases)
                plan = new PhasePlan(Clusters, phases, states);
            else
                open.Remove(worst);
        }

        return plan;
    }
}

using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Finds how much of something a model needs, or can bear, to meet some targets.</summary>
public static class Sizing
{
    /// <summary>
    /// The least value of a parameter that meets every target, or the greatest. Under a schedule, all periods get the
    /// same value. A search that is cancelled returns what it has found.
    /// </summary>
    /// <exception cref="SojournException">
    /// A name is unknown, the model is valid at no value, or the method applies at none.
    /// </exception>
    public static SizingResult Find(
        ParametricModel model,
        Variation varied,
        IReadOnlyList<SizingTarget> targets,
        SizingOptions? options = null
    )
    {
        options ??= new SizingOptions();
        string name = model.NameOf(varied.Parameter);
        int periods = model.PeriodsSet(name) ? model.Periods.Count : 0;
        Network Build(double value) =>
            periods > 0
                ? model.ByPeriod(name, [.. Enumerable.Repeat(value, periods)])
                : model.With([(name, Cells.Number(value))]);

        var range = SearchRange.Of(varied, model.ValueOf(name), value => IfValid(() => Build(value)) is not null);
        var network = range
            .Ladder()
            .Select(value => IfValid(() => Build(value)))
            .FirstOrDefault(valid => valid is not null)
            ?? Build(range.To);
        var judge = new TargetJudge(
            network,
            targets,
            options.Answering,
            CloseCallLimits.ForValue(options, range.IsContinuous)
        );
        var search = new ValueSearch(range, judge, Build, options);
        bool isFinished = Finishes(search.Run, () => search.Tried.All.Count > 0);
        ThrowIfNeverApplies([.. search.Tried.All], options);
        return new SearchFinding(name, range, search.Tried, judge.Test, options).Result(network, isFinished);
    }

    /// <summary>
    /// A value for each period of a schedule, such that the whole schedule meets every target and no one period could
    /// do with less. A search that is cancelled returns the best plan so far.
    /// </summary>
    /// <exception cref="SojournException">The parameter is not a number of servers under a schedule.</exception>
    public static StaffingPlan Staff(
        ParametricModel model,
        Variation varied,
        IReadOnlyList<SizingTarget> targets,
        SizingOptions? options = null
    )
    {
        options ??= new SizingOptions();
        string name = model.NameOf(varied.Parameter);
        if (options.Largest || StaffingLevels.Of(model, varied) is not { } levels)
            throw model.Refusal($"a plan needs a schedule, and the least {name} that adds servers in a period");
        var network = levels.Build(levels.Everywhere(levels.Top));
        var limits = CloseCallLimits.ForPlan(options);
        var judge = new TargetJudge(network, targets, options.Answering, limits);
        var checker = new TargetJudge(network, targets, options.Answering with { Method = Best.Method }, limits);
        var search = new PlanSearch(levels, judge, options.Answering.Progress);
        bool isFinished = Finishes(() => search.Run(checker), () => search.Current is not null);
        ThrowIfNeverApplies([search.Current!], options);
        return new StaffingPlan(name, model.Periods, levels, search, options, isFinished);
    }

    internal static Network? IfValid(Func<Network> build) => new Faults().Try(build);

    private static bool Finishes(Action search, Func<bool> hasAnything)
    {
        try
        {
            search();
            return true;
        }
        catch (OperationCanceledException) when (hasAnything())
        {
            return false;
        }
    }

    private static void ThrowIfNeverApplies(SizingTrial[] trials, SizingOptions options)
    {
        var refused = trials.LastOrDefault(trial => trial.Point.Failure == PointFailure.NotApplicable);
        if (refused is null || trials.Any(trial => trial.HasFigures))
            return;
        string method = options.Answering.AlwaysSimulate ? "the simulator" : options.Answering.Method.Name;
        throw new NotApplicableException($"{method} does not apply: {refused.Point.Reason}");
    }
}

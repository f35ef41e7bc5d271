using static Sojourn.Model.NetworkRules;

namespace Sojourn.Model;

/// <summary>The rules that one junction must meet by itself.</summary>
internal sealed class JunctionRules(Junction junction, KnownNames names, ModelFaults faults)
{
    /// <summary>Whether some junction names a class as one that it turns another into.</summary>
    public static bool Feeds(Network network, CustomerClass fed) =>
        network.Junctions.Any(junction => ClassesMade(junction, from: null).Contains(fed.Name));

    /// <summary>
    /// The other classes that a junction names for customers of one class, or of any if that is null.
    /// </summary>
    public static IEnumerable<string> ClassesMade(Junction junction, string? from) =>
        junction switch
        {
            ClassSwitch change => change
                .Changes.Where(move => move.From != move.To && move.From == (from ?? move.From))
                .Select(move => move.To),
            Fork fork => (from is null ? fork.ForClass.Values.Append(fork.Split) : [fork.SplitFor(from)])
                .SelectMany(split => split.Branches.Select(branch => branch.Class))
                .OfType<string>(),
            _ => [],
        };

    public void Check()
    {
        if (junction is Choice choice)
            CheckChoice(choice);
        else if (junction is Fork fork)
            CheckFork(fork);
        else if (junction is Join join)
            CheckJoin(join);
        else if (junction is ClassSwitch classSwitch)
            CheckSwitch(classSwitch);
    }

    private void CheckChoice(Choice choice)
    {
        int places = choice.Among.Count;
        if (places == 0)
            faults.Add(At("among"), $"must not be empty");
        foreach (var place in choice.Among.CountBy(name => name))
        {
            if (names.CheckPlace(place.Key, At("among")) && place.Value > 1)
                faults.Add(At("among"), $"names {place.Key} twice");
        }

        if (!Enum.IsDefined(choice.Rule))
            faults.Add(At("choose"), $"is an unknown rule");
        OnlyFor(ChoiceRule.ShortestQueue, "sample", choice.Sample is not null);
        OnlyFor(ChoiceRule.RoundRobin, "weights", choice.Weights.Count > 0);
        OnlyFor(ChoiceRule.LoadDependent, "watch", choice.Watch is not null);
        OnlyFor(ChoiceRule.LoadDependent, "probabilities", choice.Probabilities.Count > 0);
        if (choice.Sample < 1 || choice.Sample > places)
            faults.Add(At("sample"), $"must be from 1 to the {places} places, not {choice.Sample}");
        if (choice.Memory && choice.Sample is null)
            faults.Add(At("memory"), $"needs a sample");
        if (choice.Weights.Count > 0 && choice.Weights.Count != places)
            faults.Add(At("weights"), $"has {choice.Weights.Count} entries for {places} places");
        if (choice.Weights.Any(weight => weight < 1) || choice.Weights.Sum(weight => (long)weight) > MaxTurns)
            faults.Add(At("weights"), $"must be whole numbers from 1 up, that add up to at most {MaxTurns}");
        if (choice.Rule == ChoiceRule.LoadDependent)
            CheckLoadTable(choice);

        void OnlyFor(ChoiceRule rule, string key, bool isGiven)
        {
            if (isGiven && choice.Rule != rule)
                faults.Add(At(key), $"goes with choose: {Keyword.Of(rule)}");
        }
    }

    private void CheckLoadTable(Choice choice)
    {
        if (choice.Watch is null || choice.Probabilities.Count == 0)
        {
            faults.Add(At(), $"needs watch and probabilities");
            return;
        }

        names.CheckStation(choice.Watch, At("watch"));
        bool IsRow(IReadOnlyList<double> row) =>
            row.Count == choice.Among.Count
            && row.All(chance => chance >= 0)
            && Math.Abs(row.Sum() - 1) <= Require.SumTolerance;
        if (!choice.Probabilities.All(IsRow))
            faults.Add(At("probabilities"), $"needs rows with a chance for each place, that add up to 1");
        else if (choice.Among.Where((_, place) => choice.NominalShare(place) == 0).FirstOrDefault() is string unused)
            faults.Add(At("probabilities"), $"never send anyone to {unused}; take it out of among");
    }

    private void CheckFork(Fork fork)
    {
        faults.CheckCount(fork.Limit, 1, At("limit"));
        foreach (var (split, at) in names.ByClass(fork.ForClass, At("for_class")).Prepend((fork.Split, At())))
        {
            string[] branchesAt = [.. at, "fork"];
            foreach (var branch in split.Branches)
            {
                names.CheckPlace(branch.To, branchesAt);
                if (branch.Class is not null)
                    names.CheckClass(branch.Class, branchesAt);
                if (branch.Probability is not (>= 0 and <= 1))
                    faults.Add(branchesAt, $"needs probabilities from 0 to 1, not {branch.Probability}");
            }

            long tasks = split.MaxTasks(_ => true);
            if (split.Sample?.Max > split.Branches.Count)
                faults.Add([.. at, "sample"], $"must be at most the {split.Branches.Count} branches");
            else if (tasks is 0 or > Count.Largest)
                faults.Add(branchesAt, $"must make from 1 to {Count.Largest} tasks, not {tasks}");
        }
    }

    private void CheckJoin(Join join)
    {
        foreach (var (quorum, at) in names.ByClass(join.ForClass, At("for_class")).Prepend((join.Quorum, At("join"))))
        {
            faults.CheckCount(quorum.Tasks, 1, at);
            foreach (var (tasks, ofClass) in names.ByClass(quorum.ByClass, at))
                faults.CheckCount(tasks, 1, ofClass);
            if (quorum.Tasks is not null && quorum.ByClass.Count > 0)
                faults.Add(at, $"needs either a number of tasks or numbers by class, not both");
        }
    }

    private void CheckSwitch(ClassSwitch classSwitch)
    {
        if (classSwitch.Changes.Count == 0)
            faults.Add(At("switch"), $"must not be empty");
        foreach (var row in classSwitch.Changes.GroupBy(move => move.From))
            faults.CheckChances(row, At("switch", row.Key), names.CheckClass);
    }

    private string[] At(params string[] keys) => ["junctions", junction.Name, .. keys];
}

using System.Diagnostics;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Makes one replication's choosers: one for each choice, or for each class there if its rule asks.</summary>
internal sealed class Choosers(Plan plan, Replication replication, StationRooms rooms)
{
    private const int AllClasses = -1;

    private readonly Network network = plan.Network;
    private readonly Dictionary<(int Junction, int Class), Chooser> made = [];

    public Chooser For(Step step)
    {
        var choice = (Choice)network.Junctions[step.Junction];
        bool isShared = choice.Rule is ChoiceRule.ShortestQueue or ChoiceRule.FreeServer or ChoiceRule.LeastUtilization;
        int member = isShared ? AllClasses : step.Class;
        if (made.TryGetValue((step.Junction, member), out var known))
            return known;

        StationRoom?[] places = [.. choice.Among.Select(network.IndexOf).Select(at => at < 0 ? null : rooms[at])];
        var chooser = New(choice, places, member);
        foreach (var (place, room) in places.Index().Where(_ => chooser.FollowsStations))
            room?.Choosers.Add((chooser, place));
        return made[(step.Junction, member)] = chooser;
    }

    private Chooser New(Choice choice, StationRoom?[] places, int member)
    {
        string className = member == AllClasses ? "" : network.Classes[member].Name;
        var stream = replication.Stream(RandomStream.Key("choice", choice.Name, className));
        int sample = choice.Sample ?? places.Length;
        return choice.Rule switch
        {
            ChoiceRule.ShortestQueue when choice.Memory => new MemoryChooser(places, sample, stream),
            ChoiceRule.ShortestQueue when sample < places.Length => new SampleChooser(places, sample, stream),
            ChoiceRule.ShortestQueue => new ShortestChooser(places, stream),
            ChoiceRule.RoundRobin => new RoundChooser(choice.Round()),
            ChoiceRule.ShortestMeanResponse => new MeanTimeChooser(places, member, byService: false, stream),
            ChoiceRule.ShortestMeanService => new MeanTimeChooser(places, member, byService: true, stream),
            ChoiceRule.ShortestLastResponse => new LastTimeChooser(places, member, byService: false, stream),
            ChoiceRule.ShortestLastService => new LastTimeChooser(places, member, byService: true, stream),
            ChoiceRule.LeastUtilization => new UtilizationChooser(places, replication, stream),
            ChoiceRule.FreeServer => new FreeServerChooser(places, stream),
            ChoiceRule.LoadDependent => new LoadChooser(Rows(choice), Watched(choice, member), stream),
            _ => throw new UnreachableException($"The rule {choice.Rule} has no chooser."),
        };
    }

    private static AliasTable[] Rows(Choice choice) => [.. choice.Probabilities.Select(row => new AliasTable(row))];

    private VisitState? Watched(Choice choice, int member) =>
        plan.VisitsAt[network.IndexOf(choice.Watch!)]
            .Where(visit => plan.Visits[visit].Class == member)
            .Select(visit => replication.Visits[visit])
            .FirstOrDefault();
}

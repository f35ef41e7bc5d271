using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Servers that are divided among all who are present, equally or by weight.</summary>
internal class DividedServers(StationState state, Replication replication) : SharedService(state, replication)
{
    private readonly Discipline discipline = state.Station.Discipline;

    public override bool HasFreeServer => State.Present < WorkingServers;

    protected override ServiceLane LaneFor(StepState step)
    {
        if (discipline != Discipline.Ps)
            Lanes.Add(new ServiceLane(State.Station.WeightOf(step.Class.Class)));
        else if (Lanes.Count == 0)
            Lanes.Add(new ServiceLane());
        return Lanes[^1];
    }

    protected override void Admit(int customer) => Seat(customer);

    protected override void Allocate()
    {
        int servers = Math.Max(0, WorkingServers - Finished);
        foreach (var lane in Lanes)
            lane.Share = 0;

        // Nobody can use more than one server, and what they leave is divided again among the rest.
        int whole = 0;
        while (Divide(servers - whole) is var more and > 0)
            whole += more;
    }

    /// <summary>Divides servers among those who lack a whole one, and returns how many of them get one.</summary>
    private int Divide(int servers)
    {
        double claims = 0;
        foreach (var lane in Lanes)
            claims += IsShort(lane) ? lane.Count * Claim(lane) : 0;
        int whole = 0;
        foreach (var lane in Lanes)
        {
            if (!IsShort(lane))
                continue;
            lane.Share = Math.Min(1, servers * Claim(lane) / claims);
            whole += lane.Share == 1 ? lane.Count : 0;
        }

        return whole;
    }

    private static bool IsShort(ServiceLane lane) => lane.Count > 0 && lane.Share < 1;

    /// <summary>The weight of one customer.</summary>
    private double Claim(ServiceLane lane) => discipline == Discipline.Gps ? lane.Weight / lane.Count : lane.Weight;
}

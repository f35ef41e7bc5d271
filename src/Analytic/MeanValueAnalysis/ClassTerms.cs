using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Sojourn.Analytic;

/// <summary>
/// One class's terms in <see cref="CycleTimes"/>, at four stations. Under processor sharing an arrival is slowed by its
/// own service time for each customer found, not by theirs, so there F counts customers and the time comes afterwards.
/// </summary>
internal struct ClassTerms
{
    public Four Visits;
    public Four Time;
    public Four Wait;

    /// <summary>What a customer of the class adds to F.</summary>
    public Four WhenFound;

    /// <summary>What a unit of F costs an arrival of the class.</summary>
    public Four WhenArriving;

    /// <summary>X V T: the servers that the class keeps busy.</summary>
    public Four Busy;

    /// <summary>1 / (1 + Y X V T / N), as nobody finds itself there.</summary>
    public Four Discount;

    /// <summary>The slope of Y F in the class's throughput.</summary>
    public Four DelaySlope;

    public readonly Four Demand => Visits * Time;

    public readonly Four Response => Time + Wait;

    public void Set(int lane, double visits, double time, bool isShared)
    {
        Fours.Numbers(new(ref Visits))[lane] = visits;
        Fours.Numbers(new(ref Time))[lane] = time;
        Fours.Numbers(new(ref WhenFound))[lane] = isShared ? 1 : time;
        Fours.Numbers(new(ref WhenArriving))[lane] = isShared ? time : 1;
    }
}

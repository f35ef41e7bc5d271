namespace Sojourn.Simulation;

/// <summary>One customer. Customers are numbers into an array of these, so moving them makes no garbage.</summary>
internal struct Customer
{
    /// <summary>The step of the routing graph that it is at.</summary>
    public int Step;

    /// <summary>Its neighbours while it is in a <see cref="CustomerList"/>.</summary>
    public int Ahead;
    public int Behind;

    /// <summary>Where it stands in a line that is kept as an array, or else which server it has.</summary>
    public int Place;
    public int SecondPlace;

    /// <summary>
    /// Under shared service: its number in the order of arrival, where it is, and whether it is stopped.
    /// </summary>
    public int Turn;
    public ServiceStage Stage;
    public bool IsSuspended;

    /// <summary>Whether its service at this station has begun. Only patience resets it and looks at it.</summary>
    public bool HasBegun;

    /// <summary>While blocked, the step that it is bound for.</summary>
    public int Bound;

    public long ArrivedAt;
    public long EnteredAt;
    public long Waited;

    /// <summary>Under shared service: the work still needed, or while served the virtual time of its end.</summary>
    public long Work;

    /// <summary>At such a station: how much of a server's time it has had.</summary>
    public long Served;

    /// <summary>Its last service time where the correlation is measured; negative before the first.</summary>
    public long LastService;
}

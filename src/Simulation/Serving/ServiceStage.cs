namespace Sojourn.Simulation;

/// <summary>Where an unfinished customer is, under a <see cref="SharedService"/>.</summary>
internal enum ServiceStage : byte
{
    /// <summary>In the station's line.</summary>
    Waiting,

    /// <summary>At a server, or with a share of the servers.</summary>
    Seated,

    /// <summary>Among those who have lost their server, or who may take another's.</summary>
    Interrupted,
}

using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>A station of a JMT model, in our terms.</summary>
internal sealed record JmtStation(string Name, int Line)
{
    public const string Infinite = "infinite";

    /// <summary>A number or text.</summary>
    public object Servers { get; set; } = 1.0;

    public object? Capacity { get; set; }

    public WhenFull WhenFull { get; set; }

    /// <summary>The classes that it drops when full, while it blocks others.</summary>
    public string[] DroppedClasses { get; set; } = [];

    public Tree? ClassCapacity { get; set; }

    public bool BlockedKeepsPlace { get; set; } = true;

    public Discipline Discipline { get; set; }

    public bool PriorityFirst { get; set; }

    public Tree? Weights { get; set; }

    public double[] Speed { get; set; } = [];
}

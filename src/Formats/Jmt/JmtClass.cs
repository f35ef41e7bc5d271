namespace Sojourn.Formats;

/// <summary>A class of a JMT model, in our terms.</summary>
internal sealed class JmtClass(string name, int line)
{
    public string Name => name;

    public int Line => line;

    /// <summary>A number or text; null if the class is open, or has no customers of its own.</summary>
    public object? Population { get; set; }

    public string? Reference { get; set; }

    /// <summary>Whether JSIM calls it closed, even if only a switch or a fork feeds it.</summary>
    public bool AvoidsSinks { get; init; }

    public double Priority { get; init; }

    public OrderedDictionary<string, JmtTime> Arrivals { get; } = [];

    public OrderedDictionary<string, OrderedDictionary<string, double>> Routing { get; } = [];

    public OrderedDictionary<string, double> Visits { get; } = [];

    public OrderedDictionary<string, JmtTime> Service { get; } = [];

    public OrderedDictionary<string, JmtTime> Patience { get; } = [];

    /// <summary>By station: the chance of balking with 0, 1, 2, ... present.</summary>
    public OrderedDictionary<string, double[]> Balking { get; } = [];

    public bool IsClosed => Population is not null;

    public double ArrivalRate => Arrivals.Values.Sum(time => time.Rate);
}

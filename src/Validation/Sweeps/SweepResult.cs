using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The points of a <see cref="Sweep"/>.</summary>
public sealed class SweepResult
{
    internal SweepResult(Network network, string[] parameters, IReadOnlyList<SweepPoint> points, int planned) =>
        (Network, Parameters, Points, Planned) = (network, parameters, points, planned);

    /// <summary>The varied parameters.</summary>
    public IReadOnlyList<string> Parameters { get; }

    /// <summary>The points that were finished.</summary>
    public IReadOnlyList<SweepPoint> Points { get; }

    /// <summary>False if it was cancelled before its last point.</summary>
    public bool IsFinished => Points.Count == Planned;

    internal int Planned { get; }

    /// <summary>The model at its first valid point, for the names of its parts.</summary>
    internal Network Network { get; }

    internal IEnumerable<Solution> Solutions => Points.Select(point => point.Solution).OfType<Solution>();

    /// <summary>The long table, with a first column for each parameter. A failed point has one row.</summary>
    public string ToCsv()
    {
        var table = Table();
        return TableWriter.ToText(table.Header, Points.SelectMany(table.Rows));
    }

    /// <summary>
    /// The same rows under <c>results</c>, and each point's kind, notes and warnings under <c>points</c>.
    /// </summary>
    public string ToJson() =>
        JsonText.Of(json =>
        {
            var table = Table();
            json.WriteRows("results", table.Header, Points.SelectMany(table.Rows));
            json.WriteAny("points", Points.Select(table.Describe));
            json.WriteTexts("warnings", Points.SelectMany(point => WarningsOf(point).Select(text => At(point, text))));
            json.WriteBoolean("finished", IsFinished);
        });

    internal static IReadOnlyList<string> WarningsOf(SweepPoint point) => point.Solution?.Warnings ?? [point.Reason];

    internal string NameOf(SweepPoint point) =>
        string.Join(", ", Parameters.Zip(point.Values, (name, value) => $"{name} = {value}"));

    private string At(SweepPoint point, string text) => $"{NameOf(point)}: {text}";

    private PointTable Table() => new(Parameters, havePeriods: Network.Schedule is not null);
}

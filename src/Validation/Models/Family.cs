using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A kind of network whose members are drawn at random.</summary>
internal abstract class Family : IModelSource
{
    /// <summary>The parameter that seeds the details that no other parameter fixes.</summary>
    protected const string Draw = "draw";

    public static OrderedDictionary<string, Family> ByName { get; } =
        new()
        {
            ["loop"] = new LoopFamily(),
            ["repair"] = new RepairFamily(),
            ["multi_server"] = new MultiServerFamily(),
            ["blocking"] = new BlockingFamily(),
            ["tokens"] = new TokenFamily(),
        };

    public virtual IEnumerable<string> Parameters => Defaults.Select(range => range.Name);

    /// <summary>Each parameter's range unless the experiment gives another.</summary>
    protected abstract (string Name, double From, double To, Scale Scale)[] Defaults { get; }

    /// <summary>The ranges of the parameters that are still to be drawn, once the design has fixed some.</summary>
    public OrderedDictionary<string, ValueRange> Ranges(Node source, IReadOnlySet<string> fixedByDesign) =>
        new(
            Defaults
                .Where(range => !fixedByDesign.Contains(range.Name) && !IsImplied(range.Name, fixedByDesign))
                .Select(range =>
                    KeyValuePair.Create(range.Name, (ValueRange)new Interval(range.From, range.To, range.Scale, source))
                )
        );

    public Tree Numbers(Case point) =>
        new(
            point
                .Settings.Where(setting => setting.Value.Number is not null)
                .Select(setting => (setting.Key, (object?)setting.Value.Number))
        );

    public Network? Build(Case point, Faults faults)
    {
        try
        {
            var network = Build(new Inputs(point, new Scope(faults)));
            return faults.Count == 0 ? network : null;
        }
        catch (InvalidModelException invalid)
        {
            if (faults.Count == 0)
                faults.Add(point.Settings.GetAt(0).Value.Node, invalid.Message);
            return null;
        }
    }

    protected abstract Network Build(Inputs inputs);

    protected virtual bool IsImplied(string parameter, IReadOnlySet<string> fixedByDesign) => false;

    /// <summary>A case's parameters, checked as they are read.</summary>
    protected sealed class Inputs(Case point, Scope scope)
    {
        public double Number(string name, double least = 1e-9, double most = 1e9) =>
            scope.Number(Node(name), least, most) ?? Math.Clamp(1, least, most);

        public int Whole(string name, int least, int most) => scope.Whole(Node(name), least, most) ?? least;

        /// <summary>Whole numbers with spaces between them; null if the design does not set the parameter.</summary>
        public int[]? List(string name) =>
            point.Settings.GetValueOrDefault(name)?.Node is { } list
                ?
                [
                    .. list
                        .Text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                        .Take(100)
                        .Select(item =>
                            scope.Whole(new Scalar(list.File, list.Line, list.Path, item), 1, 100_000) ?? 1
                        ),
                ]
                : null;

        /// <summary>Cases that share a draw but not their lists are different networks.</summary>
        public Draws Draws() =>
            new(
                Validation.Draws.Key(
                    Whole(Draw, 0, 1_000_000_000),
                    string.Concat(
                        point.Settings.Values.Where(setting => setting.Number is null).Select(setting => setting.Text)
                    )
                )
            );

        private Scalar? Node(string name)
        {
            if (!point.Settings.ContainsKey(name))
                scope.Faults.Add(point.Settings.GetAt(0).Value.Node, $"the case gives no {name}");
            return point.Settings.GetValueOrDefault(name)?.Node;
        }
    }
}

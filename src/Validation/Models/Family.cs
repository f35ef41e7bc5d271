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
    protected abstract DefaultRange[] Defaults { get; }

    /// <summary>The ranges of the parameters that are still to be drawn, once the design has fixed some.</summary>
    public OrderedDictionary<string, ValueRange> Ranges(Node source, IReadOnlySet<string> fixedByDesign)
    {
        OrderedDictionary<string, ValueRange> ranges = [];
        foreach (var (name, from, to, scale) in Defaults)
        {
            if (!fixedByDesign.Contains(name) && !IsImplied(name, fixedByDesign))
                ranges[name] = new Interval(from, to, scale, source);
        }

        return ranges;
    }

    public Tree Numbers(Case point)
    {
        var numeric = point.Settings.Where(setting => setting.Value.Number is not null);
        return Tree.Of(numeric, setting => setting.Number);
    }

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

    /// <summary>Whether a parameter is not needed, because the design fixes what it would be used to draw.</summary>
    protected virtual bool IsImplied(string parameter, IReadOnlySet<string> fixedByDesign) => false;

    protected readonly record struct DefaultRange(string Name, double From, double To, Scale Scale);

    /// <summary>A case's parameters, checked as they are read.</summary>
    protected sealed class Inputs(Case point, Scope scope)
    {
        private const int LongestList = 100;

        public double Number(string name, double least = 1e-9, double most = 1e9) =>
            scope.Number(Node(name), least, most) ?? Math.Clamp(1, least, most);

        public int Whole(string name, int least, int most) => scope.Whole(Node(name), least, most) ?? least;

        /// <summary>Whole numbers with spaces between them; null if the design does not set the parameter.</summary>
        public int[]? List(string name)
        {
            if (point.Settings.GetValueOrDefault(name)?.Node is not { } list)
                return null;
            var words = list.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Take(LongestList);
            var items = words.Select(word => new Scalar(list.File, list.Line, list.Path, word));
            return [.. items.Select(item => scope.Whole(item, 1, 100_000) ?? 1)];
        }

        /// <summary>Cases that share a draw but not their lists are different networks.</summary>
        public Draws Draws()
        {
            int draw = Whole(Draw, 0, 1_000_000_000);
            var lists = point.Settings.Values.Where(setting => setting.Number is null).Select(setting => setting.Text);
            return new Draws(Validation.Draws.Key(draw, string.Concat(lists)));
        }

        private Scalar? Node(string name)
        {
            if (!point.Settings.ContainsKey(name))
                scope.Faults.Add(point.Settings.GetAt(0).Value.Node, $"the case gives no {name}");
            return point.Settings.GetValueOrDefault(name)?.Node;
        }
    }
}

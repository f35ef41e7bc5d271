using System.Text;

namespace Sojourn.Reporting;

/// <summary>Writes a path as steps from point to point, which are shorter than the points themselves.</summary>
/// <param name="decimals">The places of a pixel to which points are rounded.</param>
internal sealed class Pen(int decimals = 1)
{
    private readonly StringBuilder path = new();
    private (double X, double Y) at;

    public (double X, double Y) Rounded(double x, double y) => (Math.Round(x, decimals), Math.Round(y, decimals));

    public Pen MoveTo(double x, double y) => Step('m', Rounded(x, y));

    public Pen LineTo(double x, double y) => Rounded(x, y) == at ? this : Step('l', Rounded(x, y));

    public Pen Through(IEnumerable<(double X, double Y)> points)
    {
        (double X, double Y)[] all = [.. points];
        all = [.. all.Where((point, place) => place == 0 || point != all[place - 1])];
        foreach (var (place, (x, y)) in all.Index())
        {
            if (place == 0)
                MoveTo(x, y);
            else if (place == all.Length - 1 || !LiesBetween(all[place - 1], (x, y), all[place + 1]))
                LineTo(x, y);
        }

        return this;
    }

    /// <summary>Adds strokes that end at an offset from where they start.</summary>
    public Pen Draw(string strokes, double right = 0, double down = 0)
    {
        path.Append(strokes);
        at = (at.X + right, at.Y + down);
        return this;
    }

    public override string ToString() => path.ToString();

    private static bool LiesBetween((double X, double Y) from, (double X, double Y) point, (double X, double Y) to)
    {
        double heading = Math.Atan2(point.Y - from.Y, point.X - from.X);
        return Math.Abs(Math.Atan2(to.Y - point.Y, to.X - point.X) - heading) < 1e-6;
    }

    private Pen Step(char command, (double X, double Y) to)
    {
        string across = Svg.Numbers(to.X - at.X);
        string down = Svg.Numbers(to.Y - at.Y);
        at = to;
        path.Append(
            (command, across, down) switch
            {
                ('l', _, "0") => $"h{across}",
                ('l', "0", _) => $"v{down}",
                _ => $"{command}{across}{(down[0] == '-' ? "" : " ")}{down}",
            }
        );
        return this;
    }
}

using System.Numerics;

namespace Sojourn.Simulation;

/// <summary>
/// Keys, all 0 at first, of which the least is found with ties broken at random. It is a tournament in which each match
/// knows how many share its least key, so a change and a draw each take logarithmic time.
/// </summary>
internal sealed class LeastTree
{
    private readonly (long Key, int Ties)[] matches;
    private readonly int firstLeaf;

    public LeastTree(int count)
    {
        firstLeaf = (int)BitOperations.RoundUpToPowerOf2((uint)count);
        matches = new (long, int)[2 * firstLeaf];
        for (int place = 0; place < firstLeaf; place++)
            matches[firstLeaf + place] = place < count ? (0, 1) : (long.MaxValue, 0);
        for (int match = firstLeaf - 1; match > 0; match--)
            matches[match] = Play(match);
    }

    public long this[int place]
    {
        get => matches[firstLeaf + place].Key;
        set
        {
            matches[firstLeaf + place].Key = value;
            for (int match = (firstLeaf + place) / 2; match > 0; match /= 2)
            {
                var result = Play(match);
                if (result == matches[match])
                    return;
                matches[match] = result;
            }
        }
    }

    public int DrawLeast(ref RandomStream random)
    {
        var (least, ties) = matches[1];
        int skipped = random.NextIndex(ties);
        int match = 1;
        while (match < firstLeaf)
        {
            match *= 2;
            int onLeft = matches[match].Key == least ? matches[match].Ties : 0;
            if (skipped >= onLeft)
                (skipped, match) = (skipped - onLeft, match + 1);
        }

        return match - firstLeaf;
    }

    private (long Key, int Ties) Play(int match)
    {
        var (left, right) = (matches[2 * match], matches[(2 * match) + 1]);
        if (left.Key == right.Key)
            return (left.Key, left.Ties + right.Ties);
        return left.Key < right.Key ? left : right;
    }
}

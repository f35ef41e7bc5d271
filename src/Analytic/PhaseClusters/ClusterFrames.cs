namespace Sojourn.Analytic;

/// <summary>
/// The states of a cluster with the phases left out. A frame lists the level of each member, and then the number of
/// its servers that are blocked. They are ordered so that a customer's move along a line leads to a later frame.
/// </summary>
internal sealed class ClusterFrames
{
    /// <summary>Bounds the search where few of the frames tried turn out to be possible.</summary>
    private const int TriesPerFrame = 8;

    private readonly StageNetwork network;
    private readonly int[] blockerAt;
    private readonly int roomOutside;
    private readonly int mostFrames;
    private readonly List<int[]> frames = [];
    private readonly Dictionary<int[], int> numbers = new(SameIntegers.Comparer);
    private long tries;

    /// <summary>Lists the frames, and gives up once there are more than <paramref name="mostFrames"/>.</summary>
    public ClusterFrames(StageNetwork network, Stage[] members, int mostFrames)
    {
        this.network = network;
        this.mostFrames = mostFrames;
        Members = members;
        Outside = [.. network.Stages.Except(members)];
        blockerAt = [.. members.Select(member => Array.IndexOf(members, member.Blocker))];
        roomOutside = (int)Math.Min(int.MaxValue / 2, Outside.Sum(stage => (long)stage.Capacity));
        for (int blocked = Members[^1].Blocker is null ? 0 : Members[^1].Servers; blocked >= 0; blocked--)
            List(new int[2 * Width], Width - 1, blocked, placed: 0);
        if (!IsComplete)
            return;
        frames.Sort((first, second) => second.AsSpan().SequenceCompareTo(first));
        foreach (var (number, frame) in frames.Index())
            numbers[frame] = number;
    }

    public Stage[] Members { get; }

    public Stage[] Outside { get; }

    public int Width => Members.Length;

    public int Count => frames.Count;

    public bool IsComplete => frames.Count <= mostFrames && tries <= TriesPerFrame * (long)mostFrames;

    /// <summary>Whether the last member can be blocked by a stage outside.</summary>
    public bool IsBlockedFromOutside => Members[^1].Blocker is not null && blockerAt[^1] < 0;

    public int Level(int frame, int member) => frames[frame][member];

    public int Blocked(int frame, int member) => frames[frame][Width + member];

    public int Busy(int frame, int member) => Members[member].Busy(Level(frame, member), Blocked(frame, member));

    public int HeldBack(int frame, int member) =>
        Members[member].HeldBack(Level(frame, member), Blocked(frame, member));

    public bool IsFull(int frame, int member) =>
        Level(frame, member) + Blocked(frame, member) >= Members[member].Capacity;

    public int Total(int frame) => frames[frame].Take(Width).Sum();

    /// <summary>The frame after a move, or -1 if there is none.</summary>
    /// <param name="frame">The frame before.</param>
    /// <param name="from">The member at which a customer finishes, or -1.</param>
    /// <param name="to">The member to which one comes, or -1.</param>
    /// <param name="moreBlocked">The change in the number that are blocked by the stage outside.</param>
    public int After(int frame, int from, int to, int moreBlocked = 0)
    {
        int[] after = [.. frames[frame]];
        if (from >= 0 && !Members[from].IsEndless)
            after[from]--;
        if (to >= 0)
            after[to]++;
        after[^1] += moreBlocked;
        Settle(after);
        return numbers.GetValueOrDefault(after, -1);
    }

    /// <summary>The number of states, if each stage has a given number of phases.</summary>
    public double States(int[] phases)
    {
        double[][] spreads =
        [
            .. Members.Select(stage =>
                Enumerable
                    .Range(0, stage.Servers + 1)
                    .Select(busy => ServerPhases.Count(busy, phases[stage.Index]))
                    .ToArray()
            ),
        ];
        double states = 0;
        for (int frame = 0; frame < Count; frame++)
        {
            double ofFrame = 1;
            for (int member = 0; member < Width; member++)
                ofFrame *= spreads[member][Busy(frame, member)];
            states += ofFrame;
        }

        return states;
    }

    /// <summary>
    /// Gives levels to a member and those before it; each level settles how many are blocked upstream.
    /// </summary>
    private void List(int[] frame, int member, int blocked, int placed)
    {
        var stage = Members[member];
        int most = stage.IsEndless ? stage.Servers : stage.Capacity + stage.MostHeldBack - blocked;
        int least = stage.IsEndless ? most : 0;
        if (network.Population is int population)
        {
            long room =
                Members.Take(member).Sum(earlier => (long)earlier.Capacity + earlier.MostHeldBack) + roomOutside;
            most = Math.Min(most, population - placed);
            least = (int)Math.Max(0, population - placed - room - (Outside.Length > 0 ? frame[^1] + blocked : 0));
        }

        frame[Width + member] = blocked;
        for (int level = least; level <= most && IsComplete; level++)
        {
            tries++;
            frame[member] = level;
            if (member > 0)
                List(frame, member - 1, stage.HeldBack(level, blocked), placed + level);
            else
                AddIfPossible(frame, placed + level);
        }
    }

    private void AddIfPossible(int[] frame, int total)
    {
        if (network.Population is int population && !FitsOutside(frame, population - total))
            return;
        int[] settled = [.. frame];
        Settle(settled);
        if (settled.AsSpan().SequenceEqual(frame))
            frames.Add(settled);
    }

    /// <summary>
    /// Whether the other customers have room outside, and are enough to cause any blocking from there.
    /// </summary>
    private bool FitsOutside(int[] frame, int others)
    {
        if (Outside.Length == 0)
            return others == 0;
        int blocked = IsBlockedFromOutside ? frame[^1] : 0;
        int present = others - blocked + Members[0].HeldBack(frame[0], frame[Width]);

        // Those held back by the first member sit at the stage before it, and fill the blocker only if it is that
        // stage.
        int mostAtBlocker = Outside.Length == 1 ? present : others - blocked;
        bool canBlock = blocked == 0 || mostAtBlocker >= Members[^1].Blocker!.Capacity;
        return others >= blocked && present <= roomOutside && canBlock;
    }

    /// <summary>Derives the blocked servers from the levels. Around a ring that takes two passes.</summary>
    private void Settle(int[] frame)
    {
        if (!IsBlockedFromOutside)
            frame[^1] = 0;
        for (int pass = blockerAt[^1] >= 0 ? 2 : 1; pass > 0; pass--)
        {
            for (int member = Width - 1; member >= 0; member--)
            {
                int next = blockerAt[member];
                if (next < 0 || (pass == 2 && member == Width - 1))
                    continue;
                frame[Width + member] = Members[next].HeldBack(frame[next], frame[Width + next]);
            }
        }
    }
}

namespace Sojourn.Analytic;

/// <summary>Finds where a chain ends up, from its transitions alone.</summary>
internal static class Recurrence
{
    /// <summary>
    /// A state that the chain keeps coming back to, and whether every state leads to it. Searching backwards from each
    /// state not yet found, the last search starts in a closed class.
    /// </summary>
    public static (int State, bool IsOnly) FindRecurrent(this Generator chain)
    {
        bool[] found = LeadingToFirst(chain);
        int root = 0;
        for (int state = 0; state < chain.Count; state++)
        {
            if (found[state])
                continue;
            root = state;
            MarkSources(chain, root, found);
        }

        bool allLeadToRoot = root == 0 || MarkSources(chain, root, new bool[chain.Count]) == chain.Count;
        return (root, allLeadToRoot);
    }

    /// <summary>Takes the states in order, which spares memory, and turns back only for those it has passed.</summary>
    private static bool[] LeadingToFirst(Generator chain)
    {
        bool[] found = new bool[chain.Count];
        found[0] = true;
        Stack<int> pending = [];
        for (int reached = 0; reached < found.Length; reached++)
        {
            if (found[reached])
                pending.Push(reached);
            while (pending.TryPop(out int state))
            {
                foreach (var transition in chain.Into(state))
                {
                    if (!found[transition.State] & (transition.State < reached))
                        pending.Push(transition.State);
                    found[transition.State] = true;
                }
            }
        }

        return found;
    }

    /// <summary>Marks the states not yet found that lead to one, and counts them.</summary>
    private static int MarkSources(Generator chain, int root, bool[] found)
    {
        var pending = new Queue<int>([root]);
        found[root] = true;
        int marked = 0;
        while (pending.TryDequeue(out int state))
        {
            marked++;
            foreach (var transition in chain.Into(state))
            {
                if (found[transition.State])
                    continue;
                found[transition.State] = true;
                pending.Enqueue(transition.State);
            }
        }

        return marked;
    }
}

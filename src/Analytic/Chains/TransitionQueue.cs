using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>
/// Takes the transitions that a search finds, and numbers their targets a batch at a time, which is far quicker than
/// one by one. With a second thread, one batch is numbered while the next is found. Batches are taken in order and end
/// at the same places either way, so the chain is the same.
/// </summary>
internal sealed class TransitionQueue(StateTable states, GeneratorBuilder generator, int threads)
{
    private const int FullBatch = 1 << 15;

    private TransitionBatch filling = new();
    private TransitionBatch handedOver = new();
    private Task numbering = Task.CompletedTask;
    private int source;

    /// <summary>The states that are numbered and can be read. More may be on their way.</summary>
    public int States { get; private set; } = states.Count;

    /// <summary>The transitions added so far.</summary>
    public long Transitions { get; private set; }

    /// <summary>Adds a transition out of the state being listed. One back to that state changes nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<int> target, double rate)
    {
        var key = filling.NextKey(states.Packing.Words);
        if (!states.Packing.TryPack(target, key))
            key = PackWider(target);
        if (states.Matches(source, key))
            return;
        filling.Rates[filling.Count++] = rate;
        Transitions++;
    }

    public void EndState()
    {
        source++;
        filling.Ends.Add(filling.Count);
        if (filling.Count >= FullBatch)
            HandOver();
    }

    /// <summary>Whether there is a state of this number. If not, every transition is in the generator.</summary>
    public bool Reaches(int state)
    {
        if (state >= States)
            Wait();
        if (state >= States)
            Drain();
        return state < States;
    }

    /// <summary>Returns when no other thread is at work on the states or the generator.</summary>
    public void Wait()
    {
        numbering.GetAwaiter().GetResult();
        States = states.Count;
    }

    private Span<ulong> PackWider(ReadOnlySpan<int> target)
    {
        Drain();
        states.Widen(target);
        var key = filling.NextKey(states.Packing.Words);
        states.Packing.TryPack(target, key);
        return key;
    }

    private void HandOver()
    {
        Wait();
        (filling, handedOver) = (handedOver, filling);
        if (threads > 1)
            numbering = Task.Run(() => Number(handedOver));
        else
            Number(handedOver);
    }

    private void Drain()
    {
        Wait();
        Number(filling);
        States = states.Count;
    }

    private void Number(TransitionBatch batch)
    {
        var (targets, rates, count) = (batch.Targets, batch.Rates, batch.Count);
        states.NumberAll(batch.Keys, targets.AsSpan(0, count));
        int next = 0;
        foreach (int end in batch.Ends)
        {
            for (; next < end; next++)
                generator.Add(targets[next], rates[next]);
            generator.EndState();
        }

        for (; next < count; next++)
            generator.Add(targets[next], rates[next]);
        batch.Count = 0;
        batch.Ends.Clear();
    }

    /// <summary>Transitions whose targets are packed, but have no numbers yet.</summary>
    private sealed class TransitionBatch
    {
        private ulong[] keys = [];
        private double[] rates = [];

        public ulong[] Keys => keys;

        public double[] Rates => rates;

        public int[] Targets { get; private set; } = [];

        /// <summary>Where the transitions out of each state end.</summary>
        public List<int> Ends { get; } = [];

        public int Count { get; set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Span<ulong> NextKey(int words)
        {
            if (Count == rates.Length || (Count + 1) * words > keys.Length)
                Grow(words);
            return keys.AsSpan(Count * words, words);
        }

        private void Grow(int words)
        {
            int capacity = Math.Max(16, 2 * Count);
            Array.Resize(ref keys, capacity * words);
            Array.Resize(ref rates, capacity);
            Targets = new int[capacity];
        }
    }
}

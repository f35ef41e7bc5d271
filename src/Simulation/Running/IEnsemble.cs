namespace Sojourn.Simulation;

/// <summary>The replications of one engine, as the warm-up, the batches and the estimates see them.</summary>
internal interface IEnsemble
{
    /// <summary>The engine's name, as it is typed.</summary>
    string Engine { get; }

    IReadOnlyList<IReplication> Replications { get; }

    IReadOnlyList<IBatchCollector> Collectors { get; }

    int Count { get; }

    long Completions { get; }

    /// <summary>Runs every replication for some stretches, on as many threads as are allowed.</summary>
    /// <param name="stretches">How many.</param>
    /// <param name="completions">The length of a stretch, for the number of a replication.</param>
    /// <param name="afterEach">Is given the number of a replication, and of the stretch that it has just ended.</param>
    void Advance(int stretches, Func<int, long> completions, Action<int, int>? afterEach = null);

    /// <summary>Whether a run with batches of so many completions needs <see cref="Probes"/>.</summary>
    bool MayRememberStart(long batchLength);
}

/// <summary>How one replication stands.</summary>
internal interface IReplication
{
    /// <summary>The ticks since the start.</summary>
    double Elapsed { get; }

    /// <summary>The customers who wait outside the population limit.</summary>
    int ExternalQueue { get; }

    /// <summary>The lines of regions, of forks and for room at stations.</summary>
    IEnumerable<(string Name, int Count)> OtherLines { get; }

    TraceReader[] Traces { get; }

    int PresentAt(int station);
}

/// <summary>What one replication has gathered.</summary>
internal interface IBatchCollector
{
    /// <summary>Ticks spent in each state of each station, over the rows taken since <see cref="Discard"/>.</summary>
    double[][] TimeInState { get; }

    /// <summary>The histogram of each series of times.</summary>
    TimeHistogram?[] Histograms { get; }

    /// <summary>Throws away everything gathered so far: the warm-up cut.</summary>
    void Discard();

    /// <summary>Moves the sums into one row of the <see cref="Layout"/>, and starts them from zero.</summary>
    double[] TakeRow();
}

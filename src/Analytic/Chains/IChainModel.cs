using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A network as a Markov chain, whose states are lists of small integers.</summary>
internal interface IChainModel
{
    Network Network { get; }

    /// <summary>The length of a state.</summary>
    int Parts { get; }

    /// <summary>The rate of the slowest phase at the slowest speed.</summary>
    double SlowestRate { get; }

    /// <summary>What may be cut off: each station, the external queue, and then any other lines.</summary>
    QueueExtent[] Queues { get; }

    /// <summary>The state from which the simulator starts too.</summary>
    int[] InitialState();

    /// <summary>Each closed customer, in random order, at a random step with room; null if one finds none.</summary>
    int[]? ShuffledStart(Random random);

    /// <summary>Begins a search of the states, with each of <see cref="Queues"/> cut off at a level.</summary>
    IChainWalk Walk(int[] levels, StateTable states, TransitionQueue transitions);
}

/// <summary>One search of a chain's states. It is given them in the order of their numbers, each once.</summary>
internal interface IChainWalk
{
    /// <summary>Turns to a state, and gives its parts.</summary>
    int[] StartFrom(int state);

    /// <summary>
    /// Adds every transition out of that state, and gives the cost in the unit of the work allowance.
    /// </summary>
    double AddTransitions();

    /// <summary>Whether what it keeps beside the states is too much for a chain of this limit.</summary>
    bool TakesTooMuchMemory(int stateLimit);

    /// <summary>The figures for any chances of the states, whether steady or at one moment.</summary>
    ChainReading Read(double[] probabilities, CancellationToken cancellation);

    /// <summary>Names a deadlock, once a search from a recurrent state has ended.</summary>
    void ThrowIfStuck(int[] state);
}

/// <summary>What the chances of a chain's states come to.</summary>
/// <param name="Figures">The network's figures.</param>
/// <param name="Lengths">The chance of each length of each of the model's queues.</param>
internal sealed record ChainReading(Solution Figures, double[][] Lengths);

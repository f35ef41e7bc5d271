using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Estimates the steady state of any network by discrete-event simulation.</summary>
public static class Simulator
{
    /// <summary>The method name that its solutions carry.</summary>
    public const string Name = "simulation";

    /// <summary>Each replication holds all of the closed customers, at about 200 bytes each.</summary>
    private const int MaxClosedCustomers = 100_000;

    /// <summary>Simulates a network until its figures are as precise as asked.</summary>
    /// <exception cref="NoAnswerException">The network is unstable, deadlocks, or has a loop that takes no time.</exception>
    /// <exception cref="NotApplicableException">The network is beyond the simulator's limits.</exception>
    public static Solution Run(Network network, SimulationOptions? options = null)
    {
        options ??= new SimulationOptions();
        if (options.Fault is var (setting, message))
            throw new ArgumentException($"{setting} {message}", nameof(options));
        if (
            network.Classes.Sum(customers => (long)(customers.Population ?? 0))
            is > MaxClosedCustomers
                and long population
        )
            throw new NotApplicableException(
                $"the network has {population} closed customers; the simulator's limit is {MaxClosedCustomers}"
            );
        Stability.Check(network);
        return new Study(new Plan(network, options), options).Run();
    }
}

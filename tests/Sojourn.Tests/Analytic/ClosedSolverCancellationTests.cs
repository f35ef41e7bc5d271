using Sojourn.Analytic;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class ClosedSolverCancellationTests
{
    private static readonly SolveOptions Cancelled = new() { Cancellation = new CancellationToken(canceled: true) };

    private static readonly Network Loop = Cycle(4, new Station("server", Mean(1)), Station.Delay("rest", Mean(3)));

    [Fact]
    public void Each_solver_of_a_loop_stops_when_cancelled()
    {
        Func<Network, SolveOptions, Solution>[] solvers =
        [
            ProductForm.Solve,
            Linearizer.Solve,
            MsAmva.Solve,
            Schweitzer.Solve,
            MaddahElTaha.Solve,
            Desruelle.Solve,
            GammaLoop.Solve,
        ];
        Assert.All(solvers, solve => Assert.Throws<OperationCanceledException>(() => solve(Loop, Cancelled)));
    }

    /// <summary>The inner routines are called directly, so that no check on entry can answer for their loops.</summary>
    [Fact]
    public void The_long_loops_look_at_the_token()
    {
        var token = Cancelled.Cancellation;
        var lossStation = Series(1, new Station("a", Mean(1)) { Capacity = 5 });
        var twoClasses = SeparableNets.Patterned(classes: 2, population: 3, maxServers: 2);
        Action[] loops =
        [
            () => LossStation.Solve(lossStation, token),
            () => new SeparableNetwork(twoClasses).Solve(token),
            () => new SharedStation(new Station("a") { Servers = 4 }, OpenLoad: 3).Given(2, token),
            () => Desruelle.FactorK(1000, 1, 3, token),
            () => _ = new RepairChain([2, 1], Mean(1), token),
            () => new ConstantDelayLattice(3, 2, 0.5, token).Wait(),
        ];
        Assert.All(loops, loop => Assert.Throws<OperationCanceledException>(loop));
    }
}

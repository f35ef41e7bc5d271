using Sojourn.Analytic;

namespace Sojourn.Benchmarks;

/// <summary>Each solver on a network of the usual size, and on one about ten times as large.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class SolverSpeed
{
    /// <summary>By name, whose first word is the method: the network at a scale of 1 or 10.</summary>
    private static readonly Dictionary<string, Func<int, Network>> Cases = new()
    {
        ["product-form B1"] = scale => Workloads.Closed(10 * scale, 20, severalServers: false, Discipline.Ps),
        ["product-form B2"] = scale => Workloads.Closed(10 * scale, 20, severalServers: true, Discipline.Ps),
        ["product-form 1 class"] = scale =>
            Workloads.Closed(10, 1000 * scale, severalServers: true, Discipline.Fcfs, classes: 1),
        ["schweitzer B1"] = scale => Workloads.Closed(10 * scale, 20, severalServers: false, Discipline.Ps),
        ["ms-amva B2"] = scale => Workloads.Closed(10 * scale, 20, severalServers: true, Discipline.Fcfs),
        ["linearizer B2"] = scale => Workloads.Closed(10 * scale, 20, severalServers: true, Discipline.Fcfs),
        ["balanced-job-upper"] = scale =>
            Workloads.Closed(10 * scale, 20, severalServers: false, Discipline.Fcfs, classes: 1),
        ["markov-chain"] = scale => Workloads.EightStationBlocking(scale == 1 ? 2 : 3),
        ["lee-pollock"] = scale => Workloads.EightStationBlocking(2, scale),
        ["overlapping-clusters"] = scale => Workloads.EightStationBlocking(2, scale),
        ["marie"] = scale => GeneralLine.Closed(6, 12 * scale),
        ["phase-clusters closed"] = scale => GeneralLine.Closed(6, 12 * scale),
        ["phase-clusters line"] = scale => GeneralLine.Saturated(6 * scale),
        ["maddah-el-taha"] = scale =>
            MaddahElTaha.Shop(20 * scale, 5 * scale, 0.05 / scale, Lognormal.WithMeanScv(1, 4)),
        ["desruelle"] = scale => Workloads.Loop(15 * scale, 1),
        ["gamma-loop"] = scale => Workloads.Loop(2 * scale, 2),
        ["periodic-lindley"] = scale => Workloads.TokenLine(5 * scale),
        ["rhee-perros"] = scale => Workloads.TokenLine(5 * scale),
        ["qna"] = scale => Workloads.OpenLine(10 * scale),
        ["rqna"] = scale => Workloads.OpenLine(4 * scale),
        ["flow-spectra"] = scale => Workloads.OpenLine(5 * scale),
        ["priority-decomposition"] = scale => Workloads.RankedLine(4 * scale),
        ["fork-copula"] = scale => Workloads.ForkJoin(4 * scale),
        ["spitzer"] = scale => Workloads.Desk(10 * scale, new Deterministic(1)),
        ["spectral"] = scale => Workloads.Desk(10 * scale, Lognormal.WithMeanScv(1, 2)),
        ["whitt"] = scale => Workloads.Desk(10 * scale, Lognormal.WithMeanScv(1, 2)),
        ["allen-cunneen"] = scale => Workloads.Desk(10 * scale, Lognormal.WithMeanScv(1, 2)),
        ["pollaczek-khinchine"] = scale => Workloads.OneServer(scale),
    };

    private IMethod method = null!;
    private Network network = null!;

    public static IEnumerable<string> Solvers => Cases.Keys;

    [ParamsSource(nameof(Solvers))]
    public string Solver { get; set; } = "";

    [Params(1, 10)]
    public int Scale { get; set; }

    [GlobalSetup]
    public void Build() => (method, network) = (Methods.Find(Solver.Split(' ')[0])!, Cases[Solver](Scale));

    [Benchmark]
    public Solution Solve() => method.Solve(network, new SolveOptions());
}

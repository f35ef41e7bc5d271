using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The MAP/PH/c queue in the steady state, with or without a capacity. The level is the number present, and a phase is
/// that of the arrivals together with a state of the busy servers.
/// </summary>
internal sealed class PhaseQueue
{
    private const int MaxListed = 100_000;
    private const double MaxListingWork = 3e8;

    private readonly ArrivalPhases arrivals;
    private readonly BusyServers busy;
    private readonly int servers;
    private readonly LevelBlocks[] blocks;

    /// <exception cref="NoAnswerException">The kernel gives no answer.</exception>
    public PhaseQueue(ArrivalPhases arrivals, PhaseType service, int servers, int? capacity, QuasiBirthDeath kernel)
    {
        this.arrivals = arrivals;
        this.servers = servers = Math.Min(servers, capacity ?? servers);
        busy = new BusyServers(service, servers);
        blocks = [.. Enumerable.Range(0, servers + 1).Select(Blocks)];
        var down = InEachArrivalPhase(busy.Ends(servers) * busy.Starts(servers - 1));
        if (capacity is int room)
        {
            // An arrival that is lost still moves the phase of its stream.
            blocks = [.. blocks, .. Enumerable.Repeat(blocks[^1] with { Down = down }, room - servers)];
            blocks[^1] = blocks[^1] with { Local = blocks[^1].Local + blocks[^1].Up };
        }

        Chances = capacity is null
            ? kernel.SolveUnbounded(blocks, down, arrivals.Recurrent)
            : kernel.SolveFinite(blocks, arrivals.Recurrent);
        double[][] levels = Chances.Levels;
        double[] fromTop = Chances.Tail is { } tail ? levels[^1] * tail.RatioSum : levels[^1];
        double[][] lumped = [.. levels.SkipLast(1), fromTop];
        double[] coming = [.. lumped.Select((level, present) => (level * blocks[present].Up).Sum())];
        Lost = capacity is null ? 0 : coming[^1];
        Throughput = coming.Take(capacity ?? coming.Length).Sum();
        WaitingChance = coming.Take(capacity ?? coming.Length).Skip(servers).Sum() / Throughput;
        Serving = lumped.Select((level, present) => level.Sum() * Math.Min(present, servers)).Sum();
        Waiting = Chances.Tail is { } beyond
            ? (fromTop * beyond.Ratio * beyond.RatioSum).Sum()
            : levels.Skip(servers).Select((level, waiting) => level.Sum() * waiting).Sum();
    }

    public LevelChances Chances { get; }

    public double Throughput { get; }

    /// <summary>Arrivals turned away per unit time.</summary>
    public double Lost { get; }

    public double Serving { get; }

    public double Waiting { get; }

    /// <summary>The share of those who join that have to wait.</summary>
    public double WaitingChance { get; }

    /// <summary>About the work of a solve, in the units of <see cref="WorkAllowance"/>.</summary>
    public static double Work(int arrivalPhases, int servicePhases, int servers, int? capacity)
    {
        const int LevelsInReduction = 30;
        servers = Math.Min(servers, capacity ?? servers);
        double full = QuasiBirthDeath.WorkOfLevel(arrivalPhases * BusyServers.Count(servicePhases, servers));
        double belowServers = 1 + ((double)servers / Math.Min(servicePhases, 3));
        return full * (belowServers + (capacity - servers ?? LevelsInReduction));
    }

    /// <summary>The chance of 0, 1, 2, ... present, until what is left is negligible.</summary>
    public double[] ByNumberPresent()
    {
        List<double> chances = [.. Chances.Levels.Select(level => level.Sum())];
        if (Chances.Tail is not { } tail)
            return [.. chances];
        double[] level = Chances.Levels[^1];
        double[] beyond = tail.Ratio * tail.RatioSum.RowSums();
        double most = servers + Math.Min(MaxListed, MaxListingWork / level.Length / level.Length);
        while (chances.Count < most && level.Zip(beyond, (chance, weight) => chance * weight).Sum() > 1e-12)
        {
            level *= tail.Ratio;
            chances.Add(level.Sum());
        }

        return [.. chances];
    }

    /// <summary>The wait of those who do wait, as phases.</summary>
    public PhaseType WaitPhases() => Chances.Tail is { } tail ? UnlimitedWait(tail) : LimitedWait();

    private RateMatrix InEachArrivalPhase(RateMatrix rates) => RateMatrix.Identity(arrivals.Count).Kronecker(rates);

    private LevelBlocks Blocks(int present)
    {
        var moves = busy.Moves(present);
        var same = RateMatrix.Identity(moves.Rows);
        return new LevelBlocks(
            present > 0 ? InEachArrivalPhase(busy.Ends(present)) : new RateMatrix(arrivals.Count, 0),
            arrivals.Silent.Kronecker(same) + InEachArrivalPhase(moves),
            arrivals.Arriving.Kronecker(present < servers ? busy.Starts(present) : same)
        );
    }

    /// <summary>
    /// The time until a server is free is a fluid, which rises through the phases of the servers and falls through
    /// those of the arrivals. Its density at x is p exp(Kx), where K is the moves of the servers plus the returns that
    /// an arrival ends. Weighting each phase by all the waits that lie above it makes K a generator.
    /// </summary>
    private PhaseType UnlimitedWait(GeometricLevels tail)
    {
        var (ends, lastStart) = (blocks[servers].Down, blocks[servers - 1].Up);
        var returns = tail.TimesAtLevel * ends * lastStart;
        var rates = InEachArrivalPhase(busy.Moves(servers)) + returns;
        double[] waits = returns.RowSums();
        double[] above = rates.TimesBeforeLeaving([.. ends.RowSums().Zip(waits, (end, wait) => end - wait)]) * waits;
        double[] entering = Chances.Levels[servers - 1] * lastStart;
        double[] starts = Tails.Normalised([.. entering.Zip(above, (rate, weight) => rate * weight)]);
        IEnumerable<PhaseMove> RatesFrom(int from) =>
            above[from] > 0
                ? above
                    .Select((weight, to) => new PhaseMove(to, rates[from, to] * weight / above[from]))
                    .Append(new(PhaseType.End, waits[from] / above[from]))
                : [new(PhaseType.End, ends.RowSums().Max())];
        return PhaseLaw.FromRates(starts, RatesFrom);
    }

    /// <summary>A phase is the number waiting ahead together with a state of the servers.</summary>
    private PhaseType LimitedWait()
    {
        var (moves, ends) = (busy.Moves(servers), busy.Ends(servers));
        var handovers = ends * busy.Starts(servers - 1);
        double[] finishing = ends.RowSums();
        int states = moves.Rows;
        double[] starts = new double[(blocks.Length - 1 - servers) * states];
        for (int ahead = 0; ahead * states < starts.Length; ahead++)
        {
            foreach (var (phase, rate) in (Chances.Levels[servers + ahead] * blocks[servers].Up).Index())
                starts[(ahead * states) + (phase % states)] += rate;
        }

        IEnumerable<PhaseMove> RatesFrom(int phase)
        {
            var (ahead, from) = Math.DivRem(phase, states);
            IEnumerable<PhaseMove> Into(int place, RateMatrix rates) =>
                Enumerable.Range(0, states).Select(to => new PhaseMove((place * states) + to, rates[from, to]));
            return Into(ahead, moves)
                .Concat(ahead > 0 ? Into(ahead - 1, handovers) : [new(PhaseType.End, finishing[from])]);
        }

        return PhaseLaw.FromRates(Tails.Normalised(starts), RatesFrom);
    }
}

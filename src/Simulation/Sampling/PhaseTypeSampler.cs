using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Walks through the phases of a time. The outcome after the last phase is the end.</summary>
internal sealed class PhaseTypeSampler : Sampler
{
    private const int MostMoves = 10_000;

    private readonly AliasTable start;
    private readonly AliasTable[] onward;
    private readonly double[] means;

    public PhaseTypeSampler(PhaseTypeDistribution time)
    {
        double moves = time.TimeInPhases(time.Entries).Zip(time.TotalRates, (spent, rate) => spent * rate).Sum();
        if (moves > MostMoves)
            throw new NotApplicableException(
                $"a phase_type time passes more than {MostMoves} phases on average, which is too slow to draw"
            );

        var phases = Enumerable.Range(0, time.Phases);
        IEnumerable<double> RatesFrom(int from) =>
            phases.Select(to => time.Rate(from, to)).Append(time.ExitRates[from]);
        means = [.. time.TotalRates.Select(rate => 1 / rate)];
        start = new(time.Entries.Append(time.ChanceOfZero));
        onward = [.. phases.Select(from => new AliasTable(RatesFrom(from).Select(rate => rate * means[from])))];
    }

    public override double Draw(ref RandomStream random)
    {
        double total = 0;
        for (int phase = start.Draw(ref random); phase < means.Length; phase = onward[phase].Draw(ref random))
            total += means[phase] * Ziggurat.Exponential(ref random);
        return total;
    }
}

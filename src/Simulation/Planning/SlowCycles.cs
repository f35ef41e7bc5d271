using MathNet.Numerics.LinearAlgebra;
using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Simulation;

/// <summary>
/// The rounds of failure and repair, and of an arrival process through its phases. A run that has seen few of them can
/// look precise and be wrong, and only the model can say so.
/// </summary>
internal sealed class SlowCycles
{
    /// <summary>Of each kind, over all replications.</summary>
    private const double Enough = 300;

    /// <summary>A state that changes the mean queue by less than about this share is not waited for.</summary>
    private const double Negligible = 1e-4;

    private readonly List<Cycle> cycles = [];

    public SlowCycles(Plan plan)
    {
        foreach (var source in plan.Entries.Select(entry => plan.Sources[entry.Source]))
        {
            if (source.Time is MarkovArrivals { Phases: > 1 } process)
                AddPhases(plan, process, source.Description);
        }

        foreach (var (station, failures) in plan.Behaviour.Failures.Index())
        {
            if (failures is not null)
                AddFailures(plan, station, failures);
        }
    }

    /// <summary>The longest mean time left of a repair or a burst that matters, in the model's unit.</summary>
    public double LongestUpset => cycles.Select(cycle => cycle.Upset).DefaultIfEmpty(0).Max();

    /// <summary>How many times too wide an interval would have to be to ask for a run with enough cycles.</summary>
    public double Shortfall(double[] total) =>
        cycles.Select(cycle => Math.Sqrt(Enough / cycle.CountIn(total))).DefaultIfEmpty(0).Max();

    public IEnumerable<string> Warnings(double[] total) =>
        from cycle in cycles
        let count = cycle.CountIn(total)
        where count < Enough
        select Invariant($"the run is long enough for only about {Math.Round(count, 1)} {cycle.Name}, ")
            + "so the intervals may be far too narrow; allow a longer run";

    private void AddFailures(Plan plan, int index, FailurePlan failures)
    {
        var station = plan.Network.Stations[index];
        var visits = plan.VisitsAt[index].Select(visit => plan.Visits[visit]).Where(its => plan.IsActive(its.Class));
        var services = visits.Select(visit => plan.Sources[visit.Source].Time.Mean).Where(mean => mean > 0);
        var rules = failures.Rules;
        double repair = Plan.MeanResidual(rules.Down);
        double servicesHeldUp = repair / services.DefaultIfEmpty(double.PositiveInfinity).Min();
        if (!services.Any() || (1 - rules.Efficiency) * (1 + servicesHeldUp) < Negligible)
            return;
        double Failures(double[] total) =>
            failures.OnlyWhenBusy
                ? total[plan.Layout.AllVisits[index].Serving] / plan.TicksPerUnit / rules.Up.Mean
                : total[plan.Layout.Time] / plan.TicksPerUnit * station.Servers / (rules.Up.Mean + rules.Down.Mean);
        cycles.Add(new Cycle($"failures at station {station.Name}", repair, Failures));
    }

    /// <summary>With Z the chain's deviation matrix, the mean time from phase i to j is (Zjj - Zij) / πj.</summary>
    private void AddPhases(Plan plan, MarkovArrivals process, string description)
    {
        var shares = process.Stationary;
        var generator = Matrix<double>.Build.Dense(shares.Count, shares.Count, (i, j) =>
            process.D0[i][j] + process.D1[i][j]
        );
        double scale = -generator.Diagonal().Minimum();
        var limit = Matrix<double>.Build.Dense(shares.Count, shares.Count, (_, j) => shares[j]);
        var deviation = ((limit - (generator / scale)).Inverse() - limit) / scale;
        double Stay(int phase) => deviation[phase, phase] / (1 - shares[phase]);
        double Rate(int phase) => Math.Max(process.D1[phase].Sum(), 1 / process.Mean);
        double Weight(int phase) => shares[phase] * Rate(phase) * process.Mean * (1 + (Rate(phase) * Stay(phase)));
        double TimeToReach(int phase) => (deviation[phase, phase] - deviation.Column(phase).Minimum()) / shares[phase];

        int[] phases = [.. Enumerable.Range(0, shares.Count).Where(phase => Weight(phase) >= Negligible)];
        double round = plan.TicksPerUnit * phases.Max(TimeToReach);
        string name = $"rounds through the phases of the {description}";
        double upset = phases.Select(Stay).Where(double.IsFinite).DefaultIfEmpty(0).Max();
        cycles.Add(new Cycle(name, upset, total => total[plan.Layout.Time] / round));
    }

    /// <param name="Name">What is counted, in the plural.</param>
    /// <param name="Upset">How long its unusual part lasts.</param>
    /// <param name="CountIn">The number to be expected in a run with these sums.</param>
    private sealed record Cycle(string Name, double Upset, Func<double[], double> CountIn);
}

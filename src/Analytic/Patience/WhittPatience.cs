using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Whitt's approximation of the M/G/c/K+G queue by a birth-death chain. The j-th customer from the back of the line is
/// taken to have waited for j arrivals, and gives up at the hazard rate of that age.
/// </summary>
internal static class WhittPatience
{
    /// <summary>In arrival rates: what stands for the infinite hazard past the longest patience.</summary>
    private const double AtOnce = 1e9;

    /// <summary>The relative step of the difference that gives a hazard rate.</summary>
    private const double AgeStep = 1e-5;

    public static readonly Method Method = new(
        "whitt-patience",
        "One station with Poisson arrivals and any patience, as a birth-death chain; service is taken as exponential",
        "Whitt (2005), Engineering Solution of a Basic Call-Center Model",
        ImpatientStation.WhyNot,
        Solve
    )
    {
        Supports = ImpatientStation.Features.Append(Feature.GeneralService).ToHashSet(),
    };

    private static Solution Solve(Network network, SolveOptions options)
    {
        var flow = network.Flows[0];
        var patience = ImpatientStation.PatienceOf(network, flow);
        var queue = ErlangA.PatientQueue(network) with
        {
            GivingUpAt = place => Hazard(patience, place, flow.ArrivalRate),
        };
        var states = queue.Solve(options.Cancellation);
        var line = new HazardLine(states, options.Cancellation);
        var means = new Solution("", SolutionKind.Approximate, [.. states.Results(network, line.MeanWait)])
        {
            Warnings = ImpatientStation.Warnings(network),
        };
        var response = ImpatientStation.ThenService(line.Wait, flow);
        var times = new VisitTimes(line.Wait, response, states.WaitingChance, states.ServedShare);
        return TimeFigures.AddForLoneStation(means, network, options, _ => times);
    }

    /// <summary>
    /// A patience with atoms has no hazard rate at a point, so that since the place before is averaged.
    /// </summary>
    private static double Hazard(JobSizes patience, int place, double arrivalRate)
    {
        double age = place / arrivalRate;
        var (from, to) = patience.HasAtoms
            ? ((place - 1) / arrivalRate, age)
            : (age * (1 - AgeStep), age * (1 + AgeStep));
        double before = from > 0 ? patience.Cut(from).At.Beyond : 1;
        double after = patience.Cut(to).At.Beyond;
        return after > 0 ? Math.Max(0, Math.Log(before / after) / (to - from)) : AtOnce * arrivalRate;
    }
}

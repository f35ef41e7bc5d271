using System.Collections.Concurrent;
using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Validation;

/// <summary>
/// Makes the references that a folder lacks: the exact ones, and then the simulated ones from the cheapest up. Each is
/// saved as soon as it is known, so a run may be stopped and started again.
/// </summary>
/// <param name="shelf">Where they go.</param>
/// <param name="budget">The most completions to spend on one case.</param>
/// <param name="tell">Is told what became of each case.</param>
internal sealed class ReferenceMaker(ReferenceShelf shelf, long budget, Action<string> tell)
{
    private const double CompletionsPerSecond = 1e7;

    private readonly Lock gate = new();

    /// <summary>
    /// Gives the cases that are left without a reference, each with the completions that it may need.
    /// </summary>
    public IReadOnlyList<(AtlasCase Case, double? Completions)> Make(
        IReadOnlyList<AtlasCase> cases,
        int threads,
        CancellationToken cancellation
    )
    {
        ConcurrentDictionary<AtlasCase, SimulatedReference> pilots = new(ReferenceEqualityComparer.Instance);
        void SolveOrTry(AtlasCase point)
        {
            var exact = ExactReference.Of(point, ExactReference.QuickSeconds, cancellation);
            if (exact is null)
            {
                // A larger chain is worth half of what the simulation would cost.
                pilots[point] = new SimulatedReference(point, cancellation);
                double seconds = pilots[point].LikelyCompletions / CompletionsPerSecond / 2;
                exact =
                    seconds > 2 * ExactReference.QuickSeconds ? ExactReference.Of(point, seconds, cancellation) : null;
            }

            if (exact is not null)
                Keep(point, exact);
        }

        InTurn(cases.Where(IsMissing), threads, SolveOrTry, cancellation);
        var cheapestFirst = cases
            .Where(IsMissing)
            .Where(pilots.ContainsKey)
            .OrderBy(point => pilots[point].LikelyCompletions);
        InTurn(cheapestFirst, threads, point => Simulate(pilots[point]), cancellation);
        return [.. cases.Where(IsMissing).Select(point => (point, pilots.GetValueOrDefault(point)?.LikelyCompletions))];
    }

    private bool IsMissing(AtlasCase point) => shelf.Find(point) is null;

    private void Simulate(SimulatedReference simulation)
    {
        if (simulation.Make(budget) is not { } reference)
        {
            Tell(
                simulation.Case,
                Invariant($"over the budget; its pilot run foretold {simulation.LikelyCompletions:0.0e0}")
            );
            return;
        }

        Keep(simulation.Case, reference);
        foreach (string warning in simulation.Warnings)
            Tell(simulation.Case, $"warning: {warning}");
    }

    private void Keep(AtlasCase point, CaseReference reference)
    {
        shelf.Save(point.Family, reference);
        Tell(
            point,
            reference.IsSimulated
                ? Invariant($"simulated for {reference.Completions:0.0e0} completions")
                : reference.Source
        );
    }

    private void Tell(AtlasCase point, string news)
    {
        lock (gate)
            tell($"{point.Label}: {news}");
    }

    private void InTurn(
        IEnumerable<AtlasCase> cases,
        int threads,
        Action<AtlasCase> work,
        CancellationToken cancellation
    ) =>
        Workers.Each(
            [.. cases],
            threads,
            point =>
            {
                try
                {
                    work(point);
                }
                catch (SojournException failure) when (failure is NotApplicableException or NoAnswerException)
                {
                    Tell(point, $"no reference: {failure.Message}");
                }
            },
            cancellation
        );
}

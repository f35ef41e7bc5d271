using Sojourn.Analytic;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>The methods that take part in the atlas.</summary>
internal static class AtlasMethods
{
    /// <summary>Every built-in method that gives a value without simulating. Bounds are no estimates.</summary>
    public static IEnumerable<Candidate> Usual =>
        Methods
            .All.Except(ClosedBounds.Variants)
            .Where(method => method is not Method { NeedsSimulation: true })
            .Select(Enter);

    public static Candidate Enter(IMethod method)
    {
        if (method == MarkovChain.Method)
            return new SmallChainCandidate();
        return MethodCatalogue.All.Contains(method) ? new BuiltInCandidate(method) : new OwnCandidate(method);
    }

    public static Candidate Named(string typed)
    {
        if (Keyword.Normalise(typed) == Simulator.Name)
            return new SimulatorCandidate();
        var known = MethodCatalogue.All.Select(method => method.Name).Append(Simulator.Name);
        return Enter(
            MethodCatalogue.Find(typed)
                ?? throw new SojournException($"unknown method '{typed}'{Spelling.Hint(typed, known)}")
        );
    }

    /// <summary>Reads a file whose one key, <c>methods</c>, is as in an experiment.</summary>
    public static IReadOnlyList<Candidate> Read(string path)
    {
        var file = InputFiles.At(path);
        var faults = new Faults();
        var candidates = faults.Try(() =>
        {
            var scope = new Scope(faults);
            var top = scope.Fields(YamlDocument.Read(file, faults), ["methods"]);
            return new CandidateReader(scope, file, CaseSource.Design, CaseTraits.Names, []).ReadAll(
                top["methods"],
                top.Node
            );
        });
        faults.ThrowIfAny();
        return [.. candidates!.Select(candidate => candidate is BuiltInCandidate ? Named(candidate.Name) : candidate)];
    }

    public static IReadOnlyList<Candidate> Distinct(IEnumerable<Candidate> candidates)
    {
        var byName = candidates.GroupBy(candidate => candidate.Name).ToList();
        if (byName.Find(alike => alike.Count() > 1 && !alike.All(IsBuiltIn)) is { } clash)
            throw new SojournException($"two methods are called {clash.Key}");
        return [.. byName.Select(alike => alike.First())];
    }

    public static bool IsBuiltIn(Candidate candidate) =>
        candidate is BuiltInCandidate or SmallChainCandidate or SimulatorCandidate;

    /// <summary>The chain within a number of states that takes about as long as the other methods do.</summary>
    private sealed class SmallChainCandidate() : Candidate(MarkovChain.Method.Name)
    {
        private const int MostStates = 20_000;

        protected override Outcome Solve(Trial trial) => trial.SolveBuiltIn(MarkovChain.Method, MostStates);
    }
}

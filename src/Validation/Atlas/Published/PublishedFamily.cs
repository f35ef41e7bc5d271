using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// Test networks from the literature. Methods are scored against our own references, and the published values, which
/// are all second-hand, are audited against the same.
/// </summary>
internal sealed class PublishedFamily : AtlasFamily
{
    public override string Name => "published";

    public override string Description => "Test networks from the literature, whose values are known at second hand";

    public override int Count => Networks.Count;

    public override double Precision => 0.002;

    /// <summary>New ones go at the end, so that the others keep their numbers.</summary>
    private IReadOnlyList<PublishedCase> Networks =>
        field ??= [.. PublishedQueues.All(), .. PublishedClosedNetworks.All(), .. PublishedChoices.All()];

    public override AtlasCase Case(int number) =>
        new(this, number, Networks[number - 1].Network, Networks[number - 1].Figures);

    public override bool Holds(Network network) => false;

    public IEnumerable<PrintedAudit> Audit(ReferenceShelf shelf)
    {
        foreach (var (point, published) in Cases.Zip(Networks))
        {
            var reference = shelf.Find(point);
            foreach (var quoted in published.Quoted)
            {
                int figure = point.Measures.ToList().IndexOf(quoted.Measure);
                yield return new PrintedAudit(
                    point.Label,
                    published,
                    quoted,
                    reference?.Source,
                    reference?.Values[figure]
                );
            }
        }
    }
}

namespace Sojourn.Formats;

/// <summary>Counts the work of following a model's routing, so that no file can make it endless.</summary>
internal sealed class JsimBudget(XmlPart sim)
{
    private long steps;

    public void Spend(long count)
    {
        steps += count;
        if (steps > Limits.Values)
            throw sim.Refuse($"its routing takes more than the limit of {Limits.Values} steps to follow");
    }
}

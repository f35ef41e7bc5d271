namespace Sojourn.Formats;

/// <summary>
/// Where a JSIM node sends one class: by fixed chances, or by a choice among the places of its moves.
/// </summary>
internal sealed record JsimRouting(JsimMove[] Moves, JsimChoice? Choice = null);

/// <summary>A move along a link, with the classes in which the customer may arrive.</summary>
internal sealed record JsimMove(JsimNode To, double Chance, JsimChange[] Classes)
{
    public static JsimMove Of(JmtClass customers, JsimNode to, double chance) => new(to, chance, [new(customers, 1)]);
}

/// <summary>A class that a customer takes, and the chance of it.</summary>
internal sealed record JsimChange(JmtClass Class, double Chance)
{
    public static bool Alters(JmtClass from, JsimChange[] changes) => changes.Any(change => change.Class != from);

    /// <summary>The classes that have a weight, each with its part of the sum.</summary>
    public static JsimChange[] Normalised(IEnumerable<JsimChange> weights)
    {
        JsimChange[] possible = [.. weights.Where(change => change.Chance > 0)];
        double sum = Functions.Snap(possible.Sum(change => change.Chance));
        return [.. possible.Select(change => change with { Chance = change.Chance / sum })];
    }
}

/// <summary>A rule that routes by the state, with its further keys as a model file writes them.</summary>
internal sealed record JsimChoice(Model.ChoiceRule Rule, Tree Keys)
{
    public bool ComparesPlaces => Rule is not (Model.ChoiceRule.RoundRobin or Model.ChoiceRule.LoadDependent);
}

namespace Sojourn.Analytic;

/// <summary>The mean of exp(-decay · cells) for a <see cref="GridTime"/>, in parts that keep their precision.</summary>
/// <param name="Deficit">One less the mean.</param>
/// <param name="Near">The part from the listed cells.</param>
/// <param name="Far">The part from the others, with cells counted from the first that is not listed.</param>
internal readonly record struct GridTransform(double Deficit, double Near, double Far)
{
    /// <summary>Adds one part of a mixture.</summary>
    public GridTransform PlusScaled(GridTransform part, double probability) =>
        new(Deficit + (probability * part.Deficit), Near + (probability * part.Near), Far + (probability * part.Far));

    /// <summary>The transform of the sum of two independent times.</summary>
    /// <param name="other">The transform of the other time.</param>
    /// <param name="beyond">The discount over all the listed cells.</param>
    /// <param name="spilt">The part of <see cref="Far"/> from two listed cells whose sum is not listed.</param>
    public GridTransform Times(GridTransform other, double beyond, double spilt)
    {
        double otherWhole = other.Near + (other.Far * beyond);
        return new GridTransform(
            Deficit: Deficit + other.Deficit - (Deficit * other.Deficit),
            Near: Math.Max(0, (Near * other.Near) - (spilt * beyond)),
            Far: (Far * otherWhole) + (Near * other.Far) + spilt
        );
    }
}
